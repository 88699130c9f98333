import { useMemo, useState } from 'react';
import { linspace, maxOf, minOf } from '../../../math/scalar';
import { keptShare } from '../../../planning/modes/range-sweep/design';
import {
  conventionalOperations,
  conventionalSamples,
  polarFormatOperations,
  sweepSamples,
  type SampleCount,
} from '../../../planning/modes/range-sweep/cost';
import type { WindowTrace } from '../../../planning/modes/range-sweep/timing';
import type { Chart } from '../../charts/chart';
import { TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { LineChart } from '../../charts/LineChart';
import { withVariableInterval } from '../../steps/timing/variable-interval';
import { NumberField, SelectField, SwitchField } from '../../ui/fields';
import { formatPercent, formatQuantity } from '../../ui/format';
import { Figures, Note, Section } from '../../ui/layout';
import { usePalette } from '../../ui/palette';
import { fillBand } from '../bands';
import { SceneSummary } from '../common';
import { designPanel, editMode, useDesign, useMode, type DesignProps } from '../mode-state';

type Props = DesignProps<'range-sweep'>;
const edit = editMode<'range-sweep'>;

export function SweepTask() {
  const { rangeResolutionM } = useMode<'range-sweep'>();
  return (
    <Section title="Range sweep">
      <SceneSummary />
      <NumberField
        label="Range resolution"
        help="On the ground, across the strip. It sets the bandwidth, in place of the radar’s own."
        unit="m"
        value={rangeResolutionM}
        onChange={(value) => edit({ rangeResolutionM: value })}
      />
    </Section>
  );
}

export function SweepWaveform() {
  const { adjustParameters } = useMode<'range-sweep'>();
  const design = useDesign('range-sweep');
  return (
    <Section title="Waveform">
      <SwitchField
        label="Parameter adjusting"
        help="Changes the carrier and the chirp rate from pulse to pulse, so that all pulses cover one band of range wavenumbers."
        value={adjustParameters}
        onChange={(value) => edit({ adjustParameters: value })}
      />
      {design && (
        <Figures
          figures={[
            {
              label: 'Range resolution',
              help: 'What the band that all pulses share can resolve, across the strip.',
              value: formatQuantity(design.geometry.rangeResolution / keptShare(design), 'm'),
            },
          ]}
        />
      )}
    </Section>
  );
}

export function SweepTiming() {
  const { continuousInterval, oversampling } = useMode<'range-sweep'>();
  const timing = useDesign('range-sweep')?.timing;
  const vary = (value: boolean) =>
    value
      ? void withVariableInterval(({ mode }) => void Object.assign(mode, { continuousInterval: true }))
      : edit({ continuousInterval: false });
  const crossings = timing?.nadirCrossings.map(({ start, end }) => `${start.toFixed(1)} to ${end.toFixed(1)} s`);
  return (
    <>
      <Section title="Pulse interval">
        <SwitchField
          label="Varies continuously"
          help="The interval follows the slant range, which keeps the echo in the middle of its window."
          value={continuousInterval}
          onChange={vary}
        />
        <NumberField
          label="Oversampling"
          help="The margin on both sampling rates after dechirping."
          unit="×"
          value={oversampling}
          onChange={(value) => edit({ oversampling: value })}
        />
        {timing && (
          <Figures
            figures={[
              {
                label: 'Nadir crossings',
                help: 'When the nadir return compresses to a range inside the strip, and so shows in the image.',
                value: crossings?.slice(0, 3).join(', ') || 'none',
              },
              {
                label: 'Nadir overlap',
                help: 'The share of the echoes that overlap a nadir return in time. This mode keeps them.',
                value: formatPercent(timing.nadirOverlap, 2),
              },
            ]}
          />
        )}
      </Section>
      <SweepWaveform />
    </>
  );
}

function ReceiveWindow({ design: { timing }, planned }: Props) {
  const palette = usePalette();
  const charts = useMemo(() => {
    const pulse = 1e6 * planned.acquisition.radar.pulseWidthS;
    const top = 1e6 * maxOf(timing.continuous.interval) + pulse / 2;
    const chartOf = (title: string, { interval, echoStart, echoEnd, loss }: WindowTrace): Chart => {
      const { times } = timing;
      const [intervals, starts, ends] = [interval, echoStart, echoEnd].map((values) =>
        values.map((value) => 1e6 * value),
      );
      const level = (value: number) => times.map(() => value);
      return {
        title: `${title}: ${formatPercent(loss, 2)} lost`,
        help: 'Where the echo of the whole beam lies between the two transmissions that it arrives between.',
        x: TIME_AXIS,
        y: { label: 'After a pulse', unit: 'µs', range: [0, top] },
        series: [{ label: 'Echo’s middle', x: times, y: starts.map((start, i) => (start + ends[i]) / 2) }],
        backdrop: {
          legend: [
            { label: 'Echo', colour: `${palette.series[0]}66`, mark: 'area' },
            { label: 'Transmitting', colour: `${palette.series[1]}66`, mark: 'area' },
            ...(timing.nadirCrossings.length > 0
              ? [{ label: 'Nadir crossing', colour: palette.muted, mark: 'area' as const }]
              : []),
          ],
          paint(painter) {
            fillBand(painter, times, [level(0), level(pulse)], palette.series[1], 0.4);
            fillBand(painter, times, [intervals, intervals.map((value) => value + pulse)], palette.series[1], 0.4);
            fillBand(painter, times, [starts, ends], palette.series[0], 0.4);
            for (const { start, end } of timing.nadirCrossings) {
              fillBand(
                painter,
                [start, end],
                [
                  [0, 0],
                  [top / 16, top / 16],
                ],
                palette.muted,
                1,
              );
            }
          },
        },
        table: () => [
          ['Time (s)', 'Interval (µs)', 'Echo start (µs)', 'Echo end (µs)'],
          ...times.map((time, i) => [time, intervals[i], starts[i], ends[i]]),
        ],
      };
    };
    return [chartOf('Continuous interval', timing.continuous), chartOf('Constant interval', timing.constant)];
  }, [timing, planned, palette]);
  return <TimeCharts planned={planned} charts={charts} />;
}

function Wavenumbers({ design: { support, pulseBand, keptBand, fixedCarrierBand } }: Props) {
  const palette = usePalette();
  const charts = useMemo(() => {
    const middle = (pulseBand.low + pulseBand.high) / 2;
    const half = (pulseBand.high - pulseBand.low) / 2;
    const order = support.along.map((_, i) => i).sort((a, b) => support.along[a] - support.along[b]);
    const range = [minOf(support.across) - 1.2 * half, maxOf(support.across) + 1.2 * half] as const;
    const chartOf = (title: string, isAdjusted: boolean): Chart => {
      const tunings = order.map((i) => (isAdjusted ? middle / support.across[i] : 1));
      const [xs, middles] = [support.along, support.across].map((values) =>
        order.map((i, k) => values[i] * tunings[k]),
      );
      const kept = isAdjusted ? pulseBand : fixedCarrierBand;
      const edges = [-1, 1].map((side) => middles.map((value) => value * (1 + (side * half) / middle)));
      const isFlown = isAdjusted === (keptBand.low === pulseBand.low);
      return {
        title: isFlown ? `${title}, as planned` : title,
        help: 'The wavenumbers that the pulses cover on the ground. The height of the band that they share sets the range resolution.',
        x: { label: 'Along the strip', unit: 'rad/m' },
        y: { label: 'Across', unit: 'rad/m', range },
        series: [{ label: 'Carrier', x: xs, y: middles }],
        backdrop: {
          legend: [
            { label: 'Pulses', colour: `${palette.series[0]}55`, mark: 'area' },
            {
              label: `Kept, ${formatPercent(keptShare({ keptBand: kept, pulseBand }), 2)}`,
              colour: `${palette.series[2]}88`,
              mark: 'area',
            },
          ],
          paint(painter) {
            fillBand(painter, xs, [edges[0], edges[1]], palette.series[0], 0.3);
            fillBand(painter, xs, [xs.map(() => kept.low), xs.map(() => kept.high)], palette.series[2], 0.4);
          },
        },
        table: () => [
          ['Along (rad/m)', 'Lowest across (rad/m)', 'Highest across (rad/m)'],
          ...xs.map((x, i) => [x, edges[0][i], edges[1][i]]),
        ],
      };
    };
    return [chartOf('Adjusted', true), chartOf('Fixed carrier', false)];
  }, [support, pulseBand, keptBand, fixedCarrierBand, palette]);
  return charts.map((chart) => <LineChart key={chart.title} chart={chart} />);
}

const sides = { length: 'Length', width: 'Width' };

function Cost({ design: { geometry, strip } }: Props) {
  const [varied, setVaried] = useState<keyof typeof sides>('length');
  const [charts, here] = useMemo(() => {
    const width = Math.max(strip.width, 100);
    const own = varied === 'length' ? strip.length : width;
    const metres = linspace(own / 10, 2 * own, 39);
    const countsBy = (samples: typeof sweepSamples) =>
      metres.map((size) =>
        varied === 'length' ? samples(geometry, size, width) : samples(geometry, strip.length, size),
      );
    const sweep = countsBy(sweepSamples);
    const plain = countsBy(conventionalSamples);
    const series = (label: string, counts: SampleCount[], valueOf: (count: SampleCount) => number) => ({
      label,
      x: metres.map((size) => size / 1000),
      y: counts.map(valueOf),
    });
    const millions = ({ range, azimuth }: SampleCount) => (range * azimuth) / 1e6;
    const x = { label: `Strip ${varied}`, unit: 'km' };
    const both: Chart[] = [
      {
        title: 'Samples',
        help: 'The least that hold the strip: after dechirping for range sweep, and for a sliding spotlight along the track that covers the same ground.',
        x,
        y: { label: 'Samples', unit: 'million' },
        series: [series('Range sweep', sweep, millions), series('Sliding spotlight', plain, millions)],
      },
      {
        title: 'Operations',
        help: 'The modified polar format algorithm on the sweep, against range-Doppler (RDA), chirp scaling (CSA) and range migration (RMA) on the sliding spotlight. Interpolation has 8 points, as in the paper.',
        x,
        y: { label: 'Operations', unit: 'GFLOP' },
        series: [
          series('Polar format', sweep, (count) => polarFormatOperations(count) / 1e9),
          series('RDA', plain, (count) => conventionalOperations(count).rangeDoppler / 1e9),
          series('CSA', plain, (count) => conventionalOperations(count).chirpScaling / 1e9),
          series('RMA', plain, (count) => conventionalOperations(count).rangeMigration / 1e9),
        ],
      },
    ];
    return [both, own / 1000];
  }, [geometry, strip, varied]);
  return (
    <div className="with-aside">
      <div className="stack">
        <SelectField
          label="Vary"
          help="Which side of the strip the charts vary."
          options={sides}
          value={varied}
          onChange={setVaried}
        />
        <Note>The upright line marks this strip.</Note>
      </div>
      {charts.map((chart) => (
        <LineChart key={chart.title} chart={chart} cursor={here} />
      ))}
    </div>
  );
}

export const receiveWindowPanel = designPanel('range-sweep', 'Receive window', ReceiveWindow);
export const wavenumbersPanel = designPanel('range-sweep', 'Wavenumbers', Wavenumbers);
export const costPanel = designPanel('range-sweep', 'Cost', Cost);
