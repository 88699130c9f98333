import { z } from 'zod';
import { InputError } from '../../math/errors';
import { exampleScenario } from '../../scenario/examples';
import { parseAs, parseScenario, type Scenario } from '../../scenario/scenario';
import { lonLat } from '../../scenario/sections/fields';
import { STEPS } from '../state/steps';
import { measures, PICTURES, type MeasureName } from './measures';

const text = z.string().min(1).max(2000);
/** New values by their paths in the scenario, such as `radar.bandwidthHz`. */
const settings = z.record(z.string(), z.json());

const pageSchema = z
  .object({
    /** Applied as the page opens. */
    settings: settings.default({}),
    text,
    view: z.object({
      step: z.enum(STEPS),
      panel: text.optional(),
      camera: z.enum(['target', 'pass', 'reflector']).optional(),
    }),
    question: text,
    choices: z.array(text).min(2).max(6),
    answer: z.int().min(0),
    ask: text,
    /** The control that `ask` names, by its label. Its step is the page's unless it says otherwise. */
    control: z.object({ label: text, step: z.enum(STEPS).optional() }).optional(),
    change: settings,
    check: z
      .object({
        measure: z.enum(Object.keys(measures) as MeasureName[]),
        atLeast: z.number().optional(),
        atMost: z.number().optional(),
      })
      .refine(({ atLeast, atMost }) => atLeast !== undefined || atMost !== undefined, 'needs atLeast or atMost'),
    /** What is shown before beside after; by default, the measure's own picture. The rest places a picture of the ground. */
    compare: z
      .object({
        picture: z.enum(PICTURES).optional(),
        widthM: z.number().min(1).max(100_000).default(300),
        centre: lonLat.optional(),
      })
      .prefault({}),
    explanation: text,
  })
  .refine(({ answer, choices }) => answer < choices.length, {
    path: ['answer'],
    message: 'must count one of the choices, from 0',
  });

const lessonSchema = z.object({
  version: z.literal(1),
  title: text,
  summary: text,
  /** An example's name, or a whole scenario. */
  example: z.union([z.string(), z.looseObject({})]),
  settings: settings.default({}),
  /** The name of the reflector that the image is measured at. */
  reflector: text.optional(),
  pages: z.array(pageSchema).min(1).max(20),
});

export type Lesson = z.output<typeof lessonSchema>;
export type Page = Lesson['pages'][number];

export function applySettings(scenario: Scenario, values: Page['change']): void {
  for (const [path, value] of Object.entries(values)) {
    path.split('.').reduce<unknown>((holder, key, depth, keys) => {
      if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, key)) {
        throw new InputError(
          `The lesson sets "${path}", which its scenario does not have. Take the path from a scenario file.`,
        );
      }
      return depth === keys.length - 1 ? Reflect.set(holder, key, structuredClone(value)) : Reflect.get(holder, key);
    }, scenario);
  }
}

/** The scenario as a page opens, with the earlier pages' changes made. One past the last page gives the lesson's end. */
export function scenarioAt({ example, settings: opening, title, pages }: Lesson, page: number): Scenario {
  const changes = [opening, ...pages.flatMap((each) => [each.settings, each.change])].slice(0, 2 * page + 2);
  const start = typeof example === 'string' ? exampleScenario(example) : parseScenario(example);
  return changes.reduce(
    (scenario, values) => {
      applySettings(scenario, values);
      return parseScenario(scenario);
    },
    { ...start, name: title.slice(0, 200) },
  );
}

/** Checks a lesson, and every setting that it would make, before a student meets it. */
export function parseLesson(document: unknown): Lesson {
  const lesson = parseAs(lessonSchema, document, 'lesson');
  scenarioAt(lesson, lesson.pages.length);
  return lesson;
}

export const meets = ({ atLeast = -Infinity, atMost = Infinity }: Page['check'], value: number): boolean =>
  Number.isFinite(value) && value >= atLeast && value <= atMost;

const files = import.meta.glob('./content/*.json', { eager: true, import: 'default' });

/** By their ids, which are their files' names without the number that orders them. */
export const builtInLessons: ReadonlyMap<string, Lesson> = new Map(
  Object.entries(files).map(([path, document]) => [path.replace(/^.*\/\d+-|\.json$/g, ''), parseLesson(document)]),
);

export const idOf = (lesson: Lesson): string | undefined =>
  [...builtInLessons].find(([, each]) => each === lesson)?.[0];
