import { useMemo } from 'react';
import { degrees, maxOf, minOf } from '../../../math/scalar';
import { piecewiseAt } from '../../../math/polynomial';
import type { PlannedAcquisition } from '../../../planning/plan';
import { lossAt } from '../../../planning/timing/blind-ranges';
import { pulseAt, pulsesInFlight } from '../../../radar/acquisition';
import type { Scenario } from '../../../scenario/scenario';
import type { Chart } from '../../charts/chart';
import { TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { ModeControls, useModePanels } from '../../modes/slots';
import { usePlanned } from '../../state/plan-store';
import { editScenario, useScenario } from '../../state/scenario-store';
import { Button } from '../../ui/Button';
import { NumberField, SelectField } from '../../ui/fields';
import { formatNumber, formatPercent } from '../../ui/format';
import { Empty, Figures, Note, Row, Scroller, Section, Table } from '../../ui/layout';
import { acquisitionPanel, Panels } from '../../ui/Panels';
import { motionSeries } from '../beam/beam-charts';
import { PulseLimits } from '../satellite/PlatformControls';
import { SatelliteChooser, useShownPlatform } from '../satellite/shown-satellite';
import { useIsTerrainMatching } from '../section-fields';
import { PulsesPanel } from './PulsesPanel';
import { setTrialPrf, useDelays, useTrialPrf } from './trial-prf';
import { TimingDiagram } from './TimingDiagram';
import { withVariableInterval } from './variable-interval';

const timings = {
  balanced: 'Best as flown',
  fewest: 'Fewest segments',
  constant: 'One constant PRF',
  continuous: 'Continuous',
};
const notes = {
  balanced: 'Switch times, scan rates and scan steps are chosen together, within the budget for data loss.',
  fewest: 'No sequence with fewer PRFs keeps every echo clear. Each has one scan rate, so the resolution is less even.',
  constant: 'Echoes that meet a transmission or a nadir return are lost, which shows in the image.',
  continuous:
    'The interval follows the range from pulse to pulse, with a fixed number of pulses in flight, so there is no switch.',
};

function Sequence() {
  const timing = useScenario(({ planning }) => planning.timing);
  const { tracksRange } = useShownPlatform().platform.radar;
  const choose = (value: typeof timing) => {
    const edit = ({ planning }: Scenario) => void (planning.timing = value);
    if (value === 'continuous') void withVariableInterval(edit);
    else editScenario(edit);
  };
  return (
    <Section title="PRF sequence">
      <SelectField label="Sequence" options={timings} value={timing} onChange={choose} />
      <Note>{notes[timing === 'balanced' && tracksRange ? 'continuous' : timing]}</Note>
    </Section>
  );
}

function Listening({ planned: { acquisition, evaluation } }: { planned: PlannedAcquisition }) {
  const counts = evaluation.motion.map(({ time }) => pulsesInFlight(acquisition, time));
  const fewest = minOf(counts);
  const most = maxOf(counts);
  const { isWindowed, nadirOverlap } = acquisition.pulses;
  return (
    <Section title="Listening">
      <Figures
        figures={[
          { label: 'Pulses in flight', value: fewest === most ? most : `${fewest} to ${most}` },
          { label: 'Receive window', value: isWindowed ? 'requested ground' : 'whole footprint' },
          {
            label: 'Nadir overlap',
            value: acquisition.radar.nadir === 'avoid' ? 'avoided' : formatPercent(nadirOverlap, 2),
          },
        ]}
      />
    </Section>
  );
}

function Comparison({ planned }: { planned: PlannedAcquisition }) {
  const prf = useTrialPrf(planned);
  const loss = lossAt(planned.acquisition.radar, useDelays(planned), prf);
  const canFly = useScenario(
    ({ mode, planning }) => mode.type === 'terrain-matching' && planning.timing !== 'constant',
  );
  return (
    <Section title="Against a constant PRF">
      <NumberField
        label="Constant PRF"
        help="Type one, or click in the timing diagram."
        unit="Hz"
        value={prf}
        onChange={setTrialPrf}
      />
      <Figures
        figures={[
          { label: 'It would lose', value: formatPercent(loss) },
          { label: 'This plan loses', value: formatPercent(planned.evaluation.dataLoss) },
        ]}
      />
      {canFly && (
        <Row>
          <Button
            onClick={() =>
              editScenario(({ planning }) => void Object.assign(planning, { timing: 'constant', constantPrfHz: prf }))
            }
          >
            Fly this PRF
          </Button>
        </Row>
      )}
    </Section>
  );
}

export function Controls() {
  const planned = usePlanned();
  const isTerrainMatching = useIsTerrainMatching();
  return (
    <>
      {isTerrainMatching && <Sequence />}
      <ModeControls step="timing" />
      {planned && <Listening planned={planned} />}
      {planned && <Comparison planned={planned} />}
      <Section title="Pulse limits">
        <SatelliteChooser />
        <PulseLimits />
      </Section>
    </>
  );
}

function OverTime({ planned }: { planned: PlannedAcquisition }) {
  const delays = useDelays(planned);
  const charts = useMemo(
    (): Chart[] => [
      {
        title: 'PRF',
        x: TIME_AXIS,
        y: { label: 'Frequency', unit: 'Hz' },
        series: [
          motionSeries(planned, 'PRF', (at) => at.prf),
          { ...motionSeries(planned, 'Doppler bandwidth', (at) => at.dopplerBandwidth), style: 'dashed' },
        ],
      },
      {
        title: 'Echo length',
        help: 'From the nearest to the farthest lit ground, plus one pulse. Where that does not fit between two pulses, the window holds only the requested ground.',
        x: TIME_AXIS,
        y: { label: 'Length', unit: 'µs', leastSpan: 2 },
        series: [
          {
            label: 'Echo',
            x: delays.times,
            y: delays.depth.map((depth) => 1e6 * (depth + planned.acquisition.radar.pulseWidthS)),
          },
          {
            ...motionSeries(
              planned,
              'Receive window',
              ({ time }) => 1e6 * planned.acquisition.pulses.windowLengths[pulseAt(planned.acquisition, time)],
            ),
            style: 'dashed',
          },
        ],
      },
    ],
    [planned, delays],
  );
  return <TimeCharts planned={planned} charts={charts} />;
}

function Segments({ planned: { segments, acquisition } }: { planned: PlannedAcquisition }) {
  if (segments.length === 0) return <Empty>The interval changes from pulse to pulse, so there are no segments.</Empty>;
  const rows = segments.map(({ start, end, prf }, i) => {
    const [from, to] = [start, end].map((time) => degrees(piecewiseAt(acquisition.flown.scan, time)));
    return [
      i + 1,
      start.toFixed(3),
      end.toFixed(3),
      formatNumber(prf, 5),
      formatNumber(from, 4),
      formatNumber((to - from) / (end - start)),
    ];
  });
  const header = ['Segment', 'Start (s)', 'End (s)', 'PRF (Hz)', 'Scan at start (°)', 'Scan rate (°/s)'];
  return (
    <Scroller label="PRF segments">
      <Table label="PRF segments" header={header} rows={rows} />
    </Scroller>
  );
}

const panels = [
  acquisitionPanel('Timing diagram', TimingDiagram),
  acquisitionPanel('Pulses', PulsesPanel),
  acquisitionPanel('Over time', OverTime),
  acquisitionPanel('Segments', Segments),
];

export function Dock() {
  return <Panels panels={[...panels, ...useModePanels('timing')]} />;
}
