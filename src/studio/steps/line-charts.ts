import { ecefToGeodetic } from '../../earth/wgs84';
import { maxOf, minOf } from '../../math/scalar';
import type { Outcome } from '../../planning/evaluation/evaluate';
import type { PointBudget } from '../../planning/evaluation/points';
import type { PlannedAcquisition } from '../../planning/plan';
import type { Hiding } from '../../radar/hiding';
import type { Axis, Chart, Series } from '../charts/chart';
import { ALONG_AXIS } from '../charts/CursorCharts';
import { HIDDEN_COLOUR } from '../ui/palette';
import { alongSeries, distanceSeries } from './along-series';

export const budgetSeries = (
  { evaluation }: PlannedAcquisition,
  label: string,
  value: (budget: PointBudget) => number,
  worstOf = maxOf,
): Series =>
  alongSeries(
    label,
    evaluation.budgets.map((budget) => [budget.point, value(budget)]),
    worstOf,
  );

/** The limit of one of the acquisition's checks, as a chart draws it. */
export function limitOf(
  { evaluation }: PlannedAcquisition,
  label: string,
  signs: readonly number[] = [1],
): Chart['limits'] {
  const check = evaluation.checks.find((each) => each.label === label);
  return check && { label: 'Limit', values: signs.map((sign) => sign * check.bound) };
}

export const budgetChart = (
  planned: PlannedAcquisition,
  title: string,
  y: Axis,
  value: (budget: PointBudget) => number,
): Chart => ({
  title,
  x: ALONG_AXIS,
  y,
  series: [budgetSeries(planned, y.label, value)],
  limits: limitOf(planned, title),
});

export const swathChart = (planned: PlannedAcquisition): Chart => ({
  title: 'Swath width',
  x: ALONG_AXIS,
  y: { label: 'Width', unit: 'km', leastSpan: 0.5 },
  series: [budgetSeries(planned, 'Width', (at) => at.swathWidth / 1000, minOf)],
  limits: limitOf(planned, 'Swath width', [1e-3]),
});

/** Nothing over level ground that is all in sight. */
export function heightChart({ points, evaluation }: PlannedAcquisition): Chart | undefined {
  const heights = points.map((point) => [point, ecefToGeodetic(point.position).height] as const);
  const hidden = (how: Hiding, label: string, colour: number): Series[] => {
    const marks = heights.flatMap(([{ along }, height], i) =>
      evaluation.hiding[i] === how ? [[along, height] as const] : [],
    );
    return marks.length > 0 ? [{ ...distanceSeries(label, marks), colour, style: 'points' }] : [];
  };
  const marks = [...hidden('shadow', 'Shadow', HIDDEN_COLOUR), ...hidden('layover', 'Layover', 4)];
  const values = heights.map(([, height]) => height);
  if (maxOf(values) - minOf(values) < 10 && marks.length === 0) return undefined;
  return {
    title: 'Ground height',
    help: 'Above the WGS84 ellipsoid. Dots mark where the relief hides the ground from this pass, in shadow or layover.',
    x: ALONG_AXIS,
    y: { label: 'Height', unit: 'm' },
    series: [alongSeries('Height', heights), ...marks],
  };
}

export function resolutionChart({ points, evaluation, steering }: PlannedAcquisition): Chart {
  const resolutions = (label: string, { dwells }: Outcome) =>
    alongSeries(
      label,
      points.map((point, i) => [point, dwells[i]?.resolution ?? NaN]),
    );
  const baseline = steering?.baseline.map(({ along, resolution }) => [along, resolution] as const) ?? [];
  const asked = points.map(({ along, resolution }) => [along, resolution] as const);
  const isEvenRequest = asked.every(([, resolution]) => resolution === asked[0][1]);
  const coarsest = maxOf(asked.map(([, resolution]) => resolution));
  // Across a sharp bend a beam at constant speed can be many times coarser, which would flatten the rest.
  const shown = baseline.map(([along, resolution]) => [along, resolution < 2.5 * coarsest ? resolution : NaN] as const);
  return {
    title: 'Azimuth resolution',
    x: ALONG_AXIS,
    y: { label: 'Resolution', unit: 'm', leastSpan: 0.1 * coarsest },
    series: [
      { ...resolutions('As flown', evaluation.flown), colour: 1 },
      { ...resolutions('Design', evaluation.design), colour: 0 },
      ...(isEvenRequest ? [] : [{ ...distanceSeries('Asked', asked), colour: 2, style: 'dashed' as const }]),
      ...(shown.length > 0
        ? [{ ...distanceSeries('Constant speed', shown), colour: 'muted' as const, style: 'dashed' as const }]
        : []),
    ],
  };
}
