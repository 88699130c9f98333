import { parseScenario, type Scenario } from '../scenario';
import type { Example } from './example';
import { coastExample } from './ligurian-coast';
import { lj2Example } from './lj2-01';
import { modeExamples } from './modes';
import { requestExamples } from './requests';
import { InputError } from '../../math/errors';

export const examples: readonly Example[] = [lj2Example, coastExample, ...requestExamples, ...modeExamples];

export function exampleScenario(id: string): Scenario {
  const example = examples.find((candidate) => candidate.id === id);
  if (example) return parseScenario(example.scenario);
  throw new InputError(`There is no example "${id}". Choose one of ${examples.map((each) => each.id).join(', ')}.`);
}
