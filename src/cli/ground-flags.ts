import { onElevationFile } from '../formats/disk-elevation';
import type { MapUse } from '../ground/scene';
import type { Scenario } from '../scenario/scenario';
import type { Arguments, Flag } from './command';

export const groundFlags: Record<string, Flag> = {
  dem: { value: 'FILE', help: 'An elevation GeoTIFF: the ground’s heights, with its shadow and layover' },
  map: { value: 'DIR|URL', help: 'OpenMapTiles vector tiles to image: a folder of z/x/y.pbf, or a TileJSON' },
};

/** The scenario on the ground of `--dem`. What was assumed, or is lacking, is told to standard error. */
export async function withGround(scenario: Scenario, args: Arguments): Promise<Scenario> {
  const path = args.text('dem');
  if (path === undefined) {
    if (scenario.scene.online && scenario.scene.relief.type === 'none')
      console.error('Warning: it was made with online terrain and maps, and may differ without. Give --dem and --map.');
    return scenario;
  }
  const { scenario: grounded, notes } = await onElevationFile(scenario, path);
  for (const note of notes) console.error(`Note: ${path}: ${note}`);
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
