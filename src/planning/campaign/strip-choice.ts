import { mean } from '../../math/scalar';
import { anglesTowards, restFrame } from '../../radar/beam';
import { steeringLimits } from '../limits';
import { abeamViewer, type Abeam } from '../passes/abeam';
import { breadthAcross } from '../passes/breadth';
import type { Pass } from '../passes/search';
import { squintPenalty } from '../steering/pace';
import type { TargetSample } from '../targets';

/** The share of the beam's height that a strip uses. The scan slows so that its edges still get their dwell. */
const STRIP_HEIGHT = 0.8;

/** One pass as seen by a beam that keeps its roll and slides along the track at one rate. */
export interface StripView {
  readonly pass: Pass;
  /** The footprint's speed as a share of the satellite's. */
  readonly sliding: number;
  /** The radians of roll that one strip takes in. */
  readonly height: number;
  /** The longest strip, in seconds of abeam time. */
  readonly longest: number;
  /** Visible samples by rising roll. The roll allows for the Earth's turning while the beam trails the satellite. */
  readonly seen: readonly { readonly sample: number; readonly time: number; readonly roll: number }[];
}

export function stripView(pass: Pass, samples: readonly TargetSample[]): StripView | undefined {
  const { scenario } = pass;
  const limits = steeringLimits(scenario);
  const viewOf = abeamViewer(scenario, pass);
  const visible = samples.flatMap((sample, i): { sample: number; view: Abeam }[] => {
    const view = viewOf(sample);
    return typeof view === 'string' ? [] : [{ sample: i, view }];
  });
  if (visible.length === 0) return undefined;
  const { sample: middle, view } = visible[visible.length >> 1];
  const dwell = mean(visible.map((each) => each.view.dwell)) * squintPenalty(view.roll, limits.scan / 2);
  const restingDwell = (2 * limits.halfAzimuth) / view.scanRate;
  // A beam that can hardly scan keeps its pace if it can, and makes do with a narrower strip.
  const keepsPace = !limits.follows && dwell < 0.95 * restingDwell;
  const edge = keepsPace ? Math.min(STRIP_HEIGHT, Math.sqrt(1 - (dwell / restingDwell) ** 2)) : STRIP_HEIGHT;
  const sliding = keepsPace ? 1 : Math.min(1, (restingDwell * Math.sqrt(1 - edge ** 2)) / dwell);
  const height = 2 * Math.max(0.05, edge - breadthAcross(view.breadth, 1, 0)) * limits.halfElevation;
  const rollAfter = (lag: number) =>
    anglesTowards(restFrame(pass.trajectory, view.time + lag, limits.zeroDoppler), samples[middle].position).roll;
  const drift = ((rollAfter(1) - rollAfter(-1)) / 2) * (1 / sliding - 1);
  const seen = visible.map(({ sample, view: { time, roll } }) => ({
    sample,
    time,
    roll: roll + drift * (time - view.time),
  }));
  const longest = Math.min(
    (0.9 * view.lag * sliding) / (1 - sliding),
    0.9 * scenario.agility.maxImagingPerOrbitS * sliding,
  );
  return { pass, sliding, height, longest, seen: seen.sort((a, b) => a.roll - b.roll) };
}

/** The wanted samples that the best-placed strip of this pass takes in. */
export function bestStrip({ seen, height, longest }: StripView, isWanted: readonly boolean[]): StripView['seen'] {
  const wanted = seen.filter(({ sample }) => isWanted[sample]);
  let best: StripView['seen'] = [];
  for (let [first, last, triedRoll] = [0, 0, -Infinity]; first < wanted.length; first++) {
    while (last < wanted.length && wanted[last].roll - wanted[first].roll <= height) last++;
    if (last - first <= best.length || wanted[first].roll - triedRoll < height / 20) continue;
    triedRoll = wanted[first].roll;
    const inBand = wanted.slice(first, last).sort((a, b) => a.time - b.time);
    for (let [from, to] = [0, 0]; from < inBand.length; from++) {
      while (to < inBand.length && inBand[to].time - inBand[from].time <= longest) to++;
      if (to - from > best.length) best = inBand.slice(from, to);
    }
  }
  return best;
}
