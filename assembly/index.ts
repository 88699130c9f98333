export { blend } from './blend';
export { addRun, project } from './project';
export { fftColumns, fftRows } from './spectral/fft';
export { multiplyPhase } from './spectral/phase';
export { mixRows, resample, samplePoints } from './spectral/resample';
