import type { Focuser } from '../focus/focuser';
import type { Vec3 } from '../math/vec3';
import { HALF_POWER_WIDTH } from '../radar/radar';
import { middleOf, type Dwell } from '../radar/resolution';
import { groundScale, radarFrame } from '../recording/frame';
import { azimuthCell, pulsesWithin, rangeCell } from '../recording/gate';
import type { Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import type { Swath } from './swath';

/** The pulses and the band from which a place is focused. */
export type View = Pick<Patch, 'frame' | 'aperture' | 'bandShare' | 'standsFor'>;

export interface ViewRules extends Pick<Focuser, 'fromStart' | 'mostCoarsening'> {
  readonly mostBand: number;
  /** Whether phase and spectrum must run on from patch to patch, as in a complex product. */
  readonly isCoherent?: boolean;
}

const FEWEST_PULSES = 24;
/** The places that are tried for a part of a dwell. */
const TRIALS = 32;
/** What losing all of a part's pulses costs, against the half that lying at the very end of the dwell does. */
const COST_OF_LOSS = 4;
/** Stored echoes are compressed to one of this many bands in an octave, so that neighbouring patches share the work. */
const BANDS_PER_OCTAVE = 4;

/** A view's resolution cell, peak to null, in `x` and in `y`. */
export function cellOf(recording: Recording, { frame, aperture, bandShare }: View): [number, number] {
  const [first, end] = pulsesWithin(recording, aperture);
  const middle = Math.min((first + end) >> 1, recording.times.length - 1);
  const azimuth = azimuthCell(frame, recording.carrierOf(middle), aperture.end - aperture.start);
  return [azimuth, rangeCell(bandShare * recording.bandwidthOf(middle))];
}

/**
 * A share of a dwell, in whole pulses, that avoids lost ones. Places are tried in order of preference: outwards from the
 * middle to each side in turn, or else onwards from the start. A place costs its rank in that order and its lost pulses,
 * so the search can stop once rank alone costs more than the best so far.
 */
function partOfDwell(recording: Recording, dwell: Dwell, share: number, { fromStart, isCoherent }: ViewRules): Dwell {
  const { times, recorded } = recording;
  const [first, end] = pulsesWithin(recording, dwell);
  const count = Math.max(FEWEST_PULSES, Math.round(share * (end - first)));
  if (count >= end - first - 1) return dwell;
  const slack = end - first - 1 - count;
  let best = Math.floor(first + slack / 2);
  let leastCost = isCoherent ? 0 : Infinity;
  for (let rank = 0; rank <= TRIALS && leastCost > rank / TRIALS / 2; rank++) {
    const fromMiddle = (rank % 2 === 0 ? 1 : -1) * Math.ceil(rank / 2);
    const from = Math.floor(first + slack * (fromStart ? rank / TRIALS : 0.5 + fromMiddle / TRIALS));
    const lost = recorded.subarray(from, from + count).reduce((total, kept) => total + 1 - kept, 0);
    const cost = rank / TRIALS / 2 + (COST_OF_LOSS * lost) / count;
    if (cost >= leastCost) continue;
    best = from;
    leastCost = cost;
  }
  const half = (times[best + 1] - times[best]) / 2;
  return { start: times[best] - half, end: times[best + count] - half };
}

/** The view that gives a place a half-power width on the ground. 0 takes all there is. `step` is near its closest approach. */
export function viewOf(swath: Swath, centre: Vec3, step: number, wanted: number, rules: ViewRules): View {
  const { recording } = swath;
  const resolution = Math.min(wanted, (rules.mostCoarsening ?? Infinity) * swath.resolution);
  const dwell = swath.dwellOf(centre, step);
  const whole = { frame: radarFrame(recording.trajectory, middleOf(dwell), centre), aperture: dwell, bandShare: 1 };
  const scale = groundScale(whole.frame);
  const [cellX, cellY] = cellOf(recording, whole);
  const aperture = partOfDwell(recording, dwell, Math.min(1, (HALF_POWER_WIDTH * cellX * scale.x) / resolution), rules);
  const share = Math.min(1, (HALF_POWER_WIDTH * cellY * scale.y) / resolution);
  const isStepped = recording.history && !rules.isCoherent;
  const bandShare = isStepped ? 2 ** (Math.round(BANDS_PER_OCTAVE * Math.log2(share)) / BANDS_PER_OCTAVE) : share;
  return {
    frame: radarFrame(recording.trajectory, middleOf(aperture), centre),
    aperture,
    bandShare: Math.min(rules.mostBand, bandShare),
    standsFor: rules.isCoherent ? undefined : { resolution, dwellOf: (point) => swath.dwellOf(point, step) },
  };
}
