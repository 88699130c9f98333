import type { Vec3 } from '../math/vec3';

export const ALGORITHMS = [
  'backprojection',
  'subaperture',
  'polar-format',
  'inverse-sliding',
  'streaming',
  'two-step',
] as const;
export type AlgorithmName = (typeof ALGORITHMS)[number];

export const WEIGHTINGS = ['none', 'light', 'hamming', 'hann'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

/** The steps of each paper's processor that can be left out, to see what they are for. */
export const OPTIONAL_STEPS = {
  'polar-format': ['range-interpolation', 'azimuth-interpolation', 'wavefront-correction'],
  'inverse-sliding': ['varying-centroid', 'upsampling', 'chirp-scaling'],
  streaming: ['curved-orbit', 'chirp-scaling', 'coherent-sum'],
  'two-step': ['time-resampling', 'doppler-resampling', 'chirp-scaling'],
} as const;
export type ProcessorName = keyof typeof OPTIONAL_STEPS;
export type OptionalStep = (typeof OPTIONAL_STEPS)[ProcessorName][number];

export const isProcessorName = (name: string): name is ProcessorName => Object.hasOwn(OPTIONAL_STEPS, name);

/** What a mode chooses for its own processor. */
export interface ProcessorOptions {
  readonly without?: readonly OptionalStep[];
  /** For `streaming`. By default, the most that the PRF holds. */
  readonly subaperturePulses?: number;
  /** For `polar-format`: the level direction of the image's range axis. By default, the one that keeps most of the band. */
  readonly rangeAxis?: Vec3;
}

export interface FocusOptions extends ProcessorOptions {
  readonly window: Weighting;
  readonly compensatePattern: boolean;
}

export const does = ({ without }: ProcessorOptions, step: OptionalStep): boolean => !without?.includes(step);
