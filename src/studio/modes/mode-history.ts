import type { Scenario } from '../../scenario/scenario';
import type { ModeType } from '../../scenario/sections/mode';
import { versionsOfOpen } from '../state/autosave';
import { scenarioOf } from '../state/library';
import { modeTypeOf } from '../state/versions';

/** The open scenario as it last was in a mode. */
export function lastVersionIn(type: ModeType): Scenario | undefined {
  const version = versionsOfOpen().find((each) => modeTypeOf(each) === type);
  return version && scenarioOf(version);
}

export const KEPT_NOTE = 'What you have now stays in the Library, as an earlier version of this scenario.';
