import { readDeleted } from '../state/library';
import { Button } from '../ui/Button';
import { Note, Row, Section, Table } from '../ui/layout';
import { deleteRowForGood, putBackRow } from './library-actions';

export function DeletedEntries() {
  const rows = readDeleted().map((entry) => {
    const { scenario } = entry;
    const name = scenario ? scenario.name || 'Unnamed' : 'A damaged entry';
    return [
      name,
      <Row key="actions">
        <Button aria-label={`Put back ${name}`} onClick={(click) => putBackRow(entry, click)}>
          Put back
        </Button>
        <Button
          look="quiet"
          aria-label={`Delete for good: ${name}`}
          onClick={(click) => void deleteRowForGood(entry, click)}
        >
          Delete for good…
        </Button>
      </Row>,
    ];
  });
  if (rows.length === 0) return null;
  return (
    <Section title={`Deleted (${rows.length})`} folded>
      <Note>These stay, with their versions, until the browser’s storage is full.</Note>
      <Table label="Deleted scenarios" header={['Name', '']} rows={rows} plain />
    </Section>
  );
}
