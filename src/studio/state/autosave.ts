import { parseScenario, type Scenario } from '../../scenario/scenario';
import { entryText, putBackEntry, refreshLibrary, useLibrary } from './entry-storage';
import { readDeleted, readEntry, readLibrary, writeEntry, type Entry } from './library';
import { notify } from './notices';
import { isSame } from './patch';
import {
  currentGesture,
  editScenario,
  history,
  newId,
  openScenario,
  useDocument,
  type Document,
} from './scenario-store';
import { tabStorage } from './storage';
import { onCutOf, type Version } from './versions';
import { flyTo } from './view-store';

/** A drag is saved once it has rested this long. Any other edit is saved at once. */
const PAUSE_MILLISECONDS = 500;

/**
 * Each document's entry as this tab last saw it. If storage holds another text, another tab has written since; this
 * tab's edits then go to an entry with a new id.
 */
const known = new Map<string, Entry>();

const isSameEntry = (a: Entry, b: Entry): boolean => a.id === b.id && a.text === b.text;

/** Not if another tab has changed it since, or undo has gone back to the example that it was made from. */
export function isOpen(entry: Entry): boolean {
  const { id, keep } = useDocument.getState();
  const seen = known.get(id);
  return keep && seen !== undefined && isSameEntry(seen, entry);
}

/** The open scenario's states, newest first. A lesson goes by its undo steps, since not all of them are saved. */
export function versionsOfOpen(): readonly Version[] {
  const { id, isLesson } = useDocument.getState();
  if (!isLesson) return known.get(id)?.versions ?? [];
  return history()
    .pastStates.map(({ scenario }) => ({ savedAt: 0, document: scenario }))
    .reverse();
}

/** `origin` is the example, link or file that the document was until this edit, which the library does not hold yet. */
function save({ scenario, id: documentId, keep, isLesson, isOwnWork }: Document, origin?: Scenario): void {
  if (isLesson && !(keep && (known.has(documentId) || isOwnWork?.(scenario)))) return;
  if (!keep) {
    // Were this refused, a reload would open what the tab held before.
    if (!tabStorage.write('open', JSON.stringify({ scenario }))) tabStorage.remove('open');
    return;
  }
  const seen = known.get(documentId);
  let id = seen?.id ?? documentId;
  const stored = entryText(id);
  const isChanged = !isSame(seen?.scenario, scenario);
  if (isChanged && stored !== undefined && stored !== seen?.text) {
    id = newId();
    notify('Another tab has changed this scenario too. Both versions are kept in the library.');
  }
  if (isChanged || stored === undefined) {
    const first = origin && origin !== scenario ? [{ savedAt: Date.now(), document: origin }] : [];
    const before = onCutOf(scenario, seen?.versions ?? []);
    const earlier = before.slice(isChanged && !isSame(before[0]?.document, scenario) ? 0 : 1);
    known.set(documentId, writeEntry(id, scenario, [...first, ...earlier]));
  }
  if (!isLesson) tabStorage.write('open', JSON.stringify({ id }));
  else if (!seen) notify('This goes beyond the lesson, so it is kept in the Library as a scenario of your own.');
}

export function openEntry(entry: Entry): void {
  if (!entry.scenario) return;
  // Undo may return to an earlier opening of the entry. The two are one document, unless another tab has written between.
  const [id = newId()] = [...known].find(([, seen]) => isSameEntry(seen, entry)) ?? [];
  known.set(id, entry);
  openScenario(entry.scenario, { id, keep: true });
  flyTo({ kind: 'target' });
}

/** Opens the entry and makes an earlier version its present state. The state that it replaces becomes a version too. */
export function restoreVersion(entry: Entry, scenario: Scenario): void {
  if (!isOpen(entry)) openEntry(entry);
  editScenario(() => scenario);
  flyTo({ kind: 'target' });
}

/** Gives back the room that an entry's earlier versions take. */
export function forgetVersions(entry: Entry): void {
  if (!entry.scenario) return;
  const alone = writeEntry(entry.id, entry.scenario);
  for (const [documentId, seen] of known) if (isSameEntry(seen, entry)) known.set(documentId, alone);
  refreshLibrary();
}

function openUnsaved(scenario: Scenario): void {
  openScenario(scenario);
  flyTo({ kind: 'target' });
}

/** The scenario that was open has been deleted since. It opens all the same while it can still be put back. */
function openDeleted(id: string): void {
  const deleted = readDeleted().find((entry) => entry.id === id);
  if (deleted?.scenario) {
    openUnsaved(deleted.scenario);
    const run = () => {
      putBackEntry(deleted);
      openEntry(readEntry(id) ?? deleted);
    };
    return notify(`“${deleted.scenario.name}” was deleted from the Library.`, 'trouble', { label: 'Put it back', run });
  }
  const latest = readLibrary().find((entry) => entry.scenario);
  if (latest) openEntry(latest);
  tabStorage.write('open', JSON.stringify({ id: latest?.id }));
  notify(
    `The scenario that was open has been deleted for good. This is ${latest ? 'your latest other one' : 'an example'}.`,
    'trouble',
  );
}

/** Says so if another tab has just deleted the open scenario, which then lives on in this tab alone. */
function noticeDeletion({ key, newValue }: StorageEvent): void {
  const document = useDocument.getState();
  const seen = known.get(document.id);
  if (!seen || !document.keep || document.isLesson || newValue !== null || entryText(seen.id) !== undefined) return;
  if (key !== null && !key.endsWith(`scenario.${seen.id}`)) return;
  tabStorage.write('open', JSON.stringify({ scenario: document.scenario }));
  const run = () => {
    putBackEntry(seen);
    if (useDocument.getState().id === document.id) save(useDocument.getState());
  };
  notify(`Another tab deleted “${document.scenario.name}” from the Library. It stays open here.`, 'trouble', {
    label: 'Put it back',
    run,
  });
}

/** What this tab had open before it was reloaded; in a new tab, the latest work of any. */
export function restoreWork(): void {
  let latest: Entry | undefined;
  try {
    const { id, scenario } = JSON.parse(tabStorage.read('open') ?? '{}') as { id?: string; scenario?: unknown };
    if (scenario) return openUnsaved(parseScenario(scenario));
    latest = id === undefined ? undefined : readEntry(id);
    if (id !== undefined && !latest) return openDeleted(id);
  } catch {
    latest = undefined;
  }
  if (latest && !latest.scenario)
    notify('The scenario that was open is damaged. Its text is still in the library.', 'trouble');
  if (!latest?.scenario) latest = readLibrary().find((entry) => entry.scenario);
  if (!latest) return;
  openEntry(latest);
  tabStorage.write('open', JSON.stringify({ id: latest.id }));
}

export function startAutosave(): void {
  history().clear();
  let waiting: { document: Document; gesture: symbol; timer: ReturnType<typeof setTimeout> } | undefined;
  const flush = () => {
    if (!waiting) return;
    clearTimeout(waiting.timer);
    const { document } = waiting;
    waiting = undefined;
    save(document);
  };
  useDocument.subscribe((document, before) => {
    const gesture = currentGesture();
    if (gesture && before.keep && document.id === before.id) {
      if (waiting?.gesture !== gesture) flush();
      clearTimeout(waiting?.timer);
      waiting = { document, gesture, timer: setTimeout(flush, PAUSE_MILLISECONDS) };
      return;
    }
    flush();
    const isFirstEdit = !before.keep && !before.isLesson && (before.id === document.id || !known.has(document.id));
    save(document, isFirstEdit ? before.scenario : undefined);
  });
  useLibrary.subscribe((now, before) => {
    if (!now.hasUnsaved || before.hasUnsaved) return;
    notify(
      'The browser’s storage is full or blocked, so your latest work lasts only while this tab is open. Export it, or delete scenarios or versions from the library.',
      'trouble',
    );
  });
  refreshLibrary();
  addEventListener('storage', refreshLibrary);
  addEventListener('storage', noticeDeletion);
  addEventListener('pagehide', flush);
  addEventListener('beforeunload', (event) => {
    flush();
    if (useLibrary.getState().hasUnsaved) event.preventDefault();
  });
}
