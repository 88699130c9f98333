import type { MapBox, MapTileKey } from '../../earth/mercator';

/** What a map can show, in the order in which it is painted. */
export const SHAPE_KINDS = [
  'town',
  'farmland',
  'grass',
  'sand',
  'rock',
  'wood',
  'paving',
  'sea',
  'lake',
  'stream',
  'river',
  'path',
  'road',
  'railway',
  'building',
  'border',
] as const;
export type ShapeKind = (typeof SHAPE_KINDS)[number];

export interface MapShape {
  readonly kind: ShapeKind;
  /** An area's rings or a line's pieces, as `x, y` in shares of the tile's side. They may reach a little beyond it. */
  readonly parts: readonly Float32Array[];
  /** In the same shares. */
  readonly box: MapBox;
  /** Of a line, in metres; 0 for an area. */
  readonly width: number;
  /** Metres above the ground, of a building or a bridge. */
  readonly height: number;
  readonly isUnderground: boolean;
  readonly name?: string;
}

/** The shapes of one tile, in the order in which they are painted. */
export interface MapSheet extends MapTileKey {
  readonly shapes: readonly MapShape[];
}

/** A sheet, and the part of the map for which it serves. */
export interface MapPiece {
  readonly sheet: MapSheet;
  readonly clip: MapBox;
}

export interface GroundMap {
  /** As near to `zoom` as the map has them. Ground that it lacks, or that fails to arrive, is in no piece. */
  piecesOver(box: MapBox, zoom: number): Promise<MapPiece[]>;
  /** Why a tile last failed. */
  readonly failure?: string;
}

/** A box of the map in shares of a sheet's side. */
export function boxInSheet([west, north, east, south]: MapBox, { zoom, x, y }: MapTileKey): MapBox {
  const count = 2 ** zoom;
  return [west * count - x, north * count - y, east * count - x, south * count - y];
}

export const boxesMeet = (a: MapBox, b: MapBox, margin = 0): boolean =>
  a[0] - margin < b[2] && b[0] - margin < a[2] && a[1] - margin < b[3] && b[1] - margin < a[3];
