import type { Example } from './example';

export const modeExamples: readonly Example[] = [];
