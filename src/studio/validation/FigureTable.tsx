import type { ComparedFigure, FigureSet } from '../../validation/figure-set';
import { formatNumber, formatQuantity, withUnit } from '../ui/format';
import { Note, Table } from '../ui/layout';

const signed = (value: number): string => (value > 0 ? '+' : '') + formatNumber(value, 2);

function differenceOf({ published, computed, unit }: ComparedFigure): string {
  if (unit === 'dB') return withUnit(signed(Number((computed - published).toFixed(2)) + 0), 'dB');
  const ratio = computed / published;
  if (ratio > 2 || ratio < 0.5) return `× ${formatNumber(ratio, 2)}`;
  return withUnit(signed(Number((100 * (ratio - 1)).toFixed(1)) + 0), '%');
}

export function FigureTable({ title, description, figures }: FigureSet) {
  const rows = figures.map((figure) => [
    figure.label,
    formatQuantity(figure.published, figure.unit, 5),
    <strong key="computed">{formatQuantity(figure.computed, figure.unit, 4)}</strong>,
    differenceOf(figure),
    <Note key="note">
      {figure.restatesInput && <span className="restated">Follows from the inputs</span>} {figure.note}
    </Note>,
  ]);
  return (
    <section className="validation stack">
      <h3>{title}</h3>
      <Note>{description}</Note>
      <Table label={title} header={['Figure', 'Published', 'Here', 'Difference', 'Why']} rows={rows} plain />
    </section>
  );
}
