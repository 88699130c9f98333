export const SPEED_OF_LIGHT = 299792458;

/** The half-power width of a uniform aperture's response, in units of its first null. */
export const HALF_POWER_WIDTH = 0.886;

/** The instrument, as the scenario stores it. */
export interface Radar {
  readonly carrierHz: number;
  readonly bandwidthHz: number;
  readonly pulseWidthS: number;
  /** Kept clear before and after each transmission and nadir return. */
  readonly guardS: number;
  readonly peakPowerW: number;
  readonly antennaLengthM: number;
  readonly antennaHeightM: number;
  /** A tapered reflector is given as the uniform aperture of the same beam. That is smaller, so this may pass 1. */
  readonly antennaEfficiency: number;
  readonly noiseFigureDb: number;
  /** Radar, atmosphere and processing together, both ways. */
  readonly lossesDb: number;
  readonly minPrfHz: number;
  readonly maxPrfHz: number;
  readonly maxPrfChanges: number;
  /** How long each change of PRF stops the recording. */
  readonly prfSwitchS: number;
  /** Whether the interval may change from each pulse to the next. */
  readonly variableInterval: boolean;
  /** Whether its usual timing is a PRF that follows the range, with a fixed number of pulses in flight. */
  readonly tracksRange: boolean;
  /** Whether an echo that meets a nadir return is lost, or kept and counted against a budget. */
  readonly nadir: 'avoid' | 'tolerate';
  /** The least ratio of the PRF to the beam's Doppler bandwidth. */
  readonly dopplerOversampling: number;
  /** For each of I and Q. */
  readonly bitsPerSample: number;
  /** Sent, and then received: horizontal or vertical. */
  readonly polarisation: 'HH' | 'VV';
}

export const wavelengthOf = (radar: Pick<Radar, 'carrierHz'>): number => SPEED_OF_LIGHT / radar.carrierHz;
export const canVaryInterval = (radar: Radar): boolean => radar.variableInterval || radar.tracksRange;
export const roundTripTime = (range: number): number => (2 * range) / SPEED_OF_LIGHT;
export const twoWayWavenumber = (frequency: number): number => (4 * Math.PI * frequency) / SPEED_OF_LIGHT;
