import { parseScenario, type Scenario } from '../../scenario/scenario';
import { entryText, libraryChanged, readEntry, readLibrary, useLibrary, writeEntry, type Entry } from './library';
import { notify } from './notices';
import { history, newId, openScenario, useDocument, type Document } from './scenario-store';
import { tabStorage } from './storage';
import { flyTo } from './view-store';

const PAUSE_MILLISECONDS = 250;

/** Each entry as this tab last saw it. If storage holds something else, another tab has written since. */
const known = new Map<string, string>();
/** Where this tab's edits go once another tab has taken their entry. */
const forks = new Map<string, string>();

const entryIdOf = (documentId: string): string => forks.get(documentId) ?? documentId;
export const isOpen = (entry: Entry): boolean => entry.id === entryIdOf(useDocument.getState().id);

function save({ scenario, id: documentId, keep, isLesson }: Document): void {
  if (isLesson) return;
  let id = entryIdOf(documentId);
  if (!keep) {
    tabStorage.write('open', JSON.stringify({ scenario }));
    return;
  }
  const stored = entryText(id);
  if (stored !== undefined && stored !== known.get(id)) {
    forks.set(documentId, (id = newId()));
    notify('Another tab has changed this scenario too. Both versions are kept in the library.');
  }
  known.set(id, writeEntry(id, scenario));
  tabStorage.write('open', JSON.stringify({ id }));
}

export function openEntry({ id, scenario, text }: Entry): void {
  if (!scenario) return;
  known.set(id, text);
  forks.delete(id);
  openScenario(scenario, { id, keep: true });
  flyTo({ kind: 'target' });
}

function openUnsaved(scenario: Scenario): void {
  openScenario(scenario);
  flyTo({ kind: 'target' });
}

/** What this tab had open before it was reloaded; in a new tab, the latest work of any. */
export function restoreWork(): void {
  let latest: Entry | undefined;
  try {
    const { id, scenario } = JSON.parse(tabStorage.read('open') ?? '{}') as { id?: string; scenario?: unknown };
    if (scenario) return openUnsaved(parseScenario(scenario));
    latest = id === undefined ? undefined : readEntry(id);
  } catch {
    latest = undefined;
  }
  if (latest && !latest.scenario)
    notify('The scenario that was open is damaged. Its text is still in the library.', 'trouble');
  if (!latest?.scenario) latest = readLibrary().find((entry) => entry.scenario);
  if (latest) openEntry(latest);
}

export function startAutosave(): void {
  history().clear();
  let waiting: { document: Document; timer: number } | undefined;
  const flush = () => {
    if (!waiting) return;
    clearTimeout(waiting.timer);
    const { document } = waiting;
    waiting = undefined;
    save(document);
  };
  useDocument.subscribe((document, before) => {
    if (document.id !== before.id) flush();
    clearTimeout(waiting?.timer);
    waiting = { document, timer: window.setTimeout(flush, PAUSE_MILLISECONDS) };
  });
  useLibrary.subscribe((now, before) => {
    if (!now.hasUnsaved || before.hasUnsaved) return;
    notify(
      'The browser’s storage is full or blocked, so your work lasts only while this page is open. Export it, or delete scenarios from the library.',
      'trouble',
    );
  });
  addEventListener('storage', libraryChanged);
  addEventListener('pagehide', flush);
  addEventListener('beforeunload', (event) => {
    flush();
    if (useLibrary.getState().hasUnsaved) event.preventDefault();
  });
}
