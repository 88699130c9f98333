import { clamp, maxOf, minOf, sum, thinned } from '../../math/scalar';
import type { SteeringLimits } from '../limits';
import type { Abeam } from '../passes/abeam';
import type { Waypoint } from './fit';
import { cutBends, paceOf, squintPenalty } from './pace';
import type { Aim } from './sighting';

/** A first answer, from geometry alone, to when the beam visits each sample and where it points on the way. */
export interface Schedule {
  readonly times: readonly number[];
  /** Takes the aims of samples evenly spread over the stretch, at their times. */
  readonly waypointsFor: (aims: readonly Aim[]) => Waypoint[];
  /** Whether the beam keeps to the line, so that it can give every point the same resolution. */
  readonly isEven: boolean;
  /** The share of the scan's reach that it needs. */
  readonly scanLoad: number;
  /** Whether the roll can keep up without slowing down or cutting bends. */
  readonly gentle: boolean;
}

/** The seconds by which the beam trails each sample's abeam moment, centred on zero. */
function lagsOf(views: readonly Abeam[], steps: Float64Array, direction: number, restraint: number): number[] {
  const lags = [0];
  for (let i = 0; i < steps.length; i++) {
    const gain = direction * (views[i + 1].time - views[i].time);
    lags.push(lags[i] + direction * (Math.max(steps[i], restraint * gain) - gain));
  }
  const middle = (maxOf(lags) + minOf(lags)) / 2;
  return lags.map((lag) => lag - middle);
}

const loadOf = (views: readonly Abeam[], lags: readonly number[]) =>
  maxOf(lags.map((lag, i) => (Math.abs(lag) + views[i].dwell / 2) / views[i].lag));

/** A beam that may outrun the satellite is held back just enough to stay within the scan. */
function bestLags(views: readonly Abeam[], steps: Float64Array): number[] {
  const direction = views[views.length - 1].time >= views[0].time ? 1 : -1;
  let best = lagsOf(views, steps, direction, 0);
  for (let restraint = 0.1; restraint < 1.05 && loadOf(views, best) > 0.85; restraint += 0.1) {
    const lags = lagsOf(views, steps, direction, restraint);
    if (loadOf(views, lags) < loadOf(views, best)) best = lags;
  }
  return best;
}

const ROUNDS = 4;

const cutsLittle = (offsets: readonly number[], half: number) => maxOf(offsets.map(Math.abs)) < 0.1 * half;

/** The beam follows the line from sample to sample. `leisure` multiplies every step's time. */
export function scheduleOf(views: readonly Abeam[], limits: SteeringLimits, leisure = 1): Schedule {
  const shortcut = cutBends(views, limits);
  let lags = views.map(() => 0);
  let slowing = 0;
  // The pace depends on the squint, and the squint on the pace.
  for (let round = 0; round < ROUNDS; round++) {
    const scans = views.map((view, i) => clamp(-Math.atan(lags[i] * view.scanRate), -limits.scan, limits.scan));
    const penalties = views.map((view, i) => squintPenalty(view.roll, scans[i]));
    const { steps, delay } = paceOf(views, shortcut, limits, { scans, penalties });
    lags = bestLags(
      views,
      steps.map((step) => leisure * step),
    );
    slowing = delay / sum([...steps]);
  }
  return {
    times: views.map((view, i) => view.time + lags[i]),
    waypointsFor(aims) {
      const rollOffsets = thinned(shortcut.rollOffsets, aims.length);
      const scanOffsets = thinned(shortcut.scanOffsets, aims.length);
      return aims.map(({ time, scan, roll }, i) => ({
        time,
        scan: scan[0] + scanOffsets[i],
        roll: roll[0] + rollOffsets[i],
      }));
    },
    isEven: true,
    scanLoad: loadOf(views, lags),
    gentle:
      leisure === 1 &&
      slowing < 0.02 &&
      cutsLittle(shortcut.rollOffsets, limits.halfElevation) &&
      cutsLittle(shortcut.scanOffsets, limits.halfAzimuth),
  };
}
