export function ready(): void {}
export { fftColumns, fftRows } from './spectral/fft';
export { multiplyPhase } from './spectral/phase';
export { mixRows, resample, samplePoints } from './spectral/resample';
