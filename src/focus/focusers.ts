import { InputError } from '../math/errors';
import type { ModeDesign } from '../planning/modes';
import type { Scenario } from '../scenario/scenario';
import type { AlgorithmName } from '../scenario/sections/imaging';
import { directFocuser, subapertureFocuser } from './backprojection';
import type { Focuser } from './focuser';
import { modeFocusers } from './mode-focusers';

const focusers: Partial<Record<AlgorithmName, Focuser>> = {
  backprojection: directFocuser,
  subaperture: subapertureFocuser,
  ...modeFocusers,
};

/** Those that can focus a design's echoes, its default first. */
export function algorithmsFor(design?: ModeDesign): AlgorithmName[] {
  const names = new Set<AlgorithmName>([design?.algorithm ?? 'subaperture', 'subaperture', 'backprojection']);
  return [...names].filter((name) => focusers[name]);
}

export function algorithmOf({ imaging: { algorithm } }: Scenario, design?: ModeDesign): AlgorithmName {
  return algorithm === 'auto' ? algorithmsFor(design)[0] : algorithm;
}

export function focuserFor(algorithm: AlgorithmName, design?: ModeDesign): Focuser {
  const usable = algorithmsFor(design);
  const focuser = focusers[algorithm];
  if (focuser && usable.includes(algorithm)) return focuser;
  throw new InputError(`The algorithm "${algorithm}" belongs to another mode. Choose one of ${usable.join(', ')}.`);
}
