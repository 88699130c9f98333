import { variantOf } from '../platforms/entry';
import { ownFields } from '../platforms/fleet';
import { lj2Platform } from '../platforms/studies';

/** What the modes' papers do not give is assumed, and is the same for all of them. */
const assumed = variantOf(lj2Platform, 'assumed', {
  radar: { minPrfHz: 1000, maxPrfHz: 8000 },
  agility: { maxRollDeg: 50, zeroDoppler: true, maxRollAccelerationDegS2: 0.1, scanStepDeg: 0.002 },
  budgets: { maxNeszDb: -15, maxGroundRangeResolutionM: 5, maxDataVolumeGb: 64 },
});

const platformWith = (name: string, changes: Parameters<typeof variantOf>[2]) =>
  ownFields(variantOf(assumed, name, changes));

export const baselinePlatform = platformWith('plain X-band', {
  radar: { carrierHz: 9.65e9, bandwidthHz: 150e6, pulseWidthS: 30e-6, antennaLengthM: 4.8, antennaHeightM: 1.2 },
});

/**
 * [Wang-sweep, table 4]: 10 GHz, a 0.41 degree beam and a 79 us pulse. It gives no height for the antenna. This one
 * lights 12.6 km across: much less would shorten the dwell at the strip's edges, and much more would not fit between
 * two pulses.
 */
export const rangeSweepPlatform = platformWith('range-sweep paper', {
  radar: {
    carrierHz: 10e9,
    bandwidthHz: 189.9e6,
    pulseWidthS: 79e-6,
    peakPowerW: 1500,
    antennaLengthM: 3.712,
    antennaHeightM: 2.1,
    variableInterval: true,
    nadir: 'tolerate',
    // Most of a yawed beam's Doppler band lies across the strip, where range already tells the echoes apart.
    dopplerOversampling: 0.9,
  },
  // The paper lays the antenna along the strip, which takes a body that yaws.
  agility: { zeroDoppler: false, maxYawDeg: 90 },
  budgets: { maxDutyCycle: 0.45 },
});

/** [Chen-inverse, table 1], with the beam that its 6.2 m antenna gives. */
export const inverseSlidingPlatform = platformWith('inverse-sliding paper', {
  radar: { carrierHz: 9.875e9, bandwidthHz: 100e6, pulseWidthS: 8e-6, antennaLengthM: 6.2, antennaHeightM: 1.7 },
});

/** [Liu-streaming, table II]: a wavelength of 3.125 cm and 400 MHz. The pulse lets the scene fit 8192 samples. */
export const streamingPlatform = platformWith('streaming paper', {
  radar: {
    carrierHz: 9.59336e9,
    bandwidthHz: 400e6,
    pulseWidthS: 6e-6,
    peakPowerW: 8000,
    antennaLengthM: 5.4,
    antennaHeightM: 2,
  },
  agility: { scanStepDeg: 0 },
});

/** [Liu-MEO, table 1]: 5.4 GHz and 103.4 MHz. The antenna gives its 2 m, and lights over twice the scene's width. */
export const meoPlatform = platformWith('medium-orbit paper', {
  radar: {
    carrierHz: 5.4e9,
    bandwidthHz: 103.4e6,
    pulseWidthS: 60e-6,
    peakPowerW: 400e3,
    antennaLengthM: 15.3,
    antennaHeightM: 3.9,
    minPrfHz: 300,
    maxPrfHz: 4000,
  },
  agility: { minLookDeg: 5, maxRollDeg: 16, maxImagingPerOrbitS: 900 },
});
