import { z } from 'zod';
import { create } from 'zustand';
import { hash } from '../../math/hash';
import { newId } from './scenario-store';
import { lastingStorage, tabStorage } from './storage';

const ENTRY = 'scenario.';
/** No longer than `ENTRY`, so that deleting needs no room. */
const DELETED = 'deleted.';
const UNSAVED = 'unsaved.';

/** `replaces` is the fingerprint of what lasting storage held for the entry, to notice if another tab writes it. */
const unsavedSchema = z.object({ text: z.string(), replaces: z.number() });
type Unsaved = z.infer<typeof unsavedSchema>;

const idsUnder = (prefix: string, keys: readonly string[]): string[] =>
  keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));

function unsavedBeforeReload(id: string): [string, Unsaved][] {
  try {
    return [[id, unsavedSchema.parse(JSON.parse(tabStorage.read(UNSAVED + id) ?? ''))]];
  } catch {
    return [];
  }
}

/** What lasting storage refused. The tab's own storage has room of its own, and carries it over a reload. */
const unsaved = new Map(idsUnder(UNSAVED, tabStorage.keys()).flatMap(unsavedBeforeReload));

export const useLibrary = create(() => ({ revision: 0, hasUnsaved: false }));

const libraryChanged = (): void =>
  useLibrary.setState(({ revision }) => ({ revision: revision + 1, hasUnsaved: unsaved.size > 0 }));

export const entryIds = (): string[] => [...new Set([...idsUnder(ENTRY, lastingStorage.keys()), ...unsaved.keys()])];
export const entryText = (id: string): string | undefined => unsaved.get(id)?.text ?? lastingStorage.read(ENTRY + id);
export const deletedIds = (): string[] => idsUnder(DELETED, lastingStorage.keys());
export const deletedText = (id: string): string | undefined => lastingStorage.read(DELETED + id);

function storedFingerprint(id: string): number {
  const text = lastingStorage.read(ENTRY + id) ?? '';
  let fingerprint = 0;
  for (let i = 0; i < text.length; i++) fingerprint = hash(fingerprint, text.charCodeAt(i), i);
  return fingerprint;
}

/** Only what the user has deleted gives way when storage is full. */
function writeLasting(id: string, text: string): boolean {
  const expendable = deletedIds();
  while (!lastingStorage.write(ENTRY + id, text)) {
    const deleted = expendable.pop();
    if (deleted === undefined) return false;
    lastingStorage.remove(DELETED + deleted);
  }
  return true;
}

function forgetUnsaved(id: string): void {
  unsaved.delete(id);
  tabStorage.remove(UNSAVED + id);
}

/** If another tab wrote the entry while this tab's text was waiting for room, that tab's text gets an entry of its own. */
function trySaving(id: string, text: string): boolean {
  const stored = lastingStorage.read(ENTRY + id);
  const waiting = unsaved.get(id);
  if (waiting && stored !== undefined && waiting.replaces !== storedFingerprint(id)) {
    if (!writeLasting(newId(), stored)) return false;
    unsaved.set(id, { ...waiting, replaces: storedFingerprint(id) });
  }
  if (!writeLasting(id, text)) return false;
  forgetUnsaved(id);
  return true;
}

export function writeEntryText(id: string, text: string): void {
  if (!trySaving(id, text)) {
    const waiting = { text, replaces: unsaved.get(id)?.replaces ?? storedFingerprint(id) };
    unsaved.set(id, waiting);
    tabStorage.write(UNSAVED + id, JSON.stringify(waiting));
  }
  libraryChanged();
}

/** For when there may be room again, or another tab has changed the library. */
export function refreshLibrary(): void {
  for (const [id, { text }] of unsaved) trySaving(id, text);
  libraryChanged();
}

/** Moves an entry among the deleted, from where it can be put back until its room is needed. */
export function deleteEntry(id: string): void {
  const text = entryText(id);
  const stored = lastingStorage.read(ENTRY + id);
  forgetUnsaved(id);
  lastingStorage.remove(ENTRY + id);
  const key = DELETED + (deletedText(id) === undefined ? id : newId());
  if (text !== undefined && !lastingStorage.write(key, text) && stored !== undefined) lastingStorage.write(key, stored);
  refreshLibrary();
}

export function putBackEntry({ id, text }: { id: string; text: string }): void {
  const held = deletedIds().find((each) => deletedText(each) === text);
  if (held !== undefined) lastingStorage.remove(DELETED + held);
  // Another tab may have put it back already, and may have edited it since.
  const isBack =
    entryIds().some((each) => entryText(each) === text) || (held === undefined && entryText(id) !== undefined);
  if (isBack) return libraryChanged();
  // A scenario that was open when it was deleted is saved again at its next edit.
  writeEntryText(entryText(id) === undefined ? id : newId(), text);
}

export function deleteForGood(id: string): void {
  lastingStorage.remove(DELETED + id);
  refreshLibrary();
}
