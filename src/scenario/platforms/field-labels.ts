import type { Platform } from '../sections/platform';

export type PlatformPart = 'radar' | 'agility' | 'budgets';

type KeyOf<Part extends PlatformPart, Value> = keyof {
  [Key in keyof Platform[Part] as Platform[Part][Key] extends Value ? Key : never]: unknown;
} &
  string;

/** A number has its shown unit, and the stored value for each shown unit. A choice has its options' names. */
export type FieldRow<Part extends PlatformPart> =
  | { readonly key: KeyOf<Part, number>; readonly label: string; readonly unit: string; readonly scale?: number }
  | { readonly key: KeyOf<Part, string>; readonly label: string; readonly options: Readonly<Record<string, string>> }
  | { readonly key: KeyOf<Part, boolean>; readonly label: string };

export const radarRows: readonly FieldRow<'radar'>[] = [
  { key: 'carrierHz', label: 'Carrier', unit: 'GHz', scale: 1e9 },
  { key: 'bandwidthHz', label: 'Bandwidth', unit: 'MHz', scale: 1e6 },
  { key: 'pulseWidthS', label: 'Pulse width', unit: 'µs', scale: 1e-6 },
  { key: 'peakPowerW', label: 'Peak power', unit: 'kW', scale: 1e3 },
  { key: 'antennaLengthM', label: 'Antenna length', unit: 'm' },
  { key: 'antennaHeightM', label: 'Antenna height', unit: 'm' },
  { key: 'antennaEfficiency', label: 'Efficiency', unit: '%', scale: 0.01 },
  { key: 'noiseFigureDb', label: 'Noise figure', unit: 'dB' },
  { key: 'lossesDb', label: 'Losses', unit: 'dB' },
  { key: 'bitsPerSample', label: 'Bits a sample', unit: '' },
  { key: 'polarisation', label: 'Polarisation', options: { HH: 'HH', VV: 'VV' } },
];

export const pulseRows: readonly FieldRow<'radar'>[] = [
  { key: 'minPrfHz', label: 'Lowest PRF', unit: 'Hz' },
  { key: 'maxPrfHz', label: 'Highest PRF', unit: 'Hz' },
  { key: 'maxPrfChanges', label: 'PRF changes', unit: '' },
  { key: 'prfSwitchS', label: 'Switch time', unit: 'ms', scale: 1e-3 },
  { key: 'guardS', label: 'Guard', unit: 'µs', scale: 1e-6 },
  { key: 'dopplerOversampling', label: 'Doppler oversampling', unit: '×' },
  { key: 'variableInterval', label: 'Variable interval' },
  { key: 'tracksRange', label: 'PRF tracks range' },
  { key: 'nadir', label: 'Nadir return', options: { avoid: 'Avoided', tolerate: 'Tolerated' } },
];

/** The limits of rate bound the roll, or the whole body if it also pitches or yaws. */
export const agilityRows = (turning: 'Roll' | 'Body'): readonly FieldRow<'agility'>[] => [
  { key: 'sides', label: 'Looks to', options: { both: 'Either side', left: 'Left only', right: 'Right only' } },
  { key: 'maxRollDeg', label: 'Roll', unit: '°' },
  { key: 'maxRollRateDegS', label: `${turning} rate`, unit: '°/s' },
  { key: 'maxRollAccelerationDegS2', label: `${turning} acceleration`, unit: '°/s²' },
  { key: 'minLookDeg', label: 'Look angle', unit: '° min' },
  { key: 'maxScanDeg', label: 'Scan', unit: '°' },
  { key: 'scanStepDeg', label: 'Scan step', unit: '°' },
  { key: 'pointingAccuracyDeg', label: 'Pointing accuracy', unit: '°' },
  { key: 'settleS', label: 'Settling time', unit: 's' },
  { key: 'maxImagingPerOrbitS', label: 'Imaging time', unit: 's' },
];

export const furtherAxisRows: readonly FieldRow<'agility'>[] = [
  { key: 'maxPitchDeg', label: 'Pitch', unit: '°' },
  { key: 'maxYawDeg', label: 'Yaw', unit: '°' },
  { key: 'maxElevationScanDeg', label: 'Elevation scan outwards', unit: '°' },
  { key: 'minElevationScanDeg', label: 'Elevation scan inwards', unit: '°' },
  { key: 'maxLookDeg', label: 'Greatest look angle', unit: '°' },
  { key: 'holdsRoll', label: 'Body stays at rest' },
  { key: 'zeroDoppler', label: 'Rests at zero Doppler' },
];

export const budgetRows: readonly FieldRow<'budgets'>[] = [
  { key: 'maxNeszDb', label: 'NESZ', unit: 'dB' },
  { key: 'maxAzimuthAmbiguityDb', label: 'Azimuth ambiguity', unit: 'dB' },
  { key: 'maxRangeAmbiguityDb', label: 'Range ambiguity', unit: 'dB' },
  { key: 'maxGroundRangeResolutionM', label: 'Ground-range resolution', unit: 'm' },
  { key: 'minSwathWidthM', label: 'Swath width', unit: 'km min', scale: 1e3 },
  { key: 'maxDutyCycle', label: 'Duty cycle', unit: '%', scale: 0.01 },
  { key: 'maxDataRateMbps', label: 'Data rate', unit: 'Mbit/s' },
  { key: 'maxDataVolumeGb', label: 'Data volume', unit: 'GB' },
  { key: 'maxDataLoss', label: 'Data loss', unit: '%', scale: 0.01 },
  { key: 'maxNadirOverlap', label: 'Nadir overlap', unit: '%', scale: 0.01 },
  { key: 'storageGb', label: 'Storage', unit: 'GB' },
  { key: 'downlinkMbps', label: 'Downlink', unit: 'Mbit/s' },
];

export const allRows = [...radarRows, ...pulseRows, ...agilityRows('Roll'), ...furtherAxisRows, ...budgetRows];
