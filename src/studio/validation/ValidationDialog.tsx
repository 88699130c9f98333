import { useEffect, useState } from 'react';
import type { FigureSet } from '../../validation/figure-set';
import { explanationOf } from '../state/notices';
import { sidePlanner } from '../state/plan-store';
import { Dialog } from '../ui/Dialog';
import { ProgressBar } from '../ui/layout';
import { Benchmark } from './Benchmark';
import { FigureTable } from './FigureTable';
import { FocusCheck } from './FocusCheck';
import './validation.css';

export default function ValidationDialog() {
  const [sets, setSets] = useState<readonly FigureSet[] | string>();
  useEffect(
    () =>
      void sidePlanner((api) => api.plannedFigures())
        .catch(explanationOf)
        .then(setSets),
    [],
  );
  return (
    <Dialog title="Validation" wide>
      <p>
        Every figure under “Here” is computed in this browser, now, by the code that the studio plans and focuses with.
        Each table is of one plan. Where a figure follows from the inputs, its agreement proves little.
      </p>
      <Benchmark />
      <FocusCheck />
      {sets === undefined && <ProgressBar label="Recomputing the papers’ figures" />}
      {typeof sets === 'string' && <p role="alert">{sets}</p>}
      {typeof sets === 'object' && sets.map((set) => <FigureTable key={set.title} {...set} />)}
    </Dialog>
  );
}
