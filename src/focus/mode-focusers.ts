import type { AlgorithmName } from '../scenario/sections/imaging';
import type { Focuser } from './focuser';

/** The processors that belong to one mode each. */
export const modeFocusers: Partial<Record<AlgorithmName, Focuser>> = {};
