import { InputError, messageOf } from '../math/errors';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { decodeText, parseJson } from './import/text';

/** Indented JSON, with each vertex on one line. */
export const writeScenarioFile = (scenario: Scenario): string =>
  `${JSON.stringify(scenario, undefined, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;

/** `kind` names what the file should be, for the message. */
export function readJsonFile(bytes: Uint8Array, kind: string): unknown {
  try {
    return parseJson(decodeText(bytes));
  } catch (error) {
    throw new InputError(`This is not a ${kind} file. ${messageOf(error)}`);
  }
}

export const readScenarioFile = (bytes: Uint8Array): Scenario => parseScenario(readJsonFile(bytes, 'scenario'));
