import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../math/errors';
import { maxOf, minOf } from '../../math/scalar';
import { readInput } from '../disk-input';
import { isWebAddress } from './sources';
import { describedStore, FINEST_MAP_ZOOM, onlineStore, readTileJson, shapesOfTile, type TileStore } from './vector-map';

const MOST_BYTES = 20e6;
const ENDINGS = ['pbf', 'mvt', 'pbf.gz'];

function folderStore(folder: string): TileStore {
  const zooms = readdirSync(folder)
    .filter((name) => /^1?\d$/.test(name))
    .map(Number);
  if (zooms.length === 0) throw new InputError(`${folder} holds no tiles. Give a folder that has them as z/x/y.pbf.`);
  return {
    coarsestZoom: minOf(zooms),
    finestZoom: Math.max(minOf(zooms), Math.min(FINEST_MAP_ZOOM, maxOf(zooms))),
    searchDepth: 4,
    async read({ zoom, x, y }) {
      const path = ENDINGS.map((ending) => join(folder, `${zoom}/${x}/${y}.${ending}`)).find((each) =>
        existsSync(each),
      );
      return path === undefined ? undefined : shapesOfTile(readInput(path, MOST_BYTES), path);
    },
  };
}

/** A folder of tiles, or a TileJSON on the disk or the web. */
export async function anyStore(address: string): Promise<TileStore> {
  if (isWebAddress(address)) return onlineStore(address);
  if (!existsSync(address))
    throw new InputError(`There is no map at ${address}. Give a folder of z/x/y.pbf, or the address of a TileJSON.`);
  if (statSync(address).isDirectory()) return folderStore(address);
  return describedStore(readTileJson(readInput(address, MOST_BYTES), address), pathToFileURL(address).href);
}
