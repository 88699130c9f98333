import { idealised, simulationJobOf, type SimulationJob } from '../imagery/job';
import type { ReflectorQuality } from '../imagery/quality';
import type { Plan } from '../planning/plan';
import type { Reflector } from '../radar/scatterer';
import { exampleScenario } from '../scenario/examples';
import { parseScenario, type Scenario } from '../scenario/scenario';
import type { ComparedFigure, FigureSet } from './figure-set';

/** The planner and the focuser, in whichever threads the caller keeps them. */
export interface Engine {
  plan(scenario: Scenario): Promise<Plan>;
  measure(job: SimulationJob, reflector: Reflector): Promise<ReflectorQuality | undefined>;
}

const MEASURES = {
  azimuthWidth: { label: 'Azimuth width', unit: 'm', of: ({ azimuth }: ReflectorQuality) => azimuth.irwM },
  rangeWidth: { label: 'Range width', unit: 'm', of: ({ range }: ReflectorQuality) => range.irwM },
  pslr: { label: 'Azimuth PSLR', unit: 'dB', of: ({ azimuth }: ReflectorQuality) => azimuth.pslrDb },
  islr: { label: 'Azimuth ISLR', unit: 'dB', of: ({ azimuth }: ReflectorQuality) => azimuth.islrDb },
};

interface PublishedResponse {
  readonly reflector: string;
  readonly measure: keyof typeof MEASURES;
  readonly published: number;
  readonly note: string;
}

export interface FocusTrial extends Omit<FigureSet, 'figures'> {
  readonly example: string;
  /** Fields of the example's mode to change. */
  readonly mode?: object;
  readonly responses: readonly PublishedResponse[];
}

const IDEAL_PSLR = 'An ideal response has −13.26 dB.';
const TEN_NULLS = 'Integrated to ten nulls here, which ideally gives −10.16 dB.';

export const focusTrials: readonly FocusTrial[] = [
  {
    title: 'Terrain matching, focused',
    description: 'Subaperture backprojection of the plan with splines, against the theoretical values in Table II.',
    example: 'lj2-01',
    responses: [
      { reflector: 'start', measure: 'azimuthWidth', published: 0.62, note: 'The example asks for 0.6 m.' },
      { reflector: 'start', measure: 'pslr', published: -13.26, note: IDEAL_PSLR },
      { reflector: 'start', measure: 'islr', published: -9.8, note: TEN_NULLS },
    ],
  },
  {
    title: 'Range sweep, focused',
    description: 'The polar format algorithm, against Table 5.',
    example: 'range-sweep',
    responses: [
      { reflector: 'T33', measure: 'rangeWidth', published: 1.035, note: 'The example asks for 1 m.' },
      {
        reflector: 'T13',
        measure: 'azimuthWidth',
        published: 1.349,
        note: 'The beam is an ellipse here, so the dwell differs across the strip.',
      },
      { reflector: 'T13', measure: 'pslr', published: -13.26, note: IDEAL_PSLR },
      { reflector: 'T13', measure: 'islr', published: -11, note: TEN_NULLS },
    ],
  },
  {
    title: 'Range sweep at a fixed carrier, focused',
    description: 'The same without parameter adjusting, against Figure 13.',
    example: 'range-sweep',
    mode: { adjustParameters: false },
    responses: [
      {
        reflector: 'T33',
        measure: 'rangeWidth',
        published: 18.8,
        note: 'The pulses’ common band shrinks quickly with the duration, which is 19 % shorter here.',
      },
    ],
  },
  {
    title: 'Inverse sliding spotlight, focused',
    description: 'The paper’s processor, against the widths that the paper measures. Both aim at the same requests.',
    example: 'inverse-sliding',
    responses: [
      { published: 10.913, asked: 10.89 },
      { published: 9.506, asked: 9.52 },
      { published: 8.876, asked: 8.89 },
      { published: 8.294, asked: 8.27 },
      { published: 6.753, asked: 6.75 },
    ].map(({ published, asked }, i) => ({
      reflector: `P${i + 1}`,
      measure: 'azimuthWidth',
      published,
      note: `${asked} m is asked for.`,
    })),
  },
  {
    title: 'Streaming spotlight, focused',
    description: 'All 31 subapertures added up, at a corner, against target A of Table III.',
    example: 'streaming-spotlight',
    responses: [
      { reflector: 'T11', measure: 'pslr', published: -13.27, note: IDEAL_PSLR },
      { reflector: 'T11', measure: 'islr', published: -9.87, note: TEN_NULLS },
    ],
  },
  {
    title: 'Medium Earth orbit, focused',
    description: 'Two-step resampling under the scene-wide model, against target E of Table 2.',
    example: 'meo',
    responses: [
      { reflector: 'End right corner', measure: 'pslr', published: -13.27, note: IDEAL_PSLR },
      { reflector: 'End right corner', measure: 'islr', published: -10.05, note: TEN_NULLS },
    ],
  },
];

/** Plans a trial, simulates its reflectors' echoes under ideal conditions, focuses them and measures the responses. */
export async function focusedFigures(trial: FocusTrial, engine: Engine): Promise<FigureSet> {
  const { title, description, responses } = trial;
  const example = exampleScenario(trial.example);
  const scenario = idealised(parseScenario({ ...example, mode: { ...example.mode, ...trial.mode } }));
  const job = simulationJobOf(scenario, await engine.plan(scenario));
  const measured = new Map<string, ReflectorQuality>();
  const figures: ComparedFigure[] = [];
  for (const { reflector, measure, published, note } of responses) {
    const place = job.reflectors.find(({ name }) => name === reflector);
    const quality = measured.get(reflector) ?? (place && (await engine.measure(job, place)));
    if (!quality) throw new Error(`The plan of “${title}” does not light ${reflector}.`);
    measured.set(reflector, quality);
    const { label, unit, of } = MEASURES[measure];
    figures.push({ label: `${label}, ${reflector}`, published, computed: of(quality), unit, note });
  }
  return { title, description, figures };
}
