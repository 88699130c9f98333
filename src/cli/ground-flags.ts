import { basename, resolve } from 'node:path';
import { readInput } from '../formats/disk-input';
import { isWebAddress } from '../formats/tiles/sources';
import type { GroundMap } from '../ground/mapped/map';
import type { MapUse } from '../ground/scene';
import { verticesOf } from '../scenario/routes';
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
  const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('../formats/elevation-model');
  const { buffer } = new Uint8Array(readInput(path, MAX_ELEVATION_FILE_BYTES));
  const vertices = verticesOf(scenario).map(([lon, lat]): [number, number] => [lon, lat]);
  const { model, notes } = await readElevationModel(buffer, basename(path), [vertices]);
  for (const note of notes) console.error(`Note: ${path}: ${note}`);
  return { ...scenario, scene: { ...scenario.scene, relief: model } };
}

/** The address that `--map` gives. A wrong path is refused, while a service that fails is only warned of later. */
export async function mapAddressOf(args: Arguments): Promise<string | undefined> {
  const address = args.text('map');
  if (address === undefined || isWebAddress(address)) return address;
  await (await import('../formats/tiles/disk-store')).anyStore(address);
  return resolve(address);
}

export async function openMap(address: string | undefined): Promise<GroundMap | undefined> {
  if (address === undefined) return undefined;
  const [{ mapAt }, { anyStore }] = await Promise.all([
    import('../formats/tiles/vector-map'),
    import('../formats/tiles/disk-store'),
  ]);
  return mapAt(address, anyStore);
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
