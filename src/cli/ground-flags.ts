import { onElevationFile } from '../formats/elevation/disk';
import { shortfallOf } from '../formats/elevation/shortfall';
import type { StatedHeights } from '../formats/elevation/vertical';
import type { MapUse } from '../ground/scene';
import { InputError } from '../math/errors';
import type { Scenario } from '../scenario/scenario';
import type { Arguments, Flag } from './command';

export const demFlags: Record<string, Flag> = {
  'dem-heights': { value: 'sea|ellipsoid', help: 'What the elevation model’s heights count from' },
  'dem-unit': { value: 'm|ft', help: 'The unit of the elevation model’s heights' },
};

export function statedHeights(args: Arguments): StatedHeights {
  const stray = args.has('dem') ? undefined : Object.keys(demFlags).find(args.has);
  if (stray) throw new InputError(`--${stray} applies to an elevation model. Add --dem FILE.`);
  return { heights: args.choice('dem-heights', ['sea', 'ellipsoid']), unit: args.choice('dem-unit', ['m', 'ft']) };
}

export function tellOfModel(path: string, notes: readonly string[]): void {
  for (const note of notes) console.error(`Note: ${path}: ${note}`);
  if (notes.some((note) => note.includes(' assumed')))
    console.error('If that is wrong, give --dem-heights sea|ellipsoid or --dem-unit m|ft.');
}

export const groundFlags: Record<string, Flag> = {
  dem: { value: 'FILE', help: 'An elevation GeoTIFF: the ground’s heights, with its shadow and layover' },
  ...demFlags,
  map: { value: 'DIR|URL', help: 'OpenMapTiles vector tiles to image: a folder of z/x/y.pbf, or a TileJSON' },
};

/** The scenario on the ground of `--dem`. What was assumed, or is lacking, is told to standard error. */
export async function withGround(scenario: Scenario, args: Arguments): Promise<Scenario> {
  const path = args.text('dem');
  const stated = statedHeights(args);
  if (path === undefined) {
    for (const note of shortfallOf(scenario))
      console.error(`Warning: ${note} Give --dem to read a model round this target.`);
    if (scenario.scene.online && scenario.scene.relief.type === 'none')
      console.error('Warning: it was made with online terrain and maps, and may differ without. Give --dem and --map.');
    return scenario;
  }
  const { scenario: grounded, notes } = await onElevationFile(scenario, path, stated);
  tellOfModel(path, notes);
  return grounded;
}

/** Tells standard error where the map did not serve, from each thread's own account. */
export function tellMapUse(accounts: readonly (MapUse | undefined)[]): void {
  const uses = accounts.filter((use) => use !== undefined);
  const failure = uses.find((use) => use.failure)?.failure;
  if (failure) return console.error(`Warning: ${failure} The ground there is invented.`);
  if (!uses.some(({ invented }) => invented > 0)) return;
  const part = uses.some(({ mapped }) => mapped > 0) ? 'some' : 'all';
  console.error(`Warning: the map lacks ${part} of this ground, which is invented.`);
}
