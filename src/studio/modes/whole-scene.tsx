import { Play } from 'lucide-react';
import { useMemo } from 'react';
import { create } from 'zustand';
import { isProcessorName, OPTIONAL_STEPS, type OptionalStep, type ProcessorName } from '../../focus/options';
import type { WholeSceneStudy } from '../../studies/whole-scene';
import { LineChart } from '../charts/LineChart';
import { stageChart } from '../image/heat-map';
import { useImage } from '../image/image-store';
import { Pending } from '../image/Pending';
import { useRequest } from '../image/use-request';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { SelectField, SwitchField } from '../ui/fields';
import { formatNumber, formatPercent, formatQuantity } from '../ui/format';
import { Empty, Note, Scroller, Section, Table } from '../ui/layout';
import type { Panel } from '../ui/Panels';
import { idealJobOf } from './ideal-job';

const TITLE = 'Whole scene';

const STEPS: Record<OptionalStep, readonly [label: string, help: string]> = {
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
  'time-resampling': ['Time resampling', 'Gives every target along the middle range one FM rate.'],
  'doppler-resampling': [
    'Doppler resampling',
    'Removes what grows with range and azimuth together, which is most at the corners.',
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
  const steps: readonly OptionalStep[] = OPTIONAL_STEPS[name];
  return {
    job,
    name,
    steps,
    without: steps.filter((step) => choices.without.includes(step)),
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
      {steps.map((step) => (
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

function rowOf({ name, quality }: WholeSceneStudy['points'][number]): string[] {
  if (!quality) return [name, 'not lit', '', '', ''];
  const { azimuth, range, peakDb, wellFocused } = quality;
  if (!(peakDb > MISSING_DB)) return [name, 'lost', '', '', 'No'];
  return [
    name,
    `${formatNumber(azimuth.irwM)} × ${formatQuantity(range.irwM, 'm')}`,
    formatQuantity(Math.max(azimuth.pslrDb, range.pslrDb), 'dB'),
    formatQuantity(Number(peakDb.toFixed(1)), 'dB'),
    wellFocused ? 'Yes' : 'No',
  ];
}

function Result({ study }: { study: WholeSceneStudy }) {
  const { pulses, samples, seconds, picture, points } = study;
  const shares = { band: study.bandShare, width: study.widthShare };
  const scaled = Object.entries(shares)
    .filter(([, share]) => share < 1)
    .map(([what, share]) => `${formatPercent(share, 2)} of the ${what}`);
  return (
    <>
      <LineChart chart={useMemo(() => stageChart(picture), [picture])} />
      <Scroller label="Responses in the whole scene">
        <Table
          label="Responses in the whole scene"
          dense
          header={['Point', 'IRW', 'PSLR', 'Peak', 'Focused']}
          rows={points.map(rowOf)}
        />
        <Note>
          {pulses} × {samples} samples in {formatQuantity(seconds, 's', 2)},{' '}
          {scaled.length > 0 ? `with ${scaled.join(' and ')}` : 'at full size'}.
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
    <Result study={value} />
  ) : (
    <Pending failure={isCurrent ? failure : undefined} work="Simulating and focusing the whole scene" />
  );
}

export const wholeScenePanel: Panel = { title: TITLE, Content };
