import { upAt } from '../../earth/wgs84';
import { lerp } from '../../math/scalar';
import { addScaled, distance, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import { heardRanges, pulseAt, type Acquisition, type Margins } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import type { FlightError } from '../../radar/beam';
import type { Dwell } from '../../radar/resolution';
import type { TargetPoint } from '../take';
import { extremeDepartures, roughDwellFinder, type Departure } from './departures';
import { dwellJudge, RESOLUTION_TOLERANCE, type PointDwell } from './dwells';

/** A point counts as covered with up to this share of its dwell lost. */
const LOSS_TOLERANCE = 0.15;
const WINDOW_LOOKS = 24;
/** Errors between those that are tried can be slightly worse, so the tried ones must pass by this share of each tolerance. */
const UNDER_ERROR = { resolution: 0.99, loss: 0.95 };

/** A rough dwell that keeps this share of each tolerance to spare needs no exact look. */
const ROUGH_ERROR = 0.015;
/** Of the departures that come nearer than that, so many of the worst get one. */
const EXACT_LOOKS = 4;
const AS_PLANNED: Departure = { error: { azimuth: 0, elevation: 0, lead: 0 }, rise: 0 };

/** Returns the share of a dwell whose pulses are not recorded. */
function gapMeter(acquisition: Acquisition): (dwell: Dwell) => number {
  const { times, recorded } = acquisition.pulses;
  if (!recorded.includes(0)) return () => 0;
  const lostBefore = new Float64Array(times.length);
  for (let i = 1; i < times.length; i++)
    lostBefore[i] = lostBefore[i - 1] + (recorded[i - 1] ? 0 : times[i] - times[i - 1]);
  const lostUntil = (time: number) => {
    const pulse = pulseAt(acquisition, time);
    return lostBefore[pulse] + (recorded[pulse] ? 0 : time - times[pulse]);
  };
  return ({ start, end }) => (lostUntil(end) - lostUntil(start)) / (end - start);
}

/** The share of a dwell in which a recorded window misses a place's echo. */
function unheardShare(acquisition: Acquisition, place: Vec3, { start, end }: Dwell, lead: number): number {
  let unheard = 0;
  for (let look = 0; look < WINDOW_LOOKS; look++) {
    const time = lerp(start, end, (look + 0.5) / WINDOW_LOOKS);
    const range = distance(positionAt(acquisition.trajectory, time + lead), place);
    const { near, far } = heardRanges(acquisition, time);
    if ((range < near || range > far) && acquisition.pulses.recorded[pulseAt(acquisition, time)]) unheard++;
  }
  return unheard / WINDOW_LOOKS;
}

/**
 * Returns a function that gives a point's dwell as flown, if it is lit at all. The point is covered only if that dwell
 * is fine enough and little of it is lost, both as planned and at every error within the margins.
 */
export function deliveryJudge(
  acquisition: Acquisition,
  allowsCutDwells = false,
  margins: Margins = acquisition.requested,
) {
  const { flown, radar } = acquisition;
  const gapIn = gapMeter(acquisition);
  const judgeUnder = (error: FlightError | undefined, mostLoss: number) =>
    dwellJudge(
      acquisition,
      error ? { ...flown, error } : flown,
      allowsCutDwells,
      (place, dwell) => gapIn(dwell) + unheardShare(acquisition, place, dwell, error?.lead ?? 0) <= mostLoss,
    );
  const asPlanned = judgeUnder(undefined, LOSS_TOLERANCE);
  const departures = extremeDepartures(margins);
  if (departures.length === 0) return asPlanned;

  const mostLoss = UNDER_ERROR.loss * LOSS_TOLERANCE;
  const judges = new Map<FlightError, ReturnType<typeof dwellJudge>>();
  const holdsUnder = ({ error, rise }: Departure, point: TargetPoint) => {
    const judge = judges.get(error) ?? judgeUnder(error, mostLoss);
    judges.set(error, judge);
    const position = addScaled(point.position, upAt(point.position), rise);
    return judge({ ...point, position, resolution: UNDER_ERROR.resolution * point.resolution })?.covered;
  };
  const follow = roughDwellFinder(acquisition, margins);
  // The scan's steps move each end of a dwell a little, which a rough dwell does not see.
  const doubt = ROUGH_ERROR + (1.5 * flown.scanStep) / beamwidthsOf(radar).azimuth;
  const holdsAtErrors = (point: TargetPoint, lit: PointDwell | undefined): boolean => {
    if (!lit?.covered) return false;
    const roughly = follow(point.position, lit.dwell);
    const planned = roughly(AS_PLANNED);
    const shortest =
      ((planned.end - planned.start) * lit.resolution) /
      (UNDER_ERROR.resolution * RESOLUTION_TOLERANCE * point.resolution);
    const doubts = departures.flatMap((departure) => {
      const dwell = roughly(departure);
      const coarseness = shortest / (dwell.end - dwell.start) || Infinity;
      const loss = (gapIn(dwell) + dwell.unheard) / mostLoss || 0;
      const load = Math.max(coarseness, loss, allowsCutDwells ? 0 : 1 / dwell.clearance);
      return load > 1 - doubt ? { departure, load } : [];
    });
    return doubts
      .sort((a, b) => b.load - a.load || 0)
      .slice(0, EXACT_LOOKS)
      .every(({ departure }) => holdsUnder(departure, point));
  };
  return ({ toCorridorEdge, ...centre }: TargetPoint): PointDwell | undefined => {
    const lit = asPlanned(centre);
    const holdsAtEdge = (side: number) => {
      const edge = toCorridorEdge && { ...centre, position: addScaled(centre.position, toCorridorEdge, side) };
      return !edge || holdsAtErrors(edge, asPlanned(edge));
    };
    return lit && { ...lit, covered: holdsAtErrors(centre, lit) && holdsAtEdge(-1) && holdsAtEdge(1) };
  };
}
