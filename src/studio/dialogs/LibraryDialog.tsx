import { Copy, Download, History, Save, Trash2 } from 'lucide-react';
import { useState, type MouseEvent } from 'react';
import type { Scenario } from '../../scenario/scenario';
import { modeNames } from '../modes/names';
import { isOpen, openEntry } from '../state/autosave';
import { namesOfChanges } from '../state/changes';
import { putBackEntry, useLibrary } from '../state/entry-storage';
import { readLibrary, writeEntry, type Entry } from '../state/library';
import { currentScenario, newId, useDocument } from '../state/scenario-store';
import { Button, IconButton } from '../ui/Button';
import { closeDialog, Dialog } from '../ui/Dialog';
import { download } from '../ui/download';
import { countOf } from '../ui/format';
import { Note, Row, Table } from '../ui/layout';
import { Comparison } from './Comparison';
import { DeletedEntries } from './DeletedEntries';
import { deleteRow } from './library-actions';
import { Versions } from './Versions';

const saveCopy = (scenario: Scenario) =>
  writeEntry(newId(), { ...scenario, name: `${scenario.name.slice(0, 190)} (copy)` });

/** Against the newest other entry of its name, as two tabs leave when both edit one scenario. */
function differenceOf({ id, scenario }: Entry, entries: readonly Entry[]): string | undefined {
  const namesakes = entries.filter((entry) => entry.scenario?.name === scenario?.name);
  const other = namesakes.find((entry) => entry.id !== id)?.scenario;
  if (!scenario || !other) return undefined;
  const changes = namesOfChanges(other, scenario);
  const age = namesakes[0].id === id ? 'The newest' : 'An older one';
  const what = changes.slice(0, 2).join(', ').toLowerCase() + (changes.length > 2 ? ' and more' : '');
  return `${age} of this name. ${changes.length > 0 ? `It differs in: ${what}` : 'It is the same as another'}.`;
}

interface RowActions {
  readonly isTicked: boolean;
  readonly tick: () => void;
  readonly remove: (click: MouseEvent) => void;
  /** What tells it from another of the same name. */
  readonly difference?: string;
  readonly showVersions: () => void;
}

function rowOf(entry: Entry, { isTicked, tick, remove, showVersions, difference }: RowActions) {
  const { scenario, savedAt, text, versions } = entry;
  const name = scenario?.name || 'Unnamed';
  const deletion = (
    <IconButton icon={Trash2} label={`Delete ${scenario ? name : 'the damaged entry'}`} onClick={remove} />
  );
  if (!scenario) {
    const rescue = (
      <IconButton
        icon={Download}
        label="Save its text"
        onClick={() => download('damaged-scenario.txt', text, 'text/plain')}
      />
    );
    return [
      '',
      'A damaged entry, or one from a newer Meander',
      '',
      '',
      '',
      <Row key="actions">
        {rescue}
        {deletion}
      </Row>,
    ];
  }
  return [
    <input key="tick" type="checkbox" aria-label={`Compare ${name}`} checked={isTicked} onChange={tick} />,
    <div key="name">
      <strong>{name}</strong>
      {difference && <Note>{difference}</Note>}
    </div>,
    modeNames[scenario.mode.type],
    new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
    versions.length > 1 && (
      <Button
        key="versions"
        look="quiet"
        icon={History}
        aria-label={`${versions.length} versions of ${name}`}
        onClick={showVersions}
      >
        {countOf(versions.length, 'version')}
      </Button>
    ),
    <Row key="actions">
      <Button aria-label={`Open ${name}`} disabled={isOpen(entry)} onClick={() => (openEntry(entry), closeDialog())}>
        {isOpen(entry) ? 'Is open' : 'Open'}
      </Button>
      <IconButton icon={Copy} label={`Copy ${name}`} onClick={({ detail }) => detail <= 1 && saveCopy(scenario)} />
      {deletion}
    </Row>,
  ];
}

export default function LibraryDialog() {
  // Subscribes, so that changes from any tab show.
  useLibrary();
  const isKept = useDocument(({ keep, isLesson }) => keep || isLesson);
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [deleted, setDeleted] = useState<Entry>();
  const [shownId, setShownId] = useState<string>();
  const entries = readLibrary();
  const shown = entries.find(({ id }) => id === shownId);
  if (shown) {
    return (
      <Dialog title="Library" wide>
        <Versions entry={shown} onBack={() => setShownId(undefined)} />
      </Dialog>
    );
  }

  const pair = ticked.flatMap((id) => entries.find((entry) => entry.id === id)?.text ?? []);
  const rows = entries.map((entry) =>
    rowOf(entry, {
      isTicked: ticked.includes(entry.id),
      tick: () =>
        setTicked(ticked.includes(entry.id) ? ticked.filter((id) => id !== entry.id) : [...ticked.slice(-1), entry.id]),
      remove: (click) => deleteRow(entry, click) && setDeleted(entry),
      difference: differenceOf(entry, entries),
      showVersions: () => setShownId(entry.id),
    }),
  );

  return (
    <Dialog title="Library" wide>
      <Row>
        <Button
          icon={Save}
          onClick={() => (isKept ? saveCopy(currentScenario()) : useDocument.setState({ keep: true }))}
        >
          {isKept ? 'Save a copy of the open scenario' : 'Keep the open scenario'}
        </Button>
        {deleted && <Button onClick={() => (putBackEntry(deleted), setDeleted(undefined))}>Undo the deletion</Button>}
        <Note>Every scenario that you change is saved here, in this browser. Tick two to compare them.</Note>
      </Row>
      {rows.length > 0 && (
        <Table label="Saved scenarios" header={['', 'Name', 'Mode', 'Saved', 'History', '']} rows={rows} plain />
      )}
      {pair.length === 2 && <Comparison key={pair.join()} ids={ticked} />}
      <DeletedEntries />
    </Dialog>
  );
}
