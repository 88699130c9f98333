import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { boxOf } from '../formats/import/clip';
import type { Feature, Line } from '../formats/import/features';
import { groupBy } from '../formats/import/group-by';
import { MAX_FILE_BYTES } from '../formats/import/limits';
import type { Imported } from '../formats/import/read';
import { notesOn, satellitesOf } from '../formats/import/satellites';
import {
  hasMarks,
  hasOwnName,
  MARKS_NOTE,
  targetLinesOf,
  usualFeatures,
  withLines,
  withPart,
  type Part,
} from '../formats/import/target';
import { InputError, isInputError } from '../math/errors';
import type { Scenario } from '../scenario/scenario';
import type { Satellite } from '../scenario/sections/satellite';
import type { Arguments, Flag } from './command';
import { readInput } from './files';

/** The flags that mean nothing without a route file. */
const fileFlags: Record<string, Flag> = {
  feature: { value: 'NAME', help: "One of the route file's features, by name or number; repeat it for more" },
  tolerance: { value: 'M', help: 'Simplify the route within this many metres' },
  encoding: { value: 'NAME', help: 'The code page of a route file that is not Unicode, such as gbk' },
};

export const routeFlags: Record<string, Flag> = {
  ...fileFlags,
  clip: { value: 'W,S,E,N', help: 'Keep only the part of the target in this box, in degrees' },
};

async function importFile(path: string, encoding?: string): Promise<Imported> {
  const { readImport, SIDECARS } = await import('../formats/import/read');
  const stem = path.replace(/\.\w+$/, '');
  const beside = SIDECARS.flatMap(
    (extension) => [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`].find(existsSync) ?? [],
  );
  const files = [path, ...beside].map((each) => ({ name: basename(each), bytes: readInput(each, MAX_FILE_BYTES) }));
  return readImport(files, encoding);
}

/** Each name once, with how many bear it. */
function listOf(items: readonly { name: string }[]): string {
  const names = [...groupBy(items, ({ name }) => name)].map(([name, { length }]) =>
    length > 1 ? `${name} (${length} of them)` : name,
  );
  return names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
}

/** Features that have only a number are counted, where they would crowd out those with names. */
function featureList(features: readonly Feature[]): string {
  const named = features.filter(hasOwnName);
  const others = features.length - named.length;
  return named.length > 0 && others > 3
    ? `${listOf(named)}, and ${others} without a name, by number`
    : listOf(features);
}

/** The items of this name or identifier or, failing that, those of the only name that holds it. */
export function pick<Item extends { name: string; ids?: readonly string[] }>(
  items: readonly Item[],
  wanted: string,
  noun: string,
): Item[] {
  const plain = (text: string) =>
    text
      .normalize()
      .trim()
      .toLowerCase()
      .replace(/^0+(?=\d)/, '');
  const named = items.filter(({ name }) => plain(name) === plain(wanted));
  const exact = named.length > 0 ? named : items.filter(({ ids = [] }) => ids.map(plain).includes(plain(wanted)));
  if (exact.length > 0) return exact;
  const partial = items.filter(({ name }) => plain(name).includes(plain(wanted)));
  if (new Set(partial.map(({ name }) => name)).size === 1) return partial;
  const cause = partial.length > 0 ? `"${wanted}" could be more than one ${noun}` : `There is no ${noun} "${wanted}"`;
  throw new InputError(`${cause}. Choose one of ${listOf(partial.length > 0 ? partial : items)}.`);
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

/** A scenario's own lines, or what `--clip` keeps of them. */
function ownLines({ target: { lines } }: Scenario, part?: Part): Line[] {
  if (!part) return lines;
  const clipped = targetLinesOf(
    [{ name: '', lines: lines.filter((line) => line.length > 1), isOutline: false }],
    0,
    part,
  );
  tell(clipped.notes);
  return clipped.lines;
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

/** The lines of a route file. What was done to them is told to standard error. */
export async function linesFrom(path: string, args: Arguments): Promise<Line[]> {
  const wanted = args.all('feature');
  const tolerance = args.number('tolerance');
  const part = partOf(args);
  if (tolerance !== undefined && tolerance < 0) throw new InputError('--tolerance must be 0 or more metres.');
  const imported = await importFile(path, args.text('encoding'));
  if (imported.kind === 'orbits') throw new InputError(`${path} holds orbits, and no line. Give it to --orbit.`);
  if (imported.kind === 'platform')
    throw new InputError(`${path} holds a platform, and no line. Give it to --platform.`);
  if (imported.kind === 'scenario') {
    if (imported.scenario.target.lines.length > 0) return ownLines(imported.scenario, part);
    throw new InputError(`${path} is a scenario with no line. Draw one in the studio.`);
  }
  const { features, guessedEncoding } = imported;
  if (guessedEncoding)
    console.error(
      `Its text is not Unicode, and was taken for ${guessedEncoding}. If names look wrong, give --encoding.`,
    );
  const chosen = wanted.length === 0 ? usualFeatures(features) : chosenFeatures(features, wanted);
  const hint = features.length > 1 && wanted.length === 0 ? `--feature picks from ${featureList(features)}.` : '';
  const { lines, notes, alongside } = hinted(part ? '' : `${hint} --clip W,S,E,N takes a part.`.trim(), () =>
    targetLinesOf(chosen, tolerance, part),
  );
  if (hint) console.error(`Took ${chosen.length} of ${features.length} features. ${hint}`);
  tell([...imported.notes, ...notes]);
  if (alongside > 0) console.error('--tolerance 0 keeps every piece.');
  return lines;
}

/** The scenario with the lines of `--target`, and only the part of them that `--clip` keeps. */
export async function withRoute(scenario: Scenario, args: Arguments): Promise<Scenario> {
  const path = args.text('target');
  if (path !== undefined) return withLines(scenario, await linesFrom(path, args));
  const stray = Object.keys(fileFlags).find(args.has);
  if (stray) throw new InputError(`--${stray} applies to a route file. Add --target FILE.`);
  if (!args.has('clip')) return scenario;
  if (hasMarks(scenario)) console.error(MARKS_NOTE);
  return withPart(scenario, ownLines(scenario, partOf(args)));
}

/** The satellites of an orbit file. What was assumed of them is told to standard error. */
export async function satellitesFrom(path: string, wanted: string | undefined): Promise<Satellite[]> {
  const imported = await importFile(path);
  if (imported.kind === 'route') throw new InputError(`${path} holds a route, and no orbit. Give it to --target.`);
  if (imported.kind === 'platform')
    throw new InputError(`${path} holds a platform, and no orbit. Give it to --platform.`);
  const entries =
    imported.kind === 'orbits' ? imported.entries : imported.scenario.satellites.map((each) => ({ ...each, ids: [] }));
  const chosen = wanted === undefined ? entries : pick(entries, wanted, 'satellite');
  const hint = wanted === undefined ? `--satellite picks one of ${listOf(entries)}.` : '';
  const satellites = hinted(hint, () => satellitesOf(chosen));
  tell(notesOn(chosen));
  return satellites;
}
