import { useMemo } from 'react';
import type { SimulationJob } from '../../../imagery/job';
import { degrees, linspace } from '../../../math/scalar';
import type { ErrorCurve } from '../../../planning/modes/meo/design';
import { PHASE_LIMIT } from '../../../radar/range-model';
import { headingFromRest } from '../../../radar/attitude';
import type { Axis, Chart } from '../../charts/chart';
import { TIME_AXIS, TimeCharts } from '../../charts/CursorCharts';
import { LineChart } from '../../charts/LineChart';
import { useImage } from '../../image/image-store';
import { Pending } from '../../image/Pending';
import { contourChart, responseGrid } from '../../image/response-charts';
import { useQuality } from '../../image/use-request';
import { openStep } from '../../state/view-store';
import { SwitchField } from '../../ui/fields';
import { formatQuantity } from '../../ui/format';
import { Empty, Figures, Section } from '../../ui/layout';
import { idealJobOf } from '../ideal-job';
import { designPanel, editMode, useDesign, useMode, type DesignProps } from '../mode-state';

type Props = DesignProps<'meo'>;

const RESPONSES = 'Centre to corner';

export function ResamplingSteps() {
  const { timeResampling, dopplerResampling } = useMode<'meo'>();
  const design = useDesign('meo');
  const change = (steps: Parameters<typeof editMode<'meo'>>[0]) => {
    openStep('image', RESPONSES);
    return editMode<'meo'>(steps);
  };
  return (
    <Section title="Two-step resampling">
      <SwitchField
        label="Resample in time"
        help="Stretches azimuth time so that every target along the middle range has one FM rate."
        value={timeResampling}
        onChange={(value) => change({ timeResampling: value })}
      />
      <SwitchField
        label="Resample in Doppler"
        help="Stretches the Doppler axis, range by range, to remove what the first step leaves."
        value={dopplerResampling}
        onChange={(value) => change({ dopplerResampling: value })}
      />
      {design && (
        <Figures
          figures={[
            {
              label: 'Model’s phase error',
              help: 'The most by which the scene-wide range model misses the true orbit. Beyond π/4 the image defocuses.',
              value: formatQuantity(design.modelError, 'rad', 2),
            },
          ]}
        />
      )}
    </Section>
  );
}

function Attitude({ planned }: Props) {
  const charts = useMemo(() => {
    const { duration, trajectory, design: law } = planned.acquisition;
    const times = linspace(0, duration, 101);
    const headings = times.map((time) => headingFromRest(trajectory, law, time, false));
    const chartOf = (label: string, help: string, angle: 'yaw' | 'pitch'): Chart => ({
      title: label,
      help,
      x: TIME_AXIS,
      y: { label, unit: '°', leastSpan: 0.1 },
      series: [{ label, x: times, y: headings.map((heading) => Number(degrees(heading[angle]).toFixed(6))) }],
    });
    return [
      chartOf(
        'Yaw',
        'Turns the antenna along its velocity over the rotating Earth, so that the beam has no Doppler.',
        'yaw',
      ),
      chartOf('Pitch', 'Follows the climb or fall of an eccentric orbit. On a circular one it is zero.', 'pitch'),
    ];
  }, [planned]);
  return <TimeCharts planned={planned} charts={charts} />;
}

function Response({ job, index, place }: { job: SimulationJob; index: number; place: string }) {
  const { value: quality, failure, isCurrent } = useQuality(job, job.reflectors[index]);
  const chart = useMemo((): Chart | undefined => {
    if (!quality) return undefined;
    const { irwM, predictedM, pslrDb } = quality.azimuth;
    // A response much wider than this has left its chip, and has no sidelobes to measure.
    const figures =
      irwM > 8 * predictedM ? 'defocused' : `${formatQuantity(irwM, 'm')}, ${formatQuantity(pslrDb, 'dB')}`;
    const help = `The reflector “${quality.name}” alone, with its azimuth width and PSLR. Contours are 3, 10, 20 and 30 dB below its peak.`;
    return { ...contourChart(responseGrid(quality)), title: `${place}: ${figures}`, help };
  }, [quality, place]);
  if (isCurrent && !quality && !failure) return <Empty>The beam never lights the {place.toLowerCase()}.</Empty>;
  if (!chart) return <Pending failure={failure} work={`Focusing the ${place.toLowerCase()}`} />;
  return (
    <div className={isCurrent ? 'whole-cell' : 'whole-cell stale'}>
      <LineChart chart={chart} />
    </div>
  );
}

const PLACES = { Centre: 'Centre', Edge: 'End edge', Corner: 'End right corner' };

function Responses({ design }: Props) {
  const job = useImage((image) => image.job);
  if (job?.design?.type !== 'meo') return <Pending work="Planning" />;
  return Object.entries(PLACES).map(([place, name]) => {
    const index = design.reflectors.findIndex((reflector) => reflector.name === name);
    if (index < 0) return <Empty key={place}>Give the line a corridor, and the scene will have corners.</Empty>;
    return <Response key={place} job={idealJobOf(job)} index={index} place={place} />;
  });
}

function ModelError({ design: { errorBySize, errorByResolution, modelError, resolution, strip } }: Props) {
  const charts = useMemo(() => {
    const chartOf = (
      title: string,
      x: Axis,
      { at, radians }: ErrorCurve,
      metresPerUnit: number,
      own: number,
    ): Chart => ({
      title,
      help: 'The most by which the fourth-order model, fitted to the scene, misses the true range at its edges and corners.',
      x,
      y: { label: 'Phase error', unit: 'rad', log: true, range: [1e-3, 100] },
      series: [
        { label: 'Model', x: at.map((metres) => metres / metresPerUnit), y: radians },
        { label: 'This design', x: [own / metresPerUnit], y: [Math.max(modelError, 1e-3)], style: 'points' },
      ],
      limits: { label: 'π/4', values: [PHASE_LIMIT] },
    });
    return [
      chartOf(
        'Against scene size',
        { label: 'Side of a square scene', unit: 'km' },
        errorBySize,
        1000,
        Math.max(strip.length, strip.width),
      ),
      chartOf('Against resolution', { label: 'Azimuth resolution', unit: 'm' }, errorByResolution, 1, resolution),
    ];
  }, [errorBySize, errorByResolution, modelError, resolution, strip]);
  return charts.map((chart) => <LineChart key={chart.title} chart={chart} />);
}

export const attitudePanel = designPanel('meo', 'Yaw and pitch', Attitude);
export const responsesPanel = designPanel('meo', RESPONSES, Responses);
export const modelErrorPanel = designPanel('meo', 'Model error', ModelError);
