import type { Assignment, ColumnUse } from '../formats/deck/columns';
import { importFile } from '../formats/disk-input';
import { boxOf } from '../formats/import/clip';
import type { Feature } from '../formats/import/features';
import { ColumnsRefused, ORBIT_FORMATS } from '../formats/import/in-file';
import { clipped, orbitHeightKmOf, verticesOf, withImported } from '../formats/import/into-scenario';
import { counted } from '../formats/import/limits';
import { listOf, pick } from '../formats/import/pick';
import type { Imported } from '../formats/import/read';
import { requestsFrom, type ImportedRequest } from '../formats/import/requests';
import {
  entriesNamed,
  notesOn,
  satellitesOf,
  windowFor,
  withSatellites,
  type OrbitEntry,
} from '../formats/import/satellites';
import { hasOwnName, usualFeatures, type Part } from '../formats/import/target';
import { InputError, isInputError } from '../math/errors';
import { withFresherOrbits } from '../planning/lock/fresher-orbits';
import { requestsOf, withRequests } from '../scenario/requests';
import type { Scenario } from '../scenario/scenario';
import type { Arguments, Flag } from './command';
import { alignColumns } from './table';

/** The flags that mean nothing without a route file. */
const fileFlags: Record<string, Flag> = {
  feature: { value: 'NAME', help: "One of the route file's features, by name or number; repeat it for more" },
  fill: { help: 'Its polygons are areas, and not outlines' },
  each: { help: 'Each feature is a request, with the name, priority, dates and constraints in its columns' },
  column: {
    value: 'FIELD=HEADER',
    help: 'Says what a column means, such as priority=Score or unused=Date; repeat it for more',
  },
  rows: { value: 'points|lines', help: 'Whether a table’s rows are separate places, or the vertices of lines' },
  tolerance: { value: 'M', help: 'Simplify the route within this many metres' },
  encoding: { value: 'NAME', help: 'The code page of a route file that is not UTF-8, such as gbk' },
};

export const routeFlags: Record<string, Flag> = {
  ...fileFlags,
  clip: { value: 'W,S,E,N', help: 'Keep only the part of the target in this box, in degrees' },
};

/** Features that have only a number are counted, where they would crowd out those with names. */
function featureList(features: readonly Feature[]): string {
  const named = features.filter(hasOwnName);
  const others = features.length - named.length;
  return named.length > 0 && others > 3
    ? `${listOf(named)}, and ${others} without a name, by number`
    : listOf(features);
}

/** Adds the flag that would help to a refusal. */
function hinted<Result>(hint: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw hint && isInputError(error) ? new InputError(`${error.message} ${hint}`) : error;
  }
}

const tell = (notes: readonly string[]) => notes.forEach((note) => console.error(note));

function partOf(args: Arguments): Part | undefined {
  const text = args.text('clip');
  return text === undefined ? undefined : { box: hinted('See --clip.', () => boxOf(text)) };
}

function clippedAloud(whole: Scenario, part?: Part): Scenario {
  if (!part) return whole;
  const { scenario, notes } = clipped(whole, part);
  tell(notes);
  return scenario;
}

/** Another scenario's ground: that of its first request or, with `--each`, all of them with what they ask for. */
function requestsIn(scenario: Scenario, path: string, args: Arguments): ImportedRequest[] {
  const drawn = requestsOf(scenario).filter((request) => verticesOf(request).length > 0);
  if (drawn.length === 0) throw new InputError(`${path} is a scenario with no line. Draw one in the studio.`);
  const isEach = args.has('each');
  if (!isEach && drawn.length > 1) console.error(`Took the first of ${drawn.length} requests. --each takes them all.`);
  const kept = clippedAloud(withRequests(scenario, isEach ? drawn : drawn.slice(0, 1)), partOf(args));
  return requestsOf(kept).map(
    ({
      name,
      lines,
      areas,
      points,
      priority,
      resolutionM,
      sceneM,
      corridorWidthM,
      repeats,
      eventUtc,
      dates,
      constraints,
    }) => ({
      name,
      lines,
      areas,
      points,
      ...(isEach && {
        wishes: { priority, resolutionM, sceneM, corridorWidthM, repeats, eventUtc, dates, constraints },
      }),
    }),
  );
}

/** In the file's order. A name comes before a number, so `#2` is always the second. */
function chosenFeatures(all: readonly Feature[], wanted: readonly string[]): Feature[] {
  const features = all.map((feature, i) => ({ ...feature, ids: [String(i + 1), `#${i + 1}`] }));
  const picked = wanted.flatMap((words) => {
    const own = pick(features, words, 'feature');
    const numbered = /^\d+$/.test(words) ? features[Number(words) - 1] : undefined;
    if (numbered && !own.includes(numbered))
      console.error(`Took the feature named ${words}. For the one of that number, give --feature "#${words}".`);
    return own;
  });
  const chosen = new Set(picked);
  return features.filter((feature) => chosen.has(feature));
}

function assignmentOf(text: string): Assignment {
  const at = text.indexOf('=');
  if (at > 0 && at < text.length - 1) return [text.slice(0, at), text.slice(at + 1)];
  throw new InputError(`--column must be a field and a header, such as priority=Score, not "${text}".`);
}

/** The flags that answer what a message leaves to the user. */
const hintsOn = (message: string): string[] => [
  ...(/what they mean|as unused|assign it|Not used/.test(message)
    ? ['--column FIELD=HEADER says what a column means.']
    : []),
  ...(/Say which they are|can be taken as/.test(message) ? ['--rows points|lines says what the rows are.'] : []),
  ...(/each is a request|dates and constraints of each/.test(message) ? ['--each makes each feature a request.'] : []),
  ...(message.includes('its encoding') ? ['--encoding names it, such as windows-1252 or gbk.'] : []),
];

function tellColumns(columns: readonly ColumnUse[]): void {
  const plain = (text: string) => text.replace(/\p{Cc}/gu, ' ').slice(0, 40);
  const rows = columns.map(({ header, example, field }) => [plain(header), plain(example), field]);
  console.error(alignColumns([['Column', 'First value', 'Taken for'], ...rows]));
}

async function readRouteFile(path: string, args: Arguments, scenario?: Scenario): Promise<Imported> {
  const options = {
    encoding: args.text('encoding'),
    each: args.has('each'),
    columns: args.all('column').map(assignmentOf),
    rows: args.choice('rows', ['points', 'lines']),
    orbitHeightKm: scenario && orbitHeightKmOf(scenario),
  };
  try {
    return await importFile(path, options);
  } catch (error) {
    if (!(error instanceof ColumnsRefused) || error.columns.length === 0) throw error;
    tellColumns(error.columns);
    throw new InputError(`${error.message} ${hintsOn(error.message).join(' ')}`.trim());
  }
}

/** The requests of a route file. What was done to them is told to standard error. */
export async function requestsFromFile(path: string, args: Arguments, scenario?: Scenario): Promise<ImportedRequest[]> {
  const wanted = args.all('feature');
  const taking = {
    each: args.has('each'),
    fill: args.has('fill'),
    toleranceM: args.number('tolerance'),
    part: partOf(args),
  };
  if ((taking.toleranceM ?? 0) < 0) throw new InputError('--tolerance must be 0 or more metres.');
  const imported = await readRouteFile(path, args, scenario);
  if (imported.kind === 'orbits') throw new InputError(`${path} holds orbits, and no line. Give it to --orbit.`);
  if (imported.kind === 'platform')
    throw new InputError(`${path} holds a platform, and no line. Give it to --platform.`);
  if (imported.kind === 'scenario') return requestsIn(imported.scenario, path, args);
  const { features, columns, isGarbled, sparePoints } = imported;
  if (columns.length > 0 && (taking.each || args.has('column'))) tellColumns(columns);
  if (isGarbled)
    console.error(
      'Its text is not UTF-8, so some names are garbled and may have run together. Give --encoding, such as windows-1252 or gbk.',
    );
  const chosen = wanted.length === 0 ? usualFeatures(features, taking) : chosenFeatures(features, wanted);
  const hint = features.length > 1 && wanted.length === 0 ? `--feature picks from ${featureList(features)}.` : '';
  const helps = [
    hint,
    '--clip W,S,E,N takes a part.',
    features.length > 1 && !taking.each ? '--each makes each a request.' : '',
  ];
  const { requests, notes, alongside, hasOutlines } = hinted(taking.part ? '' : helps.filter(Boolean).join(' '), () =>
    requestsFrom(chosen, taking),
  );
  if (hint) console.error(`Took ${chosen.length} of ${features.length} features. ${hint}`);
  tell([...imported.notes, ...notes]);
  tell(hintsOn([...imported.notes, ...notes].join()));
  if (alongside > 0) console.error('--tolerance 0 keeps every piece.');
  if (hasOutlines) console.error('Polygons were taken as their outlines. --fill takes the areas within them.');
  if (taking.fill && requests.every(({ areas }) => areas.length === 0))
    console.error('It has no polygon and no closed line, so --fill changes nothing.');
  if (sparePoints > 0) console.error(`Left out its points (${counted(sparePoints)}). --each takes them too.`);
  return requests;
}

/** The scenario with the requests of `--target` in place of its own, and only the part of them that `--clip` keeps. */
export async function withRoute(scenario: Scenario, args: Arguments): Promise<Scenario> {
  const path = args.text('target');
  if (path !== undefined) return withImported(scenario, await requestsFromFile(path, args, scenario));
  const stray = Object.keys(fileFlags).find(args.has);
  if (stray) throw new InputError(`--${stray} applies to a route file. Add --target FILE.`);
  return clippedAloud(scenario, partOf(args));
}

async function entriesIn(path: string): Promise<readonly OrbitEntry[]> {
  const imported = await importFile(path).catch((error: unknown) => {
    if (!(error instanceof ColumnsRefused)) throw error;
    throw new InputError(`${path} holds no orbit in a form that Meander reads. Give it as ${ORBIT_FORMATS}.`);
  });
  if (imported.kind === 'route') throw new InputError(`${path} holds a route, and no orbit. Give it to --target.`);
  if (imported.kind === 'platform')
    throw new InputError(`${path} holds a platform, and no orbit. Give it to --platform.`);
  return imported.kind === 'orbits'
    ? imported.entries
    : imported.scenario.satellites.map((each) => ({ ...each, ids: [] }));
}

/**
 * The scenario on the satellites of an orbit file, with a window in which their orbits are fresh. A locked one keeps its
 * satellites, and takes their orbits. What was assumed or left out is told to standard error.
 */
export async function withOrbitFile(scenario: Scenario, path: string, args: Arguments): Promise<Scenario> {
  const wanted = args.text('satellite');
  const days = args.number('days');
  const window = { startUtc: args.utc('start') ?? scenario.window.startUtc, days: days ?? scenario.window.days };
  const mayMove = !args.has('start') && !scenario.lock;
  const all = await entriesIn(path);
  const entries = entriesNamed(all, wanted, scenario.lock ? scenario.window : window, mayMove);
  if (scenario.lock) {
    const offered = entries.flatMap(({ name, orbit }) => (orbit ? [{ name, orbit }] : []));
    const { scenario: fresher, note } = hinted('See --unlock.', () => withFresherOrbits(scenario, offered));
    tell([...notesOn(entries.filter((entry) => fresher.satellites.some(({ orbit }) => orbit === entry.orbit))), note]);
    return fresher;
  }
  const hint = wanted === undefined && entries.length > 1 ? `--satellite picks one of ${listOf(entries)}.` : '';
  const satellites = hinted(hint, () => satellitesOf(entries));
  const shift = mayMove ? windowFor(satellites, window, days) : undefined;
  tell([...notesOn(entries), ...(shift ? [shift.note] : [])]);
  return { ...withSatellites(scenario, satellites), window: shift?.moved ?? scenario.window };
}
