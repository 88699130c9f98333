import { deleteEntry, deleteForGood, putBackEntry } from '../state/entry-storage';
import type { Entry } from '../state/library';
import { ask } from '../ui/Confirmation';

/**
 * A click's `detail` counts the clicks in quick succession. When a row goes, the next slides under the pointer, so the
 * second click of a double click would act on a scenario that the user never chose.
 */
interface Click {
  readonly detail: number;
}

/** Returns whether it did. */
export function deleteRow(entry: Entry, { detail }: Click): boolean {
  if (detail <= 1) deleteEntry(entry.id);
  return detail <= 1;
}

export function putBackRow(entry: Entry, { detail }: Click): void {
  if (detail <= 1) putBackEntry(entry);
}

export async function deleteRowForGood({ id, scenario }: Entry, { detail }: Click): Promise<void> {
  if (detail > 1) return;
  const answer = await ask({
    title: 'Delete it for good?',
    text: `${scenario ? `“${scenario.name || 'Unnamed'}”` : 'The damaged entry'} and its earlier versions cannot be brought back.`,
    choices: [{ value: 'delete', label: 'Delete it' }],
  });
  if (answer) deleteForGood(id);
}
