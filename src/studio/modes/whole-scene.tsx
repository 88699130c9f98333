import { Play } from 'lucide-react';
import { useMemo, useState } from 'react';
import { create } from 'zustand';
import { isProcessorName, OPTIONAL_STEPS, type OptionalStep, type ProcessorName } from '../../focus/options';
import type { WholeSceneStudy } from '../../studies/whole-scene';
import { LineChart } from '../charts/LineChart';
import { stageChart } from '../image/heat-map';
import { useImage } from '../image/image-store';
import { Pending } from '../image/Pending';
import { contourChart, responseGrid } from '../image/response-charts';
import { useRequest } from '../image/use-request';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { SelectField, SwitchField } from '../ui/fields';
import { formatNumber, formatPercent, formatQuantity } from '../ui/format';
import { Empty, Note, Scroller, Section, Table } from '../ui/layout';
import type { Panel } from '../ui/Panels';
import { idealJobOf } from './ideal-job';

const TITLE = 'Whole scene';

/** The mode has its own switches for these, which hold for the whole scene too. */
const MODE_STEPS = { 'time-resampling': 'timeResampling', 'doppler-resampling': 'dopplerResampling' } as const;
type OwnStep = Exclude<OptionalStep, keyof typeof MODE_STEPS>;
const isOwnStep = (step: OptionalStep): step is OwnStep => !(step in MODE_STEPS);

const STEPS: Record<OwnStep, readonly [label: string, help: string]> = {
  'range-interpolation': [
    'Range interpolation',
    'Brings every pulse to the same wavenumbers. Adjusting the carrier has nearly done that already.',
  ],
  'azimuth-interpolation': [
    'Azimuth interpolation',
    'Turns the polar grid into a rectangular one, and evens out the pulse times.',
  ],
  'wavefront-correction': [
    'Wavefront correction',
    'Mends what taking each wave as plane does to points far from the centre.',
  ],
  'varying-centroid': [
    'Varying centroid',
    'Takes out the true Doppler centroid. A straight ramp leaves more than the PRF, which aliases.',
  ],
  upsampling: [
    'Upsampling',
    'Unfolds a Doppler band of many times the PRF. Without it only the middle of the strip is imaged.',
  ],
  'chirp-scaling': [
    'Chirp scaling',
    'Makes near and far ranges migrate alike. It matters less under a narrowed band, whose cells are larger.',
  ],
  'curved-orbit': ['Curved orbit', 'Scales time and adds higher terms. Without it the flight is taken as straight.'],
  'coherent-sum': [
    'Coherent sum',
    'Gives each subaperture the phase of its place in time, so that their sum sharpens.',
  ],
};

/** Megabytes of raw samples, the default first. Streaming holds only its image, so it can take more. */
const SIZES: Record<ProcessorName, readonly number[]> = {
  'polar-format': [150, 450],
  'inverse-sliding': [150, 450],
  streaming: [150, 450, 1000],
  'two-step': [450, 150],
};

/** `askedOf` is the processor that the user has started, so that another mode does not start by itself. */
const useChoices = create<{ without: readonly OptionalStep[]; megabytes?: number; askedOf?: ProcessorName }>(() => ({
  without: [],
}));

function useWholeScene() {
  const job = useImage((image) => image.job);
  const choices = useChoices();
  const name = job?.design?.algorithm;
  if (!job || !name || !isProcessorName(name)) return undefined;
  const { mode } = job.scenario;
  const steps: readonly OptionalStep[] = OPTIONAL_STEPS[name];
  return {
    job,
    name,
    steps,
    without: steps.filter((step) =>
      isOwnStep(step) ? choices.without.includes(step) : mode.type === 'meo' && !mode[MODE_STEPS[step]],
    ),
    megabytes: SIZES[name].find((size) => size === choices.megabytes) ?? SIZES[name][0],
    isAsked: choices.askedOf === name,
  };
}

function start(askedOf: ProcessorName): void {
  useChoices.setState({ askedOf });
  setView({ panel: TITLE });
}

export function WholeSceneControls() {
  const scene = useWholeScene();
  if (!scene) return null;
  const { name, steps, without, megabytes } = scene;
  return (
    <Section title={TITLE} folded>
      <Note>
        Tiles are focused in small windows. This forms a whole scene at once, from whole chirps of nine points.
      </Note>
      <Button icon={Play} onClick={() => start(name)}>
        Focus a whole scene
      </Button>
      <SelectField<string>
        label="Raw samples"
        help="A larger scene is scaled down to this: first its band and its pulse, and then its width. The pulse times and the beam stay."
        options={Object.fromEntries(SIZES[name].map((size) => [size, `Up to ${size} MB`]))}
        value={String(megabytes)}
        onChange={(size) => useChoices.setState({ megabytes: Number(size) })}
      />
      {steps.filter(isOwnStep).map((step) => (
        <SwitchField
          key={step}
          label={STEPS[step][0]}
          help={STEPS[step][1]}
          value={!without.includes(step)}
          onChange={(isOn) => {
            useChoices.setState({ without: isOn ? without.filter((other) => other !== step) : [...without, step] });
            start(name);
          }}
        />
      ))}
    </Section>
  );
}

/** A peak this far down has left its place, and has no shape to measure. */
const MISSING_DB = -15;

type Point = WholeSceneStudy['points'][number];

function cellsOf({ quality }: Point): string[] {
  if (!quality) return ['not lit', '', '', ''];
  const { azimuth, range, peakDb, positionErrorM, wellFocused } = quality;
  if (!(peakDb > MISSING_DB)) return ['lost', '', '', 'No'];
  return [
    `${formatNumber(azimuth.irwM)} × ${formatQuantity(range.irwM, 'm')}`,
    formatQuantity(Math.max(azimuth.pslrDb, range.pslrDb), 'dB'),
    formatQuantity(Number(peakDb.toFixed(1)), 'dB'),
    wellFocused
      ? 'Yes'
      : positionErrorM > Math.min(azimuth.irwM, range.irwM)
        ? `${formatQuantity(positionErrorM, 'm', 2)} off`
        : 'No',
  ];
}

function Closeup({ name, quality }: Required<Point>) {
  return (
    <LineChart
      chart={useMemo(() => ({ ...contourChart(responseGrid(quality)), title: `${name}, close up` }), [name, quality])}
    />
  );
}

function Result({ study, without }: { study: WholeSceneStudy; without: readonly OptionalStep[] }) {
  const { pulses, samples, seconds, picture, points } = study;
  const [chosen, setChosen] = useState<string>();
  const measured = points.filter((point): point is Required<Point> => point.quality !== undefined);
  const [faintest] = measured.toSorted((a, b) => (a.quality.peakDb || -Infinity) - (b.quality.peakDb || -Infinity));
  // With a step left out, the harm is what there is to see.
  const shown = chosen === undefined && without.length > 0 ? faintest : measured.find(({ name }) => name === chosen);
  const whole = useMemo(() => stageChart(picture), [picture]);
  const scaled = Object.entries({ band: study.bandShare, width: study.widthShare })
    .filter(([, share]) => share < 1)
    .map(([what, share]) => `${formatPercent(share, 2)} of the ${what}`);
  const isUnharmed = without.length > 0 && measured.every(({ quality }) => quality.wellFocused);
  const rows = points.map((point) => [
    <Button
      key="name"
      look="quiet"
      aria-pressed={point === shown}
      disabled={!point.quality}
      onClick={() => setChosen(point === shown ? '' : point.name)}
    >
      {point.name}
    </Button>,
    ...cellsOf(point),
  ]);
  return (
    <>
      {shown ? <Closeup {...shown} /> : <LineChart chart={whole} />}
      <Scroller label="Responses in the whole scene">
        <Table
          label="Responses in the whole scene"
          dense
          header={['Point', 'IRW', 'PSLR', 'Peak', 'Focused']}
          rows={rows}
        />
        <Note>
          {isUnharmed &&
            'Here what was left out corrects less than a resolution cell, so the points stay focused. A wider scene or band needs it. '}
          {pulses} × {samples} samples in {formatQuantity(seconds, 's', 2)},{' '}
          {scaled.length > 0 ? `with ${scaled.join(' and ')}` : 'at full size'}. Press a point for its close-up, and
          again for the whole image.
        </Note>
      </Scroller>
    </>
  );
}

function Content() {
  const scene = useWholeScene();
  const request = { without: scene?.without ?? [], mostBytes: 1e6 * (scene?.megabytes ?? 0) };
  const { value, failure, isCurrent } = useRequest(
    scene?.isAsked ? idealJobOf(scene.job) : undefined,
    `whole scene ${JSON.stringify(request)}`,
    async (worker, ticket) => worker.wholeScene(ticket, request),
  );
  if (!scene) return <Empty>This needs a plan of one strip. A campaign of several is focused by backprojection.</Empty>;
  if (!scene.isAsked) {
    return (
      <Empty>
        The paper’s processor can form the whole scene at once, which takes some seconds.
        <Button look="primary" icon={Play} onClick={() => start(scene.name)}>
          Focus it
        </Button>
      </Empty>
    );
  }
  return value && isCurrent ? (
    <Result study={value} without={scene.without} />
  ) : (
    <Pending failure={isCurrent ? failure : undefined} work="Simulating and focusing the whole scene" />
  );
}

export const wholeScenePanel: Panel = { title: TITLE, Content };
