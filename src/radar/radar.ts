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
  /** The least ratio of the PRF to the beam's Doppler bandwidth. */
  readonly dopplerOversampling: number;
  /** For each of I and Q. */
  readonly bitsPerSample: number;
}

export const wavelengthOf = (radar: Pick<Radar, 'carrierHz'>): number => SPEED_OF_LIGHT / radar.carrierHz;
export const roundTripTime = (range: number): number => (2 * range) / SPEED_OF_LIGHT;
