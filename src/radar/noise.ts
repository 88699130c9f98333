import { fromDecibels } from '../math/scalar';
import { peakGain, type Antenna } from './antenna';
import { SPEED_OF_LIGHT, wavelengthOf, type Radar } from './radar';

export type NoiseTerms = Antenna &
  Pick<Radar, 'bandwidthHz' | 'pulseWidthS' | 'peakPowerW' | 'noiseFigureDb' | 'lossesDb'>;

const BOLTZMANN = 1.380649e-23;
const REFERENCE_TEMPERATURE = 290;

/** Watts a hertz at the receiver's input. */
export const noiseDensity = (radar: NoiseTerms): number =>
  BOLTZMANN * REFERENCE_TEMPERATURE * fromDecibels(radar.noiseFigureDb);

/** Watts received from one square metre of radar cross-section on the boresight. */
export const echoPower = (radar: NoiseTerms, slantRange: number): number =>
  (radar.peakPowerW * (peakGain(radar) * wavelengthOf(radar)) ** 2) /
  ((4 * Math.PI) ** 3 * slantRange ** 4 * fromDecibels(radar.lossesDb));

export interface ViewOfGround {
  readonly slantRange: number;
  readonly incidence: number;
  /** The satellite's speed across the line of sight, along the iso-range line. */
  readonly crossSpeed: number;
  readonly prf: number;
  /** The two-way power pattern that the dwell effectively has; 1 for the boresight throughout. */
  readonly pattern: number;
}

/**
 * Noise-equivalent sigma zero, as a power ratio, of an unweighted image. A longer dwell gathers more pulses from a
 * smaller cell, so the resolution in azimuth drops out.
 */
export function noiseEquivalentSigmaZero(radar: NoiseTerms, view: ViewOfGround): number {
  const groundRangeCell = SPEED_OF_LIGHT / (2 * radar.bandwidthHz * Math.sin(view.incidence));
  const pulsesTimesAzimuthCell = (view.prf * wavelengthOf(radar) * view.slantRange) / (2 * view.crossSpeed);
  const energy = echoPower(radar, view.slantRange) * view.pattern * radar.pulseWidthS;
  return noiseDensity(radar) / (energy * groundRangeCell * pulsesTimesAzimuthCell);
}
