import { Square, StepForward } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { maxOf, mean } from '../../../math/scalar';
import { PHASE_LIMIT } from '../../../radar/range-model';
import type { Chart } from '../../charts/chart';
import { TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { LineChart } from '../../charts/LineChart';
import { setView } from '../../state/view-store';
import { Button } from '../../ui/Button';
import { NumberField, SelectField, SwitchField } from '../../ui/fields';
import { formatQuantity } from '../../ui/format';
import { Figures, Note, Row, Section } from '../../ui/layout';
import { PrfField } from '../common';
import { designPanel, editMode, useDesign, useMode, type DesignProps } from '../mode-state';
import { measureUpTo, stopStreaming, streamThePass, useStreamRun } from './stream-run';
import { useStreamedCount, useStreaming } from './streamed';

type Props = DesignProps<'streaming-spotlight'>;
const edit = editMode<'streaming-spotlight'>;

export function Subapertures() {
  const { subaperturePulses } = useMode<'streaming-spotlight'>();
  const design = useDesign('streaming-spotlight');
  return (
    <Section title="Pulses and subapertures">
      <PrfField />
      <NumberField
        label="Subaperture length"
        help="At least 32 pulses. With 0, it is the largest power of two that the PRF holds beside the scene."
        unit="pulses"
        value={subaperturePulses}
        onChange={(value) => edit({ subaperturePulses: value })}
      />
      {design && (
        <Figures
          figures={[{ label: 'Subapertures', value: `${design.subapertures} of ${design.subaperturePulses} pulses` }]}
        />
      )}
    </Section>
  );
}

const models = { curved: 'Curved orbit', hyperbolic: 'Straight line' };

export function StreamingProcessor() {
  const { rangeModel } = useMode<'streaming-spotlight'>();
  const design = useDesign('streaming-spotlight');
  const count = useStreamedCount();
  const followsCursor = useStreaming((state) => state.followsCursor);
  const isRunning = useStreamRun((state) => state.isRunning);
  return (
    <Section title="Streaming">
      <Row>
        <Button
          look="primary"
          icon={isRunning ? Square : StepForward}
          disabled={!design}
          onClick={() => (isRunning ? stopStreaming() : void streamThePass())}
        >
          {isRunning ? 'Stop streaming' : 'Stream the pass'}
        </Button>
      </Row>
      <SwitchField
        label="Follow the time cursor"
        help="The image holds only the subapertures that have been recorded by the cursor’s time. Playing the pass turns this on."
        value={followsCursor}
        onChange={(value) => {
          stopStreaming();
          useStreaming.setState({ followsCursor: value });
        }}
      />
      {design && count && (
        <Figures
          figures={[
            { label: 'Subapertures added', value: `${count} of ${design.subapertures}` },
            { label: 'Resolution so far', value: formatQuantity(design.resolutions[count - 1], 'm') },
          ]}
        />
      )}
      <SelectField
        label="Range model"
        help="What the processor takes the orbit to be. The echoes always come from the true one."
        options={models}
        value={rangeModel}
        onChange={(value) => edit({ rangeModel: value })}
      />
    </Section>
  );
}

function Stream({ design }: Props) {
  const count = useStreamedCount() ?? 0;
  const followsCursor = useStreaming((state) => state.followsCursor);
  const steps = useStreamRun((state) => (state.design === design ? state.steps : undefined));
  useEffect(() => {
    if (followsCursor) void measureUpTo(count);
  }, [followsCursor, count, design]);

  const charts = useMemo((): Chart[] => {
    const { resolutions, subapertures, subaperturePulses, prf } = design;
    const done = steps ?? [];
    const [numbers, doneNumbers] = [resolutions, done].map((list) => list.map((_, i) => i + 1));
    const seconds = done.map((step) => step.seconds);
    const x = { label: 'Subapertures added', unit: '', range: [0.5, subapertures + 0.5] } as const;
    return [
      {
        title: 'Azimuth resolution',
        help: 'The width of the middle reflector’s response. It falls as one over the number of subapertures.',
        x,
        y: { label: 'Width', unit: 'm' },
        series: [
          { label: 'Predicted', x: numbers, y: resolutions },
          { label: 'Measured', x: doneNumbers, y: done.map(({ widthM }) => widthM), style: 'points' },
        ],
      },
      {
        title: `Time for each${done.length > 0 ? `: ${formatQuantity(mean(seconds), 's', 2)}` : ''}`,
        help: `To focus one subaperture of the whole scene${done.length > 0 ? `, ${done[0].columns} × ${subaperturePulses} samples,` : ''} on one worker of this computer. That includes adding it into the whole image at full resolution.`,
        x: { ...x, label: 'Subaperture' },
        y: { label: 'Time', unit: 's', range: [0, 1.15 * Math.max((2 * subaperturePulses) / prf, maxOf(seconds))] },
        series: [
          { label: 'Recording', x: numbers, y: numbers.map(() => subaperturePulses / prf), style: 'dashed' },
          { label: 'Processing', x: doneNumbers, y: seconds, style: 'points' },
        ],
      },
    ];
  }, [design, steps]);
  const seek = (number: number) => {
    stopStreaming();
    useStreaming.setState({ followsCursor: true });
    setView({ cursor: Math.min(1, Math.max(1, Math.round(number)) / design.subapertures), isPlaying: false });
  };
  return charts.map((chart, i) => (
    <LineChart
      key={i}
      chart={chart}
      cursor={count}
      onPick={seek}
      overlay={() =>
        i === 1 &&
        !steps?.length && (
          <div className="plot-hint">
            <Note>Stream or play the pass to measure.</Note>
          </div>
        )
      }
    />
  ));
}

function OrbitModel({ design: { modelErrors }, planned }: Props) {
  const charts = useMemo(
    (): Chart[] => [
      {
        title: 'Phase error of the range model',
        help: 'The most by which each model misses the true range, over the scene’s reflectors.',
        x: TIME_AXIS,
        y: { label: 'Error', unit: 'rad' },
        series: [
          {
            label: `${models.curved}, up to ${formatQuantity(maxOf(modelErrors.curved), 'rad', 2)}`,
            x: modelErrors.times,
            y: modelErrors.curved,
          },
          {
            label: `${models.hyperbolic}, up to ${formatQuantity(maxOf(modelErrors.hyperbolic), 'rad', 2)}`,
            x: modelErrors.times,
            y: modelErrors.hyperbolic,
          },
        ],
        limits: { label: 'π/4', values: [PHASE_LIMIT] },
      },
    ],
    [modelErrors],
  );
  return <TimeCharts planned={planned} charts={charts} />;
}

export const streamPanel = designPanel('streaming-spotlight', 'Streaming', Stream);
export const orbitModelPanel = designPanel('streaming-spotlight', 'Range model', OrbitModel);
