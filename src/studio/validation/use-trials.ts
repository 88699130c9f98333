import { useEffect, useRef, useState } from 'react';
import { explanationOf } from '../state/notices';

/** Runs slow trials one after another, on request, and keeps their rows. Closing the page stops it after the one in hand. */
export function useTrials<Row>(trials: readonly (() => Promise<readonly Row[]>)[]) {
  const [state, setState] = useState<{ rows: readonly Row[]; failures: readonly string[]; done?: number }>({
    rows: [],
    failures: [],
  });
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  const run = async () => {
    setState({ rows: [], failures: [], done: 0 });
    for (const [i, trial] of trials.entries()) {
      if (!isOpen.current) return;
      const found = await trial().catch(explanationOf);
      setState(({ rows, failures }) => ({
        ...(typeof found === 'string'
          ? { rows, failures: [...failures, found] }
          : { rows: [...rows, ...found], failures }),
        done: i + 1 < trials.length ? (i + 1) / trials.length : undefined,
      }));
    }
  };
  return { ...state, start: () => void run() };
}
