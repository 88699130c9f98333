import { SECONDS_PER_DAY, utcToSeconds } from '../../../earth/time';
import { decibels, degrees, maxOf, mean, minOf } from '../../../math/scalar';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { PlannedAcquisition } from '../../../planning/plan';
import { delaysOf } from '../../../planning/timing/delays';
import { phaseHistoryOf, type PhaseHistory } from '../../../studies/phase-history';
import type { Axis, Chart } from '../../charts/chart';
import { ALONG_AXIS, TIME_AXIS } from '../../charts/CursorCharts';
import { compressedChart, dopplerChart, echoChart, phaseChart } from '../../signal/charts';
import { motionSeries } from '../../steps/beam/beam-charts';
import { budgetSeries, resolutionChart } from '../../steps/line-charts';
import { baselineChart } from '../../steps/passes/likeness-charts';
import { acquisitionsOn } from '../../steps/passes/pass-use';
import { diagramOf, lostRanges } from '../../steps/timing/timing-chart';
import type { Palette } from '../../ui/palette';
import type { Snapshot } from './snapshots';

/** Nothing if the plan has nothing to show of its kind. */
export type ChartMaker = (snapshot: Snapshot, palette: Palette) => Chart | undefined;

const ofAcquisition =
  (make: (planned: PlannedAcquisition, palette: Palette) => Chart | undefined): ChartMaker =>
  ({ plan: { acquisitions } }, palette) =>
    acquisitions.length > 0 ? make(acquisitions[0], palette) : undefined;

const ofHistory = (make: (history: PhaseHistory) => Chart) =>
  ofAcquisition((planned) => {
    const history = phaseHistoryOf(planned);
    return history && make(history);
  });

const inDecibels = (title: string, ratios: Record<string, 'nesz' | 'azimuthAmbiguity' | 'rangeAmbiguity'>) =>
  ofAcquisition((planned) => ({
    title,
    x: ALONG_AXIS,
    y: { label: 'Level', unit: 'dB' },
    series: Object.entries(ratios).map(([label, key]) => budgetSeries(planned, label, (at) => decibels(at[key]))),
  }));

/** The timing diagram, with what a constant PRF loses drawn into it. */
function timingChart(planned: PlannedAcquisition, palette: Palette): Chart {
  const delays = delaysOf(planned.acquisition, planned.acquisition.flown);
  const diagram = diagramOf(planned, delays, palette);
  const prf = planned.segments.length === 1 ? planned.segments[0].prf : undefined;
  return {
    ...diagram,
    backdrop: {
      legend: [...(diagram.backdrop?.legend?.slice(0, 3) ?? []), { label: 'Lost', colour: palette.danger }],
      paint(painter) {
        diagram.backdrop?.paint(painter);
        if (!prf) return;
        const { context, x, y, ratio } = painter;
        context.fillStyle = palette.danger;
        for (const [from, to] of lostRanges(planned, delays, prf))
          context.fillRect(x(from), y(prf) - 4 * ratio, x(to) - x(from), 8 * ratio);
      },
    },
  };
}

function passesChart({ plan, scenario: { window } }: Snapshot): Chart {
  const marks = (label: string, passes: readonly Opportunity[]) => ({
    label,
    x: passes.map(({ time }) => (time - utcToSeconds(window.startUtc)) / SECONDS_PER_DAY),
    y: passes.map(({ incidence }) => degrees(mean(incidence))),
    style: 'points' as const,
  });
  const passes = plan.opportunities.toSorted((a, b) => a.time - b.time);
  const used = passes.filter((pass) => acquisitionsOn(plan, pass).length > 0);
  return {
    title: 'Passes',
    x: { label: 'Time', unit: 'days', range: [0, window.days] },
    y: { label: 'Incidence', unit: '°' },
    series: [
      { ...marks('Pass', passes), colour: 'muted' },
      { ...marks('Used', used), colour: 1 },
    ],
  };
}

export const planCharts = {
  echo: ofAcquisition(({ acquisition }) => echoChart(acquisition, acquisition.duration / 2)),
  compression: ofAcquisition(({ acquisition }) => compressedChart(acquisition.radar)),
  phase: ofHistory(phaseChart),
  doppler: ofHistory(dopplerChart),
  timing: ofAcquisition(timingChart),
  resolution: ofAcquisition((planned) => resolutionChart({ ...planned, steering: undefined })),
  roll: ofAcquisition((planned) => ({
    title: 'Roll',
    x: TIME_AXIS,
    y: { label: 'Angle', unit: '°' },
    series: [motionSeries(planned, 'Roll', (at) => degrees(at.roll))],
  })),
  noise: inDecibels('Noise', { NESZ: 'nesz' }),
  ambiguities: inDecibels('Ambiguities', { Azimuth: 'azimuthAmbiguity', Range: 'rangeAmbiguity' }),
  passes: passesChart,
  baseline: ({ plan }) => {
    const repeat = plan.acquisitions.find((planned) => planned.repeat)?.repeat;
    return repeat && baselineChart(repeat.places, ALONG_AXIS);
  },
} satisfies Record<string, ChartMaker>;

/** A chart on axes that hold another one too, so that the two can be compared by eye. */
export function onSharedAxes(chart: Chart, other: Chart | undefined): Chart {
  const shared = (name: 'x' | 'y', padding: number): Axis => {
    const values = [chart, other ?? chart]
      .flatMap((each) => each[name].range ?? each.series.flatMap((series) => Array.from(series[name])))
      .filter(Number.isFinite);
    const low = minOf(values);
    const high = maxOf(values);
    const pad = chart[name].range ? 0 : padding * (high - low);
    return high > low ? { ...chart[name], range: [low - pad, high + pad] } : chart[name];
  };
  return { ...chart, x: shared('x', 0), y: shared('y', 0.1) };
}
