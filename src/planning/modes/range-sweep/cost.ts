import { HALF_POWER_WIDTH, SPEED_OF_LIGHT } from '../../../radar/radar';

/** What the sample counts depend on, besides the swath [Wang-sweep, section 5]. */
export interface SweepGeometry {
  readonly wavelength: number;
  readonly slantRange: number;
  readonly incidence: number;
  readonly tilt: number;
  readonly beamwidth: number;
  readonly rangeResolution: number;
  readonly azimuthResolution: number;
  readonly pulseWidth: number;
  readonly oversampling: number;
}

export interface SampleCount {
  readonly range: number;
  readonly azimuth: number;
}

/** The paper's interpolation kernel. */
const TAPS = 8;
const INTERPOLATION = 4 * TAPS - 2;

/**
 * [Wang-sweep, eqs. 32, 36 and 51], with the half-power factor that the paper's Table 4 includes and its formulas leave
 * out.
 */
export const bandwidthFor = (rangeResolution: number, incidence: number): number =>
  (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * rangeResolution * Math.sin(incidence));

export const dechirpedSamplingRate = (geometry: SweepGeometry, width: number): number =>
  (HALF_POWER_WIDTH * geometry.oversampling * width) / (geometry.pulseWidth * geometry.rangeResolution);

export const slidingFactorFor = (azimuthResolution: number, beamwidth: number, wavelength: number): number =>
  (2 * beamwidth * azimuthResolution) / (HALF_POWER_WIDTH * wavelength);

/** Seconds from the start of the nearest echo to the end of the farthest [Wang-sweep, eq. 37]. */
export const echoLength = ({ incidence, pulseWidth }: SweepGeometry, width: number): number =>
  (2 * width * Math.sin(incidence)) / SPEED_OF_LIGHT + pulseWidth;

/** The least samples of a range sweep, after dechirping [Wang-sweep, eqs. 38 and 43]. */
export function sweepSamples(geometry: SweepGeometry, length: number, width: number): SampleCount {
  const { wavelength, slantRange, beamwidth, azimuthResolution, oversampling } = geometry;
  const flown = (length + slantRange * beamwidth) / slidingFactorFor(azimuthResolution, beamwidth, wavelength);
  return {
    range: dechirpedSamplingRate(geometry, width) * echoLength(geometry, width),
    azimuth: (oversampling * 2 * length * flown) / (wavelength * slantRange),
  };
}

/**
 * The least samples of a sliding spotlight along the track that holds the same tilted strip
 * [Wang-sweep, eqs. 54 to 62].
 */
export function conventionalSamples(geometry: SweepGeometry, length: number, width: number): SampleCount {
  const { tilt, slantRange, beamwidth, rangeResolution, azimuthResolution, oversampling, incidence } = geometry;
  const across = length * Math.sin(tilt) + width * Math.cos(tilt);
  const along = length * Math.cos(tilt) + width * Math.sin(tilt);
  return {
    range: oversampling * bandwidthFor(rangeResolution, incidence) * echoLength(geometry, across),
    azimuth: (oversampling * HALF_POWER_WIDTH * (along + slantRange * beamwidth)) / azimuthResolution,
  };
}

/** Floating-point operations of the modified polar format algorithm (Table 2). */
export const polarFormatOperations = ({ range, azimuth }: SampleCount): number =>
  range * azimuth * (12 + 2 * INTERPOLATION + 15 * Math.log2(range) + 5 * Math.log2(azimuth));

/** Floating-point operations of the three conventional processors (Table 3). */
export function conventionalOperations({ range, azimuth }: SampleCount) {
  const operations = (perSample: number) => range * azimuth * (perSample + 10 * Math.log2(range * azimuth));
  return {
    rangeDoppler: operations(12 + INTERPOLATION),
    chirpScaling: operations(18),
    rangeMigration: operations(6 + INTERPOLATION),
  };
}
