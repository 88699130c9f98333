import { InputError, messageOf } from '../math/errors';
import { parseScenario, type Scenario } from '../scenario/scenario';

/** Indented JSON, with each vertex on one line. */
export const writeScenarioFile = (scenario: Scenario): string =>
  `${JSON.stringify(scenario, undefined, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;

export function readScenarioFile(bytes: Uint8Array): Scenario {
  let document: unknown;
  try {
    document = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new InputError(
      `This is not a scenario file, because it is not valid JSON: ${messageOf(error)}. Export it again.`,
    );
  }
  return parseScenario(document);
}
