import { useEffect, useState } from 'react';
import type { PaperFigure } from '../../planning/modes/paper-figures';
import { explanationOf } from '../state/notices';
import { sidePlanner } from '../state/plan-store';
import { Dialog } from '../ui/Dialog';
import { formatQuantity } from '../ui/format';
import { Note, ProgressBar, Table } from '../ui/layout';
import { Benchmark } from './Benchmark';
import { FocusCheck } from './FocusCheck';
import './validation.css';

const sources: Readonly<Record<string, string>> = {
  'lj2-01': 'Terrain matching: Wang et al., “First Demonstration of Spaceborne SAR Terrain Matching Curved Imaging”',
  'range-sweep': 'Range-sweep sliding spotlight',
  'inverse-sliding': 'Inverse sliding spotlight',
  'streaming-spotlight': 'Streaming spotlight',
  meo: 'Medium Earth orbit',
  noise: 'Radar budgets, as quoted by NASA’s InstruPy',
};

function Source({ title, figures }: { title: string; figures: readonly PaperFigure[] }) {
  const rows = figures.map(({ label, published, computed, unit, note }) => [
    label,
    formatQuantity(published, unit, 4),
    <strong key="computed">{formatQuantity(computed, unit)}</strong>,
    <Note key="note">{note}</Note>,
  ]);
  return (
    <section className="validation stack">
      <h3>{title}</h3>
      <Table label={title} header={['Figure', 'Published', 'Here', 'Why they differ, or agree']} rows={rows} plain />
    </section>
  );
}

export default function ValidationDialog() {
  const [figures, setFigures] = useState<readonly PaperFigure[] | string>();
  useEffect(
    () =>
      void sidePlanner((api) => api.paperFigures())
        .catch(explanationOf)
        .then(setFigures),
    [],
  );
  return (
    <Dialog title="Validation" wide>
      <p>
        Every figure under “Here” is computed in this browser, now, by the code that the studio plans and images with.
      </p>
      <div className="columns">
        <FocusCheck />
        <Benchmark />
      </div>
      {figures === undefined && <ProgressBar label="Recomputing the papers’ figures" />}
      {typeof figures === 'string' && <p role="alert">{figures}</p>}
      {typeof figures === 'object' &&
        Object.entries(sources).map(([id, title]) => (
          <Source key={id} title={title} figures={figures.filter(({ example }) => example === id)} />
        ))}
    </Dialog>
  );
}
