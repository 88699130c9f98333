import type { ReactNode } from 'react';
import { Button } from '../ui/Button';
import { Note, ProgressBar, Row } from '../ui/layout';
import { useTrials } from './use-trials';

interface Props<Result> {
  readonly title: string;
  readonly note: string;
  readonly action: string;
  readonly trials: readonly (() => Promise<readonly Result[]>)[];
  readonly show: (results: readonly Result[]) => ReactNode;
}

export function Trials<Result>({ title, note, action, trials, show }: Props<Result>) {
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
      {rows.length > 0 && show(rows)}
      {failures.map((failure) => (
        <Note key={failure}>{failure}</Note>
      ))}
    </section>
  );
}
