import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { thinned } from '../../math/scalar';
import { angleBetween, cross, dot, norm, subtract, unit, type Vec3 } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { SPEED_OF_LIGHT, wavelengthOf } from '../../radar/radar';
import { groundAxes, incidenceAngle, lineOfSight, middleOf, type Dwell } from '../../radar/resolution';
import { dwellJudge } from '../evaluation/dwells';
import type { Take, TargetPoint } from '../take';

/** How two acquisitions see one place. Baselines are in metres. */
export interface PlaceLikeness {
  readonly point: TargetPoint;
  /** Radians between the two lines of sight. */
  readonly angle: number;
  /** Between the two tracks, square to the line of sight and to the flight. */
  readonly perpendicularBaseline: number;
  /** At this perpendicular baseline, the two share none of their range spectrum. */
  readonly criticalBaseline: number;
  /** The share of the first one's azimuth spectrum that the second has too. */
  readonly dopplerOverlap: number;
}

export interface Likeness {
  /** Negative if the repeat is the earlier. */
  readonly daysApart: number;
  /** In the order of the first acquisition's points, for those that both light. */
  readonly places: readonly PlaceLikeness[];
}

/** Whether the two share some of their spectrum in both directions, so that their phases can be compared. */
export const canInterfere = ({ perpendicularBaseline, criticalBaseline, dopplerOverlap }: PlaceLikeness): boolean =>
  perpendicularBaseline < criticalBaseline && dopplerOverlap > 0;

/** Past this share of the critical baseline, two images have less than half of their range spectrum in common. */
export const WEAK_PAIR = 0.5;

export const interferesWell = (place: PlaceLikeness): boolean =>
  canInterfere(place) && place.perpendicularBaseline <= WEAK_PAIR * place.criticalBaseline;

const PLACES = 60;

/** The span of wavenumbers along the ground direction `along` that a dwell covers, in units of the carrier's. */
const spectrumOf = ({ trajectory }: Acquisition, { start, end }: Dwell, place: Vec3, along: Vec3) =>
  [start, end].map((time) => dot(lineOfSight(trajectory, time, place), along)).sort((a, b) => a - b);

function likenessAt(
  point: TargetPoint,
  first: Acquisition,
  firstDwell: Dwell,
  second: Acquisition,
  secondDwell: Dwell,
): PlaceLikeness {
  const { position } = point;
  const time = middleOf(firstDwell);
  const satellite = positionAt(first.trajectory, time);
  const sight = subtract(position, satellite);
  const across = unit(cross(sight, velocityAt(first.trajectory, time)));
  const baseline = subtract(positionAt(second.trajectory, middleOf(secondDwell)), satellite);
  const { isoRange } = groundAxes(first.trajectory, time, position);
  const [low, high] = spectrumOf(first, firstDwell, position, isoRange);
  const [otherLow, otherHigh] = spectrumOf(second, secondDwell, position, isoRange);
  // The critical baseline of [Gatelli-shift], for level ground and two passes.
  const bandwidthShare = (wavelengthOf(first.radar) * first.radar.bandwidthHz) / SPEED_OF_LIGHT;
  return {
    point,
    angle: angleBetween(sight, subtract(sight, baseline)),
    perpendicularBaseline: Math.abs(dot(baseline, across)),
    criticalBaseline: bandwidthShare * norm(sight) * Math.tan(incidenceAngle(satellite, position)),
    dopplerOverlap: Math.max(0, Math.min(high, otherHigh) - Math.max(low, otherLow)) / (high - low),
  };
}

/** How alike a repeat is to the acquisition that it repeats, as both are flown. */
export function likenessOf({ acquisition: first, points }: Take, second: Acquisition): Likeness {
  const [firstJudge, secondJudge] = [first, second].map((acquisition) =>
    dwellJudge(acquisition, acquisition.flown, true),
  );
  return {
    daysApart: (utcToSeconds(second.startUtc) - utcToSeconds(first.startUtc)) / SECONDS_PER_DAY,
    places: thinned(points, PLACES).flatMap((point) => {
      const a = firstJudge(point);
      const b = secondJudge(point);
      return a && b ? likenessAt(point, first, a.dwell, second, b.dwell) : [];
    }),
  };
}
