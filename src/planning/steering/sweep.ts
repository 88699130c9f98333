import { clamp, linspace, maxOf, minOf, thinned } from '../../math/scalar';
import type { SteeringLimits } from '../limits';
import { USABLE_RADIUS, type Abeam } from '../passes/abeam';
import { breadthAcross, OCTAGON } from '../passes/breadth';
import type { Schedule } from './schedule';

/**
 * How a beam that cannot follow a line's bends takes them in one sweep along the track. It never turns back, so all the
 * ground that is abeam at one time must lie within its height.
 */
interface SweepStyle {
  /** The footprint's speed as a share of its resting speed. */
  readonly sliding: number;
  /** How far from the beam's centre, in radians of roll, a sample still gets its dwell. */
  readonly room: number;
  /** The most radians by which the roll changes for each second of abeam time. */
  readonly slope: number;
  /** The longest sweep, in seconds of abeam time. */
  readonly longest: number;
}

/** The half chord of the beam that a dwell should take at most. Sliding slows the footprint to keep to it. */
const HALF_CHORD = 0.8;
/** The half chord that the roll's own motion may add, square to that. */
const ROLLING_CHORD = 0.22;
/** Rolling shifts the beam across ground that comes early or late. It may cost this many half beamwidths. */
const ROLLING_ERROR = 0.2;
/** The first path is only a guess, so it leaves the polish some of the beam. */
const ROOM_SHARE = 0.92;
/** The samples that stand for a stretch. More would only find the same bends again. */
const PROBES = 500;

function styleFor(views: readonly Abeam[], limits: SteeringLimits, imagingTime: number): SweepStyle {
  const { halfAzimuth, halfElevation } = limits;
  const view = views.reduce((a, b) => (b.dwell * b.scanRate > a.dwell * a.scanRate ? b : a));
  const restingDwell = (2 * halfAzimuth) / view.scanRate;
  const restingChord = view.dwell / restingDwell;
  const scanTime = 2 * minOf(views.map(({ lag }) => lag)) - restingDwell;
  const errorTime = (1.1 * limits.timingError * view.scanRate + OCTAGON * limits.pointingError) / view.scanRate;
  const runUp = 1.3 * restingDwell + 2 * errorTime;
  // A scan that is too short for the wanted slide, even on a short line, gives what it can.
  const slowest = (1.5 * runUp) / (1.5 * runUp + scanTime);
  const sliding = clamp(HALF_CHORD / restingChord, slowest, 1);
  const isFixed = limits.leastRoll === limits.mostRoll;
  const rollRate = isFixed
    ? 0
    : Math.min(
        (2 * ROLLING_CHORD * halfElevation) / view.dwell,
        (ROLLING_ERROR * halfElevation * sliding) / errorTime,
        0.7 * limits.rate,
        0.5 * Math.sqrt(limits.acceleration * halfElevation),
      );
  const halfChord = Math.hypot(sliding * restingChord, (rollRate * view.dwell) / 2 / halfElevation) / 1.03;
  const breadth = maxOf(views.map((each) => breadthAcross(each.breadth, 1, 0)));
  const shifted = (rollRate * errorTime) / sliding / halfElevation;
  const reach = USABLE_RADIUS * Math.sqrt(Math.max(0, 1 - halfChord ** 2)) - breadth - shifted;
  const bySliding = sliding < 1 ? (0.95 * scanTime * sliding) / (1 - sliding) : Infinity;
  return {
    sliding,
    room: Math.min(ROOM_SHARE * reach * halfElevation, minOf(views.map(({ audibleRoll }) => audibleRoll))),
    slope: rollRate / sliding,
    longest: Math.min(bySliding, 0.95 * imagingTime * sliding) - runUp,
  };
}

/** For each start, the last sample of a run that one sweep takes in; -1 where not even the first is. */
export function sweepReach(views: readonly Abeam[], limits: SteeringLimits, imagingTime: number) {
  const { sliding, room, slope, longest } = styleFor(views, limits, imagingTime);
  const isInReach = ({ roll }: Abeam) =>
    Math.abs(roll) - room <= limits.mostRoll && Math.abs(roll) + room >= limits.leastRoll;
  const canShare = (a: Abeam, b: Abeam) => {
    const apart = Math.abs(a.time - b.time);
    return apart <= longest && Math.abs(a.roll - b.roll) <= 2 * room + slope * apart;
  };
  const stride = Math.ceil(views.length / PROBES);
  const reach = views.map(() => -1);
  // From the end backwards, since a start reaches no farther than the next one does.
  for (let first = views.length - 1, limit = first; first >= 0; first--) {
    if (!(room > 0 && longest > 0 && isInReach(views[first]))) {
      reach[first] = -1;
      limit = first - 1;
      continue;
    }
    let last = first;
    while (last < limit && canShare(views[first], views[Math.min(last + stride, limit)]))
      last = Math.min(last + stride, limit);
    reach[first] = limit = last;
  }
  const spanOf = (from: number, to: number) => {
    const times = views.slice(from, to + 1).map(({ time }) => time);
    return maxOf(times) - minOf(times);
  };
  return { reach, sliding, load: (from: number, to: number) => spanOf(from, to) / longest };
}

/** The sweep over a stretch. Its `scanLoad` is above 1 if the stretch is too long or too wide for one. */
export function sweepSchedule(views: readonly Abeam[], limits: SteeringLimits, imagingTime: number): Schedule {
  const { sliding, room, slope, longest } = styleFor(views, limits, imagingTime);
  const probes = thinned(views, PROBES);
  const start = minOf(views.map(({ time }) => time));
  const end = maxOf(views.map(({ time }) => time));
  const middle = (start + end) / 2;
  const { scanRate, roll: someRoll } = views[views.length >> 1];
  const side = Math.sign(someRoll);
  const overrun = (2 * limits.halfAzimuth) / scanRate;
  const flownAt = (abeam: number) => middle + (abeam - middle) / sliding;
  // At each time, the rolls from which every sample can still be reached.
  const path = linspace(start - overrun, end + overrun, 200).map((abeam) => {
    const least = maxOf(probes.map(({ time, roll }) => side * roll - slope * Math.abs(time - abeam)));
    const most = minOf(probes.map(({ time, roll }) => side * roll + slope * Math.abs(time - abeam)));
    const time = flownAt(abeam);
    const roll = side * clamp((least + most) / 2, limits.leastRoll, limits.mostRoll);
    return { time, roll, scan: Math.atan((abeam - time) * scanRate), width: least - most };
  });
  const widthLoad = maxOf(path.map(({ width }) => width)) / (2 * room);
  return {
    times: views.map(({ time }) => flownAt(time)),
    waypointsFor: () => path,
    isEven: false,
    scanLoad: room > 0 && longest > 0 ? Math.max((end - start) / longest, widthLoad) : Infinity,
    gentle: false,
  };
}
