import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { MAX_FILE_BYTES } from '../formats/import/limits';
import type { Line } from '../formats/import/features';
import type { Imported } from '../formats/import/read';
import { satellitesOf } from '../formats/import/satellites';
import { targetLinesOf, usualFeatures } from '../formats/import/target';
import { InputError, isInputError } from '../math/errors';
import type { Satellite } from '../scenario/sections/satellite';
import type { Arguments, Flag } from './command';
import { readInput } from './files';

export const routeFlags: Record<string, Flag> = {
  feature: { value: 'NAME', help: "One of the route file's features, by name or number" },
  tolerance: { value: 'M', help: 'Simplify the route within this many metres' },
};

async function importFile(path: string): Promise<Imported> {
  const { readImport, SIDECARS } = await import('../formats/import/read');
  const stem = path.replace(/\.\w+$/, '');
  const beside = SIDECARS.flatMap(
    (extension) => [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`].find(existsSync) ?? [],
  );
  return readImport(
    [path, ...beside].map((each) => ({ name: basename(each), bytes: readInput(each, MAX_FILE_BYTES) })),
  );
}

const listOf = (items: readonly { name: string }[]) =>
  items
    .slice(0, 20)
    .map(({ name }) => name)
    .join(', ') + (items.length > 20 ? ` and ${items.length - 20} more` : '');

/** The items of this name or identifier or, failing that, the only one whose name holds it. */
export function pick<Item extends { name: string; ids?: readonly string[] }>(
  items: readonly Item[],
  wanted: string,
  noun: string,
): Item[] {
  const plain = (text: string) =>
    text
      .trim()
      .toLowerCase()
      .replace(/^0+(?=\d)/, '');
  const named = items.filter(({ name }) => plain(name) === plain(wanted));
  const exact = named.length > 0 ? named : items.filter(({ ids = [] }) => ids.map(plain).includes(plain(wanted)));
  if (exact.length > 0) return exact;
  const partial = items.filter(({ name }) => plain(name).includes(plain(wanted)));
  if (partial.length === 1) return partial;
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

/** The lines of a route file. What was done to them is told to standard error. */
export async function linesFrom(path: string, args: Arguments): Promise<Line[]> {
  const [wanted, tolerance] = [args.text('feature'), args.number('tolerance')];
  if (tolerance !== undefined && tolerance < 0) throw new InputError('--tolerance must be 0 or more metres.');
  const imported = await importFile(path);
  if (imported.kind === 'orbits') throw new InputError(`${path} holds orbits, and no line. Give it to --orbit.`);
  if (imported.kind === 'scenario') {
    if (imported.scenario.target.lines.length > 0) return imported.scenario.target.lines;
    throw new InputError(`${path} is a scenario with no line. Draw one in the studio.`);
  }
  const features = imported.features.map((feature, i) => ({ ...feature, ids: [String(i + 1)] }));
  const chosen = wanted === undefined ? usualFeatures(features) : pick(features, wanted, 'feature');
  const hint = features.length > 1 && wanted === undefined ? `--feature picks one of ${listOf(features)}.` : '';
  const { lines, notes } = hinted(hint, () => targetLinesOf(chosen, tolerance));
  if (hint) console.error(`Took ${chosen.length} of ${features.length} features. ${hint}`);
  for (const note of [...imported.notes, ...notes]) console.error(note);
  return lines;
}

export async function satellitesFrom(path: string, wanted: string | undefined): Promise<Satellite[]> {
  const imported = await importFile(path);
  if (imported.kind === 'route') throw new InputError(`${path} holds a route, and no orbit. Give it to --target.`);
  const entries =
    imported.kind === 'orbits' ? imported.entries : imported.scenario.satellites.map((each) => ({ ...each, ids: [] }));
  if (wanted !== undefined) return satellitesOf(pick(entries, wanted, 'satellite'));
  return hinted(`--satellite picks one of ${listOf(entries)}.`, () => satellitesOf(entries));
}
