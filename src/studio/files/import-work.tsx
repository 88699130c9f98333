import { useEffect, useState, type ReactNode } from 'react';
import type { Scenario } from '../../scenario/scenario';
import { explanationOf, notify } from '../state/notices';
import { currentScenario, tryEdit } from '../state/scenario-store';
import { closeDialog } from '../ui/Dialog';
import { ProgressBar } from '../ui/layout';
import { forgetSource } from './import-source';

interface Outcome<Result> {
  readonly result?: Result;
  readonly failure?: string;
}

/** Runs `work` whenever it is another function. It is empty meanwhile, and a late answer is dropped. */
export function useOutcome<Result>(work: () => Promise<Result>): Outcome<Result> {
  const [last, setLast] = useState<Outcome<Result> & { of?: unknown }>({});
  useEffect(() => {
    let isWanted = true;
    work().then(
      (result) => isWanted && setLast({ of: work, result }),
      (error: unknown) => isWanted && setLast({ of: work, failure: explanationOf(error) }),
    );
    return () => void (isWanted = false);
  }, [work]);
  return last.of === work ? last : {};
}

export const Refusal = ({ children }: { children?: ReactNode }) =>
  children ? (
    <p className="problem trouble import-refusal" role="alert">
      {children}
    </p>
  ) : null;

/** What was assumed, converted or left out. */
export const Notes = ({ notes }: { notes: readonly string[] }) =>
  notes.length > 0 && (
    <ul className="note import-notes" aria-label="Notes" tabIndex={0}>
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );

/** Stands in for a result that has not come, or never will. */
export const Awaited = ({ failure }: { failure?: string }) =>
  failure ? <Refusal>{failure}</Refusal> : <ProgressBar label="Reading" />;

export function closeImport(): void {
  forgetSource();
  closeDialog();
}

/** Makes the change as one undo step, says so, runs `after` and closes the dialog; or returns why it cannot. */
export function applyImport(
  change: (scenario: Scenario) => Scenario,
  said: string,
  after?: () => void,
): string | undefined {
  const refusal = tryEdit(() => change(currentScenario()));
  if (refusal) return refusal;
  closeImport();
  notify(said);
  after?.();
  return undefined;
}
