import { shortcuts } from '../shell/shortcuts';
import { Dialog } from '../ui/Dialog';
import { Note, Row, Table } from '../ui/layout';

export default function ShortcutsDialog() {
  const rows = shortcuts.map(({ keys, does }) => [
    <Row key="keys">
      {keys.map((key) => (
        <kbd key={key}>{key}</kbd>
      ))}
    </Row>,
    does,
  ]);
  return (
    <Dialog title="Keyboard shortcuts">
      <Table label="Shortcuts" header={['Keys', 'Action']} rows={rows} plain />
      <Note>
        On a Mac, use ⌘ for Ctrl. With the globe in focus, the arrow keys pan, and + and − zoom. The Vertices table of
        the Target step edits the line without a mouse.
      </Note>
    </Dialog>
  );
}
