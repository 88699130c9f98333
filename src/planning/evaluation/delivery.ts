import { lerp, tabulate } from '../../math/scalar';
import { distance, type Vec3 } from '../../math/vec3';
import { positionAt } from '../../orbit/trajectory';
import { heardRanges, pulseAt, type Acquisition, type Margins } from '../../radar/acquisition';
import type { FlightError } from '../../radar/beam';
import type { Dwell } from '../../radar/resolution';
import { OCTAGON } from '../passes/breadth';
import type { TargetPoint } from '../take';
import { dwellJudge, type PointDwell } from './dwells';

/** A point counts as covered with up to this share of its dwell lost. */
const LOSS_TOLERANCE = 0.15;
const WINDOW_LOOKS = 24;
/** Errors between those that are tried can be slightly worse, so the tried ones must pass by this share of each tolerance. */
const UNDER_ERROR = { resolution: 0.99, loss: 0.95 };

/** Returns the share of a dwell that is lost to a place: pulses that are not recorded, or whose window misses its echo. */
function lossMeter(acquisition: Acquisition): (place: Vec3, dwell: Dwell, lead: number) => number {
  const { times, recorded } = acquisition.pulses;
  const lostBefore = new Float64Array(times.length);
  for (let i = 1; i < times.length; i++)
    lostBefore[i] = lostBefore[i - 1] + (recorded[i - 1] ? 0 : times[i] - times[i - 1]);
  const lostUntil = (time: number) => {
    const pulse = pulseAt(acquisition, time);
    return lostBefore[pulse] + (recorded[pulse] ? 0 : time - times[pulse]);
  };
  return (place, { start, end }, lead) => {
    let unheard = 0;
    for (let look = 0; look < WINDOW_LOOKS; look++) {
      const time = lerp(start, end, (look + 0.5) / WINDOW_LOOKS);
      const range = distance(positionAt(acquisition.trajectory, time + lead), place);
      const { near, far } = heardRanges(acquisition, time);
      if ((range < near || range > far) && recorded[pulseAt(acquisition, time)]) unheard++;
    }
    return (lostUntil(end) - lostUntil(start)) / (end - start) + unheard / WINDOW_LOOKS;
  };
}

/** The corners of a shape that holds every error within the margins. */
function extremeErrors({ pointingError, timingError }: Margins): FlightError[] {
  if (pointingError === 0 && timingError === 0) return [];
  const leads = timingError > 0 ? [-timingError, timingError] : [0];
  const headings = tabulate(pointingError > 0 ? 8 : 1, (k) => ((k + 0.5) * Math.PI) / 4);
  const size = OCTAGON * pointingError;
  return leads.flatMap((lead) =>
    headings.map((heading) => ({ azimuth: size * Math.cos(heading), elevation: size * Math.sin(heading), lead })),
  );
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
  const lossOf = lossMeter(acquisition);
  const asPlanned = dwellJudge(
    acquisition,
    acquisition.flown,
    allowsCutDwells,
    (place, dwell) => lossOf(place, dwell, 0) <= LOSS_TOLERANCE,
  );
  const astray = extremeErrors(margins).map((error) =>
    dwellJudge(
      acquisition,
      { ...acquisition.flown, error },
      allowsCutDwells,
      (place, dwell) => lossOf(place, dwell, error.lead) <= UNDER_ERROR.loss * LOSS_TOLERANCE,
    ),
  );
  return (point: TargetPoint): PointDwell | undefined => {
    const lit = asPlanned(point);
    if (!lit?.covered) return lit;
    const stricter = { ...point, resolution: UNDER_ERROR.resolution * point.resolution };
    return { ...lit, covered: astray.every((judge) => judge(stricter)?.covered) };
  };
}
