import type { ReactNode } from 'react';
import { Button } from '../ui/Button';
import { Note, ProgressBar, Row, Table } from '../ui/layout';
import { useTrials } from './use-trials';

interface Props {
  readonly title: string;
  readonly note: string;
  readonly action: string;
  readonly header: readonly string[];
  readonly trials: readonly (() => Promise<readonly (readonly ReactNode[])[]>)[];
}

export function Trials({ title, note, action, header, trials }: Props) {
  const { rows, failures, done, start } = useTrials(trials);
  return (
    <section className="stack">
      <h3>{title}</h3>
      <Note>{note}</Note>
      <Row>
        <Button disabled={done !== undefined} onClick={start}>
          {action}
        </Button>
        {done !== undefined && <ProgressBar label={title} share={done || undefined} />}
      </Row>
      {rows.length > 0 && <Table label={title} header={header} rows={rows} />}
      {failures.map((failure) => (
        <Note key={failure}>{failure}</Note>
      ))}
    </section>
  );
}
