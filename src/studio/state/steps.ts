export const STEPS = ['target', 'satellite', 'passes', 'beam', 'timing', 'image'] as const;
export type Step = (typeof STEPS)[number];
