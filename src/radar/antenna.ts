import { sinc } from '../math/scalar';
import { HALF_POWER_WIDTH, wavelengthOf, type Radar } from './radar';

export type Antenna = Pick<Radar, 'carrierHz' | 'antennaLengthM' | 'antennaHeightM' | 'antennaEfficiency'>;

/** Full one-way half-power widths. A scanned beam's slight broadening is left out. */
export interface Beamwidths {
  readonly azimuth: number;
  readonly elevation: number;
}

export const beamwidthsOf = (radar: Antenna): Beamwidths => ({
  azimuth: (HALF_POWER_WIDTH * wavelengthOf(radar)) / radar.antennaLengthM,
  elevation: (HALF_POWER_WIDTH * wavelengthOf(radar)) / radar.antennaHeightM,
});

/** The one-way power gain on the boresight. */
export const peakGain = (radar: Antenna): number =>
  (4 * Math.PI * radar.antennaEfficiency * radar.antennaLengthM * radar.antennaHeightM) / wavelengthOf(radar) ** 2;

/**
 * One-way power of a uniform aperture against its peak, which is also the two-way amplitude.
 * `halfWidths` is the angle from the boresight along one axis: 1 on the half-power ellipse.
 */
export const axisPattern = (halfWidths: number): number => sinc((HALF_POWER_WIDTH * halfWidths) / 2) ** 2;
