import { z } from 'zod';
import type { HeightTiles } from '../earth/height-tiles';
import { InputError } from '../math/errors';
import { label, wholeBetween } from './sections/fields';
import { imagingSchema } from './sections/imaging';
import { lockSchema } from './sections/lock';
import { modeSchema } from './sections/mode';
import { planningSchema, windowSchema } from './sections/planning';
import { agilitySchema, budgetsSchema, platformSchema, radarSchema, type Platform } from './sections/platform';
import { MAX_SATELLITES, satelliteSchema } from './sections/satellite';
import { sceneSchema } from './sections/scene';
import { MAX_STATIONS, stationSchema } from './sections/station';
import { MAX_REQUESTS, targetSchema } from './sections/target';
import { unknownKeys } from './unknown-keys';
import { upgraded } from './upgrade';

export const SCENARIO_VERSION = 3;

/** The one document behind undo, autosave, files and links. It holds inputs only, unless its plan is locked. */
export const scenarioSchema = z.object({
  version: z.literal([1, 2, SCENARIO_VERSION]).transform(() => SCENARIO_VERSION),
  name: label,
  seed: wholeBetween(0, 2 ** 31 - 1).default(1),
  mode: modeSchema.default({ type: 'terrain-matching' }),
  /** The first request, and then any others. */
  target: targetSchema,
  requests: z
    .array(targetSchema)
    .max(MAX_REQUESTS - 1)
    .default([]),
  satellites: z.array(satelliteSchema).min(1).max(MAX_SATELLITES),
  /** This and the next three are the scenario's own platform, which a satellite has unless it names another. */
  platformName: label.min(1).default('custom'),
  radar: radarSchema,
  agility: agilitySchema,
  budgets: budgetsSchema,
  platforms: z.array(platformSchema).max(MAX_SATELLITES).default([]),
  stations: z.array(stationSchema).max(MAX_STATIONS).default([]),
  window: windowSchema,
  planning: planningSchema.prefault({}),
  scene: sceneSchema.prefault({}),
  imaging: imagingSchema.prefault({}),
  /** With this, the scenario is judged, and not planned again. */
  lock: lockSchema.optional(),
});

export type Scenario = z.output<typeof scenarioSchema> & {
  /** The online terrain, which stands in for a `relief` of `none`. It is no part of the document, and parsing drops it. */
  scene: { heightTiles?: HeightTiles };
};
/** A scenario that may leave out whatever has a default. */
export type ScenarioDraft = z.input<typeof scenarioSchema>;

function complaint(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'too_big' || issue.code === 'too_small') {
    const bound = issue.code === 'too_big' ? `at most ${String(issue.maximum)}` : `at least ${String(issue.minimum)}`;
    if (issue.origin === 'array') return `must have ${bound} entries`;
    return issue.origin === 'string' ? `must have ${bound} characters` : `must be ${bound}`;
  }
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  if (issue.code === 'invalid_type')
    return issue.input === undefined ? 'is missing' : `must be of type ${issue.expected}`;
  return undefined;
}

/** The first faults of a document against its schema, in words; or its contents. `what` names the document. */
export function parseAs<Schema extends z.ZodType>(schema: Schema, document: unknown, what: string): z.output<Schema> {
  // A misspelt key comes first, since it is also why the right one is missing.
  const [misspelt] = unknownKeys(schema, document);
  if (misspelt) throw new InputError(`The ${what} cannot be used: ${misspelt}.`);
  const result = schema.safeParse(document, { error: complaint });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map((issue) => `${z.core.toDotPath(issue.path)} ${issue.message}`);
  throw new InputError(`The ${what} cannot be used: ${faults.join('; ')}.`);
}

/** A platform file also says where its values come from, for people to read. */
const platformFileSchema = platformSchema.extend({ sources: z.unknown().optional() });

export function parsePlatform(document: unknown): Platform {
  const { sources: _, ...platform } = parseAs(platformFileSchema, document, 'platform');
  return platform;
}

function checkPlatformNames({ platformName, platforms, satellites }: Scenario): void {
  const names = [platformName, ...platforms.map(({ name }) => name)];
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new InputError(`Two platforms are called "${repeated}". Give one of them another name.`);
  const stray = satellites.find(({ platform }) => platform !== undefined && !names.includes(platform));
  if (!stray) return;
  throw new InputError(
    `${stray.name} has the platform "${stray.platform}", which the scenario does not hold. Choose one of ${names.join(', ')}, or add it to "platforms".`,
  );
}

function withoutTiles(document: unknown): unknown {
  const held = z
    .object({ scene: z.looseObject({ heightTiles: z.instanceof(Map) }) })
    .loose()
    .safeParse(document).data;
  return held ? { ...held, scene: { ...held.scene, heightTiles: undefined } } : document;
}

/** Checks a document of any released version and returns it as today's. */
export function parseScenario(document: unknown): Scenario {
  const header = z.object({ version: z.number() }).safeParse(document);
  if (!header.success) {
    throw new InputError('This is not a Meander scenario: it has no "version". Start from an exported example.');
  }
  if (header.data.version > SCENARIO_VERSION) {
    throw new InputError(`This scenario has version ${header.data.version}, from a newer Meander. Update to open it.`);
  }
  const scenario = parseAs(scenarioSchema, upgraded(withoutTiles(document)), 'scenario');
  checkPlatformNames(scenario);
  return scenario;
}
