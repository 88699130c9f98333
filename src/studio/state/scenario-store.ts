import { produce } from 'immer';
import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { messageOf } from '../../math/errors';
import { exampleScenario } from '../../scenario/examples';
import { parseScenario, type Scenario } from '../../scenario/scenario';
import { notify } from './notices';

export interface Document {
  readonly scenario: Scenario;
  /** Names the document in this tab. Each opening of an example, a file or a link gets its own library entry, so it overwrites nothing. */
  readonly id: string;
  /** An example or a link is not worth a place in the library until it is changed. */
  readonly keep: boolean;
  /** A reload leaves a lesson, and returns to the user's own work. */
  readonly isLesson?: boolean;
  /** In a lesson: whether a scenario goes beyond what the page asks for, and so is to be saved. */
  readonly isOwnWork?: (scenario: Scenario) => boolean;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const useDocument = create<Document>()(
  temporal((): Document => ({ scenario: exampleScenario('lj2-01'), id: newId(), keep: false }), { limit: 200 }),
);

export const useScenario = <Part>(select: (scenario: Scenario) => Part): Part =>
  useDocument(({ scenario }) => select(scenario));
export const currentScenario = (): Scenario => useDocument.getState().scenario;

export const history = () => useDocument.temporal.getState();
export const useCanUndo = () => useStore(useDocument.temporal, ({ pastStates }) => pastStates.length > 0);
export const useCanRedo = () => useStore(useDocument.temporal, ({ futureStates }) => futureStates.length > 0);

export type Edit = (draft: Scenario) => Scenario | void;

let gesture: symbol | undefined;

/** Tells one drag from the next. Nothing between them. */
export const currentGesture = (): symbol | undefined => gesture;

function tryEditInto(id: string, edit: Edit): string | undefined {
  const before = currentScenario();
  let scenario: Scenario;
  try {
    scenario = produce(before, (draft: Scenario) => edit(draft));
    parseScenario(scenario);
  } catch (error) {
    return messageOf(error);
  }
  if (scenario === before) return undefined;
  useDocument.setState({ scenario, id, keep: true });
  if (gesture) history().pause();
  return undefined;
}

/** Changes the scenario as one undo step, by changing the draft or returning another. Returns why not, if it is invalid. */
export const tryEdit = (edit: Edit): string | undefined => tryEditInto(useDocument.getState().id, edit);

/** As `tryEdit`, and a refusal is shown to the user. */
export function editScenario(edit: Edit): void {
  const refusal = tryEdit(edit);
  if (refusal) notify(refusal, 'trouble');
}

/** The edits from here to `endGesture`, such as those of one drag, are one undo step. */
export function beginGesture(): void {
  gesture = Symbol();
}

export function endGesture(): void {
  gesture = undefined;
  history().resume();
}

/** Opens another document. Undo returns to the one before, which also stays in the library. */
export function openScenario(scenario: Scenario, { id = newId(), keep = false }: Partial<Document> = {}): void {
  useDocument.setState({ scenario, id, keep, isLesson: false });
}

/** As `editScenario`, but the result gets its own place in the library, so the scenario as it was stays there. */
export function editAsNew(edit: Edit): void {
  const refusal = tryEditInto(newId(), edit);
  if (refusal) notify(refusal, 'trouble');
}
