import { InputError } from '../../math/errors';
import type { Polynomial } from '../../math/polynomial';
import { lerp, linspace, maxOf } from '../../math/scalar';
import { addScaled, dot } from '../../math/vec3';
import { velocityAt, type Trajectory } from '../../orbit/trajectory';
import { rampThrough, rangeRateSpread, type Ramp } from '../../radar/doppler';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import { closestApproach, taylorSeries } from '../../radar/range-model';
import { groundAxes } from '../../radar/resolution';
import type { RecordedBeam, Recording } from '../../recording/recording';
import type { ImageWindow } from '../image-window';

/** What the beam's steering does to the Doppler spectrum. */
export interface BeamDoppler {
  readonly beam: RecordedBeam;
  /** On the boresight. */
  readonly centroidAt: (time: number) => number;
  /** The widest that the half-power ellipse spans. */
  readonly beamBand: number;
  readonly ramp: Ramp;
}

export function beamDopplerOf({ beam, trajectory, carrier, span }: Recording): BeamDoppler {
  if (!beam)
    throw new InputError('This algorithm follows the beam, and the recording does not give it. Choose "subaperture".');
  const perSpeed = (2 * carrier) / SPEED_OF_LIGHT;
  const centroidAt = (time: number) => perSpeed * dot(velocityAt(trajectory, time), beam.at(time).boresight);
  const times = linspace(span.start, span.end, 101);
  const beamBand =
    perSpeed * maxOf(times.map((time) => rangeRateSpread(beam.widths, beam.at(time), velocityAt(trajectory, time))));
  return { beam, centroidAt, beamBand, ramp: rampThrough(times, times.map(centroidAt)) };
}

/** Metres across the strip to a second point, from which the history's change with range is taken. */
const SIDE_STEP = 1000;

/**
 * The range history of targets `r` metres beyond a window's centre, over `reach` seconds each way. A fourth-order model is
 * not enough at several degrees of squint, so the whole series is used.
 */
export function historiesAbout(trajectory: Trajectory, window: ImageWindow, reach: number): (r: number) => Polynomial {
  const beside = addScaled(window.centre, groundAxes(trajectory, window.time, window.centre).isoDoppler, SIDE_STEP);
  const approach = closestApproach(trajectory, beside, window.time);
  const here = taylorSeries(trajectory, window.centre, window, reach);
  const there = taylorSeries(trajectory, beside, approach, reach);
  return (r) =>
    here.map((term, power) => (power < 2 ? 0 : lerp(term, there[power], r / (approach.range - window.range))));
}
