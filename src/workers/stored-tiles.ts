import { clear, createStore, keys, promisifyRequest, type UseStore } from 'idb-keyval';
import type { MapUse } from '../ground/scene';
import { TILE_SIZE } from '../imagery/pyramid';
import { clamp } from '../math/scalar';

export interface FinishedTile {
  readonly sigmaZero: Float32Array;
  readonly mapUse?: MapUse;
}

/** Where finished tiles outlast the page. It never fails: what it cannot give or take is simply made again. */
export interface TileShelf {
  read(name: string): Promise<FinishedTile | undefined>;
  write(name: string, tile: FinishedTile): Promise<void>;
}

export const TILE_BYTES = 4 * TILE_SIZE ** 2;
export const MOST_STORED = 400;
/** Bytes of the site's quota that tiles leave alone, for scenarios and for the next release's offline copy. */
const RESERVE = 100e6;
/** Milliseconds after which a store that does not answer is passed over. */
const PATIENCE = 2000;
/** Beside the tiles lies the list of their names, the last used last. */
const ORDER = 'order';
/** Every tab hears here that the store has changed. */
export const STORE_CHANNEL = 'meander-tiles';

/** How many tiles may be stored: no more than fill half of the room that the site would have to spare without them. */
export function tilesAllowed({ quota = Infinity, usage = 0 }: StorageEstimate, stored: number): number {
  const spare = quota - Math.max(0, usage - stored * TILE_BYTES) - RESERVE;
  return clamp(Math.floor(spare / 2 / TILE_BYTES), 0, MOST_STORED);
}

/** The names that are really stored, the last used last. Any that the list has lost count as the oldest. */
export function inOrderOfUse(stored: readonly string[], list: unknown): string[] {
  const places = new Map(Array.isArray(list) ? list.map((name: unknown, place) => [name, place]) : []);
  return stored.toSorted((a, b) => (places.get(a) ?? -1) - (places.get(b) ?? -1));
}

function checksumOf({ sigmaZero, mapUse }: FinishedTile): string {
  const words = new Int32Array(sigmaZero.buffer, sigmaZero.byteOffset, sigmaZero.length);
  let sum = 0;
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum, 0x01000193) + words[i]) | 0;
  return JSON.stringify([words.length, sum, mapUse]);
}

function soundTileOf(entry: unknown): FinishedTile | undefined {
  const { sigmaZero, mapUse, checksum } = Object(entry) as Partial<FinishedTile> & { checksum?: unknown };
  const tile = sigmaZero instanceof Float32Array ? { sigmaZero, mapUse } : undefined;
  return tile && checksumOf(tile) === checksum ? tile : undefined;
}

const tileNames = (all: readonly IDBValidKey[]) =>
  all.filter((key): key is string => typeof key === 'string' && key !== ORDER);

/** Tiles in IndexedDB. Each change is one transaction, so the bound holds however many workers and tabs write. */
class StoredTiles implements TileShelf {
  private readonly store: UseStore = createStore('meander-tiles', 'tiles');
  private overdueReads = 0;

  async read(name: string): Promise<FinishedTile | undefined> {
    if (this.overdueReads > 0) return undefined;
    const reading = this.find(name).catch(() => undefined);
    const tile = await Promise.race([reading, new Promise<'late'>((resolve) => setTimeout(resolve, PATIENCE, 'late'))]);
    if (tile !== 'late') return tile;
    this.overdueReads++;
    void reading.then(() => this.overdueReads--);
    return undefined;
  }

  private async find(name: string): Promise<FinishedTile | undefined> {
    const tile = soundTileOf(await this.store('readonly', (tiles) => promisifyRequest<unknown>(tiles.get(name))));
    if (tile)
      this.rearrange((names) => names.toSorted((a, b) => Number(a === name) - Number(b === name))).catch(ignore);
    return tile;
  }

  async write(name: string, tile: FinishedTile): Promise<void> {
    if (this.overdueReads > 0) return;
    try {
      const room = (await navigator.storage?.estimate()) ?? {};
      await this.rearrange((names, tiles) => {
        const allowed = tilesAllowed(room, names.length);
        if (allowed === 0) return [];
        tiles.put({ ...tile, checksum: checksumOf(tile) }, name);
        return [...names.filter((each) => each !== name), name].slice(-allowed);
      });
    } catch {
      // The browser has less room than it said, or none.
      await this.rearrange((names) => names.slice(Math.ceil(names.length / 2))).catch(ignore);
    }
    announce();
  }

  /** `choose` gives the names to keep, in their new order. The rest are deleted. */
  private async rearrange(choose: (names: string[], tiles: IDBObjectStore) => string[]): Promise<void> {
    return this.store('readwrite', async (tiles) => {
      const [all, list] = await Promise.all([
        promisifyRequest(tiles.getAllKeys()),
        promisifyRequest<unknown>(tiles.get(ORDER)),
      ]);
      const names = inOrderOfUse(tileNames(all), list);
      const kept = new Set(choose(names, tiles));
      for (const name of names) if (!kept.has(name)) tiles.delete(name);
      tiles.put([...kept], ORDER);
      await promisifyRequest(tiles.transaction);
    });
  }

  /** Nothing where the browser refuses storage. */
  async count(): Promise<number | undefined> {
    try {
      return tileNames(await keys(this.store)).length;
    } catch {
      return undefined;
    }
  }

  async clear(): Promise<void> {
    await clear(this.store);
    announce();
  }
}

export const storedTiles = new StoredTiles();

const ignore = () => undefined;

function announce(): void {
  const channel = new BroadcastChannel(STORE_CHANNEL);
  channel.postMessage(undefined);
  channel.close();
}
