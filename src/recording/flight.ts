import { InputError } from '../math/errors';
import { clamp, lastAtOrBefore, maxOf, tabulate, thinned } from '../math/scalar';
import { cross, distance, mix, norm, reject, unit, type Vec3 } from '../math/vec3';
import { fitTrajectory, positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import type { Beamwidths } from '../radar/antenna';
import type { Beam } from '../radar/beam';
import type { RecordedBeam } from './recording';

/** A vector for each pulse, as three numbers after three. */
export type Vectors = Float64Array;

export const vectorAt = (vectors: Vectors, pulse: number): Vec3 => [
  vectors[3 * pulse],
  vectors[3 * pulse + 1],
  vectors[3 * pulse + 2],
];

export const FEWEST_PULSES = 8;
export const MOST_PULSES = 4_000_000;
const FITTED_PULSES = 200;
const HIGHEST_DEGREE = 9;
/** Metres: a hundredth of a radian at Ka band. */
const CLOSE_ENOUGH = 1e-5;
/** Metres from the Earth's centre. */
const LOWEST_FLIGHT = 6.34e6;
const HIGHEST_FLIGHT = 1e8;
/** Metres from the smooth path, beyond which a position is damaged and not a wobble. */
const WIDEST_WOBBLE = 1000;

function checkTimes(times: Float64Array): void {
  if (times.length < FEWEST_PULSES) {
    throw new InputError(
      `It has ${times.length} pulses, and an image needs at least ${FEWEST_PULSES}. Export a longer part.`,
    );
  }
  const late = times.findIndex((time, pulse) => pulse > 0 && !(time - times[pulse - 1] > 1e-7));
  if (late >= 0)
    throw new InputError(`Pulse ${late + 1} is not later than the one before it. Put the pulses in order of time.`);
  if (!(Math.abs(times[0]) < 1e6 && times[times.length - 1] - times[0] < 7200)) {
    throw new InputError(
      'Its pulses must span under two hours, in seconds from the start of the recording. Check their times.',
    );
  }
}

/**
 * The smooth path through the pulses' positions. Its degree is the least that fits, since a processor reads it beyond its
 * ends, where a needless term would run wild.
 */
export function fitFlight(times: Float64Array, positions: Vectors): Trajectory {
  checkTimes(times);
  const pulses = tabulate(times.length, (pulse) => pulse);
  const radiusOf = (pulse: number) => norm(vectorAt(positions, pulse));
  const lost = pulses.find((pulse) => !(radiusOf(pulse) > LOWEST_FLIGHT && radiusOf(pulse) < HIGHEST_FLIGHT));
  if (lost !== undefined) {
    throw new InputError(
      `The position of pulse ${lost + 1} is not above the Earth. Give Earth-fixed positions in metres.`,
    );
  }
  const some = thinned(pulses, FITTED_PULSES);
  const missOf = (fit: Trajectory, pulse: number) =>
    distance(positionAt(fit, times[pulse]), vectorAt(positions, pulse));
  const fits = tabulate(Math.min(HIGHEST_DEGREE, some.length >> 1), (i) => {
    const fit = fitTrajectory(
      some.map((pulse) => times[pulse]),
      some.map((pulse) => vectorAt(positions, pulse)),
      i + 1,
    );
    return { fit, miss: maxOf(some.map((pulse) => missOf(fit, pulse))) };
  });
  const best = fits[fits.length - 1];
  const { fit } = fits.find(({ miss }) => miss < Math.max(CLOSE_ENOUGH, 1.5 * best.miss)) ?? best;
  const astray = pulses.find((pulse) => !(missOf(fit, pulse) < WIDEST_WOBBLE));
  if (astray !== undefined) {
    throw new InputError(
      `The positions jump about near pulse ${astray + 1}, so they are not one flight. The file may be damaged.`,
    );
  }
  if (!(norm(velocityAt(fit, fit.middle)) > 0.1)) {
    throw new InputError('The antenna does not move, so there is no aperture to focus. Check the positions.');
  }
  return fit;
}

export interface BeamTable {
  readonly widths: Beamwidths;
  readonly boresights: Vectors;
  /** Along the beam's azimuth width. */
  readonly axes: Vectors;
}

/** A beam that is given pulse by pulse. */
export function tabledBeam(
  times: Float64Array,
  positions: Vectors,
  { widths, boresights, axes }: BeamTable,
): RecordedBeam {
  const beamOf = (read: (vectors: Vectors) => Vec3): Beam => {
    const boresight = unit(read(boresights));
    const azimuthAxis = unit(reject(read(axes), boresight));
    return { position: read(positions), boresight, azimuthAxis, elevationAxis: cross(boresight, azimuthAxis) };
  };
  return {
    widths,
    ofPulse: (pulse) => beamOf((vectors) => vectorAt(vectors, pulse)),
    at(time) {
      const pulse = clamp(lastAtOrBefore(times, time), 0, times.length - 2);
      const share = (time - times[pulse]) / (times[pulse + 1] - times[pulse]);
      return beamOf((vectors) => mix(vectorAt(vectors, pulse), vectorAt(vectors, pulse + 1), share));
    },
  };
}

/** The first pulse whose beam has no direction, or jumps by a radian, if there is one. */
export function firstBrokenBeam({ boresights, axes }: BeamTable): number | undefined {
  for (let pulse = 0; 3 * pulse < boresights.length; pulse++) {
    const boresight = unit(vectorAt(boresights, pulse));
    const before = unit(vectorAt(boresights, Math.max(0, pulse - 1)));
    if (!(norm(cross(boresight, unit(vectorAt(axes, pulse)))) > 0.5 && distance(boresight, before) < 1)) return pulse;
  }
  return undefined;
}
