import { z } from 'zod';
import { create } from 'zustand';
import { parseScenario, type Scenario } from '../../scenario/scenario';
import { lastingStorage } from './storage';

export interface Entry {
  readonly id: string;
  /** Missing if the entry is damaged, or from a newer release. Its text is kept all the same. */
  readonly scenario?: Scenario;
  readonly savedAt: number;
  readonly text: string;
}

const PREFIX = 'scenario.';
const storedSchema = z.object({ savedAt: z.number(), scenario: z.unknown() });

/** What storage refused, kept for as long as the page lives. */
const unsaved = new Map<string, string>();

export const useLibrary = create(() => ({ revision: 0, hasUnsaved: false }));

export const libraryChanged = (): void =>
  useLibrary.setState(({ revision }) => ({ revision: revision + 1, hasUnsaved: unsaved.size > 0 }));

export const entryText = (id: string): string | undefined => unsaved.get(id) ?? lastingStorage.read(PREFIX + id);

export function readEntry(id: string): Entry | undefined {
  const text = entryText(id);
  if (text === undefined) return undefined;
  try {
    const { savedAt, scenario } = storedSchema.parse(JSON.parse(text));
    return { id, savedAt, text, scenario: parseScenario(scenario) };
  } catch {
    return { id, savedAt: 0, text };
  }
}

/** The newest first. */
export function readLibrary(): Entry[] {
  const stored = lastingStorage.keys().flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  return [...new Set([...stored, ...unsaved.keys()])]
    .flatMap((id) => readEntry(id) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

export function restoreEntry({ id, text }: Pick<Entry, 'id' | 'text'>): void {
  if (lastingStorage.write(PREFIX + id, text)) unsaved.delete(id);
  else unsaved.set(id, text);
  libraryChanged();
}

/** Returns the entry's text. */
export function writeEntry(id: string, scenario: Scenario): string {
  const text = JSON.stringify({ savedAt: Date.now(), scenario });
  restoreEntry({ id, text });
  return text;
}

export function removeEntry(id: string): void {
  lastingStorage.remove(PREFIX + id);
  unsaved.delete(id);
  libraryChanged();
}
