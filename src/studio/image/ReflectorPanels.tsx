import { ZoomIn } from 'lucide-react';
import { lazy, useEffect, useMemo } from 'react';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import type { AxisQuality, ReflectorQuality } from '../../imagery/quality';
import { LineChart } from '../charts/LineChart';
import { Boundary } from '../ui/Boundary';
import { Button, IconButton } from '../ui/Button';
import { formatQuantity, withUnit } from '../ui/format';
import { Empty, Scroller } from '../ui/layout';
import { Term } from '../ui/Term';
import { showReflector, zoomToReflector } from './actions';
import { setImage, useReflectorIndex, useReflectors } from './image-store';
import { Pending } from './Pending';
import { contourChart, cutsChart, responseGrid } from './response-charts';
import { useQuality } from './use-request';

const ResponseSurface = lazy(() => import('./ResponseSurface'));

const WELL_FOCUSED =
  'Width within 3 % of the prediction, PSLR at most −13 dB, ISLR at most −9.7 dB, and the peak within a tenth of a cell of its place. Clutter and lost pulses can spoil this in a sound image.';
const UNLIT = 'The beam never lights this reflector.';
/** A peak this far below the cross-section is not the reflector's. */
const MISSING_DB = -25;
/** Behind the tiles in view. */
const TABLE_PRIORITY = 2.5;

const fixed = (value: number, digits: number) => value.toFixed(digits).replace('-', '−');
const both = ({ azimuth, range }: ReflectorQuality, text: (axis: AxisQuality) => string, unit: string) =>
  withUnit(`${text(azimuth)} × ${text(range)}`, unit);

interface Figure {
  readonly label: string;
  readonly help?: string;
  readonly of: (quality: ReflectorQuality) => string;
  /** Shown in the table alone. */
  readonly isDetail?: boolean;
  readonly needsTruth?: boolean;
}

/** Each pair is azimuth, then range. */
const FIGURES: readonly Figure[] = [
  { label: 'IRW', of: (quality) => both(quality, (axis) => axis.irwM.toPrecision(3), 'm') },
  {
    label: 'Predicted',
    help: 'From the dwell and the band: azimuth, then range.',
    of: (quality) => both(quality, (axis) => axis.predictedM.toPrecision(3), 'm'),
    isDetail: true,
  },
  { label: 'PSLR', of: (quality) => both(quality, (axis) => fixed(axis.pslrDb, 1), 'dB') },
  { label: 'ISLR', of: (quality) => both(quality, (axis) => fixed(axis.islrDb, 1), 'dB') },
  {
    label: 'Off by',
    help: 'From the peak to the true place.',
    of: ({ positionErrorM, peakDb }) => (peakDb < MISSING_DB ? 'not found' : withUnit(fixed(positionErrorM, 2), 'm')),
    needsTruth: true,
  },
  {
    label: 'Well focused',
    help: WELL_FOCUSED,
    of: ({ wellFocused }) => (wellFocused ? 'Yes' : 'No'),
    needsTruth: true,
    isDetail: true,
  },
];

/** Nobody knows where a recorded point truly is, nor that it is a single one. */
const figuresFor = (job: ImagingJob) => FIGURES.filter(({ needsTruth }) => isSimulation(job) || !needsTruth);

function Response({ quality }: { quality: ReflectorQuality }) {
  const grid = useMemo(() => responseGrid(quality), [quality]);
  return (
    <div className="response-charts">
      <LineChart chart={useMemo(() => cutsChart(quality), [quality])} />
      <LineChart chart={useMemo(() => contourChart(grid), [grid])} />
      <Boundary name="Surface">
        <ResponseSurface grid={grid} />
      </Boundary>
    </div>
  );
}

export function ResponsePanel({ job }: { job: ImagingJob }) {
  const index = useReflectorIndex();
  const reflectors = useReflectors();
  const { value: quality, failure, isCurrent } = useQuality(job, reflectors[index]);
  useEffect(() => setImage({ quality: isCurrent ? quality : undefined }), [quality, isCurrent]);
  return (
    <div className={isCurrent ? 'response' : 'response stale'}>
      <div className="response-figures">
        <select
          className="input"
          aria-label="Reflector"
          value={index}
          onChange={(event) => showReflector(Number(event.target.value))}
        >
          {reflectors.map(({ name }, i) => (
            <option key={i} value={i}>
              {name}
            </option>
          ))}
        </select>
        <IconButton
          icon={ZoomIn}
          label="Zoom to this reflector"
          onClick={() => zoomToReflector(job, reflectors[index])}
        />
        {quality &&
          figuresFor(job)
            .filter(({ isDetail }) => !isDetail)
            .map(({ label, help, of }) => (
              <span key={label}>
                <Term help={help}>{label}</Term> <strong data-testid={label}>{of(quality)}</strong>
              </span>
            ))}
      </div>
      {quality ? (
        <Response quality={quality} />
      ) : isCurrent && !failure ? (
        <Empty>{UNLIT}</Empty>
      ) : (
        <Pending failure={failure} work="Focusing the reflector" />
      )}
    </div>
  );
}

function ReflectorRow({ job, index }: { job: ImagingJob; index: number }) {
  const reflector = useReflectors()[index];
  const { value: quality, failure, isCurrent } = useQuality(job, reflector, TABLE_PRIORITY);
  const { name, rcs } = reflector;
  return (
    <tr>
      <td>
        <Button
          look="quiet"
          title={isSimulation(job) ? formatQuantity(rcs, 'm²') : undefined}
          onClick={() => showReflector(index)}
        >
          {name}
        </Button>
      </td>
      {quality && isCurrent ? (
        figuresFor(job).map(({ label, of }) => <td key={label}>{of(quality)}</td>)
      ) : (
        <td colSpan={figuresFor(job).length}>{isCurrent ? (failure ?? UNLIT) : 'Focusing…'}</td>
      )}
    </tr>
  );
}

export function ReflectorsPanel({ job }: { job: ImagingJob }) {
  const reflectors = useReflectors();
  return (
    <Scroller label="Reflectors">
      <table className="table numbers reflectors" aria-label="Quality of the reflectors">
        <thead>
          <tr>
            <th scope="col">Azimuth × range</th>
            {figuresFor(job).map(({ label, help }) => (
              <th key={label} scope="col">
                <Term help={help}>{label}</Term>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {reflectors.map((_, index) => (
            <ReflectorRow key={index} job={job} index={index} />
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
