import { z } from 'zod';
import { boxOfTile, tilesOver, wrappedTile, type MapBox, type MapTileKey } from '../../earth/mercator';
import { boxesMeet, type GroundMap, type MapPiece, type MapShape } from '../../ground/mapped/map';
import { InputError, isInputError } from '../../math/errors';
import { clamp } from '../../math/scalar';
import { fetchTile, tileAddress } from './fetch-tile';
import { RecentLoads } from './recent';
import { isTemplate, isWebAddress } from './sources';
import { decodeVectorTile } from './vector-tile';

/** Where a map's tiles are kept. */
export interface TileStore {
  readonly coarsestZoom: number;
  readonly finestZoom: number;
  /** How many zooms finer to look where a tile is missing. Each costs four times as many tiles. */
  readonly searchDepth: number;
  readonly credit?: string;
  /** Nothing where there is no such tile. */
  readonly read: (key: MapTileKey) => Promise<readonly MapShape[] | undefined>;
}

const SERVICE = 'The map service';
/** The schema has nothing more to show beyond this zoom. */
export const FINEST_MAP_ZOOM = 14;
/** The zooms that are tried in turn, from the one that is wanted. */
const ZOOM_STEPS = [0, 1, -1, -2, -3, 2, 3, 4];
const MOST_TILES_AT_ONCE = 100;
/** A city's tile takes a few megabytes once it is decoded. */
const SHEETS_KEPT = 80;

export function shapesOfTile(bytes: Uint8Array, name: string): MapShape[] {
  try {
    return decodeVectorTile(bytes);
  } catch {
    throw new InputError(`${name} is damaged, or is no vector tile.`);
  }
}

const zoom = z.number().int().min(0).max(30);
const tileJson = z.object({
  tiles: z.array(z.string()).min(1),
  minzoom: zoom.catch(0),
  maxzoom: zoom.catch(FINEST_MAP_ZOOM),
  scheme: z.string().optional(),
  attribution: z.string().catch(''),
});

/** The words of an attribution, which is HTML. */
const creditIn = (html: string) =>
  html
    .slice(0, 2000)
    .replace(/<[^>]*>/g, '')
    .replaceAll('&copy;', '©')
    .replaceAll('&amp;', '&')
    .replace(/\s+/g, ' ')
    .trim();

export function readTileJson(bytes: Uint8Array, address: string): z.infer<typeof tileJson> {
  try {
    return tileJson.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw new InputError(`${address} is not a TileJSON with a list of tiles. Check the map’s address.`);
  }
}

/** The store that a TileJSON describes. `address` is where its relative addresses start from. */
export function describedStore(described: z.infer<typeof tileJson>, address: string): TileStore {
  const { tiles, minzoom, maxzoom, scheme, attribution } = described;
  const template = URL.canParse(tiles[0], address)
    ? new URL(tiles[0], address).href.replace(/%7B(\w)%7D/gi, '{$1}')
    : '';
  if (!isWebAddress(template) || !isTemplate(template))
    throw new InputError(`${address} gives no web address for its tiles. Check the map’s address.`);
  return {
    coarsestZoom: minzoom,
    finestZoom: clamp(FINEST_MAP_ZOOM, minzoom, maxzoom),
    searchDepth: 1,
    credit: creditIn(attribution),
    read(key) {
      const url = tileAddress(template, scheme === 'tms' ? { ...key, y: 2 ** key.zoom - 1 - key.y } : key);
      return fetchTile(url, SERVICE, async (bytes) =>
        shapesOfTile(bytes, `The map’s tile ${key.zoom}/${key.x}/${key.y}`),
      );
    },
  };
}

/** From a TileJSON's address, or that of the tiles themselves. */
export async function onlineStore(address: string): Promise<TileStore> {
  if (isTemplate(address)) return describedStore(tileJson.parse({ tiles: [address] }), address);
  const described = await fetchTile(address, SERVICE, async (bytes) => readTileJson(bytes, address));
  if (described) return describedStore(described, address);
  throw new InputError(`${SERVICE} has nothing at ${address}. Check the map’s address.`);
}

/** Vector tiles as a map of the ground. It never throws: what fails is left out, and named in `failure`. */
export class VectorMap implements GroundMap {
  failure?: string;
  private readonly stores = new RecentLoads<TileStore>(1);
  private readonly sheets = new RecentLoads<readonly MapShape[] | undefined>(SHEETS_KEPT);
  private readonly missing = new Set<string>();

  constructor(private readonly open: () => Promise<TileStore>) {}

  store(): Promise<TileStore> {
    return this.stores.load('', this.open);
  }

  async piecesOver(box: MapBox, wanted: number): Promise<MapPiece[]> {
    const store = await this.store().catch((error: unknown) => this.leaveOut(error));
    if (!store) return [];
    const level = clamp(wanted, store.coarsestZoom, store.finestZoom);
    if ((box[2] - box[0]) * (box[3] - box[1]) * 4 ** level > MOST_TILES_AT_ONCE) return [];
    const found = tilesOver(box, level).map((key) =>
      this.piecesFor(store, key, box).catch((error: unknown) => this.leaveOut(error)),
    );
    return (await Promise.all(found)).flatMap((pieces) => pieces ?? []).filter(({ sheet }) => sheet.shapes.length > 0);
  }

  private leaveOut(error: unknown): undefined {
    if (!isInputError(error)) throw error;
    this.failure = error.message;
    return undefined;
  }

  private async pieceOf(store: TileStore, key: MapTileKey, clip: MapBox): Promise<MapPiece | undefined> {
    const own = wrappedTile(key);
    const name = `${own.zoom}/${own.x}/${own.y}`;
    const shapes = this.missing.has(name) ? undefined : await this.sheets.load(name, () => store.read(own));
    if (!shapes) this.missing.add(name);
    return shapes && { sheet: { ...key, shapes }, clip };
  }

  /** The tile itself or, where the map lacks it, those of the nearest zoom that has its ground. */
  private async piecesFor(store: TileStore, key: MapTileKey, box: MapBox): Promise<MapPiece[]> {
    const clip = boxOfTile(key);
    for (const step of ZOOM_STEPS) {
      const level = key.zoom + step;
      if (level < store.coarsestZoom || level > store.finestZoom || step > store.searchDepth) continue;
      const keys = tilesOver(clip, level).filter((each) => boxesMeet(boxOfTile(each), box));
      const pieces = await Promise.all(
        keys.map((each) => this.pieceOf(store, each, step > 0 ? boxOfTile(each) : clip)),
      );
      if (pieces.some(Boolean)) return pieces.filter((piece) => piece !== undefined);
    }
    return [];
  }
}

const maps = new Map<string, VectorMap>();

/** One for each address, so that its tiles outlast an edit of the scenario. Its failures do not. */
export function mapAt(address: string, open: (address: string) => Promise<TileStore> = onlineStore): VectorMap {
  const map = maps.get(address) ?? new VectorMap(() => open(address));
  map.failure = undefined;
  maps.clear();
  maps.set(address, map);
  return map;
}
