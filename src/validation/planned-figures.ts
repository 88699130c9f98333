import type { FigureSet } from './figure-set';
import { modeSets } from './modes';
import { noiseSets } from './published-budgets';
import { collectSets } from './replanned-collects';
import { terrainMatchingSets } from './terrain-matching';

/** Every published figure that needs only a plan, recomputed now. It takes a few seconds. */
export const plannedFigures = (): FigureSet[] => [
  ...terrainMatchingSets(),
  ...modeSets(),
  ...collectSets(),
  ...noiseSets(),
];
