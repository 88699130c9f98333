export { blend, blendMiddle } from './blend';
export { addNoise, addPointEchoes } from './echoes';
export { project, setProjection } from './project';
export { addRamp1, addRamp3, addRamp6, addSpiral3, addSpiral6 } from './runs';
export { fftColumns, fftRows } from './spectral/fft';
export { multiplyPhase } from './spectral/phase';
export { mixRows, resample, samplePoints } from './spectral/resample';
