import { ecefToLonLat } from '../earth/wgs84';
import { InputError } from '../math/errors';
import { degrees, maxOf, minOf, radians, wrapAngle } from '../math/scalar';
import { mayTouch, type SwathOutline } from './outline';
import { ballAround, METRES_PER_DEGREE, type Raster } from './pixel-grid';

/** West, south, east and north, in degrees. East is beyond 180 where the box crosses that meridian. */
export type Box = readonly [number, number, number, number];

export interface MosaicTile {
  readonly column: number;
  readonly row: number;
  readonly raster: Raster;
}

export interface Mosaic {
  readonly raster: Raster;
  readonly tileSize: number;
  /** Those that the swath may touch. */
  readonly tiles: readonly MosaicTile[];
}

/** The limits of a pixel's size, in metres. */
export const FINEST_SPACING = 0.05;
export const COARSEST_SPACING = 1000;
const MOST_TILES = 500_000;

export function boxAround(outlines: readonly SwathOutline[]): Box {
  const discs = outlines
    .flatMap(({ footprints }) => footprints)
    .map(({ foot, most }) => ({ place: ecefToLonLat(foot), reach: (1.25 * most) / METRES_PER_DEGREE }));
  const south = Math.max(-90, minOf(discs.map(({ place, reach }) => place[1] - reach)));
  const north = Math.min(90, maxOf(discs.map(({ place, reach }) => place[1] + reach)));
  const reference = discs[discs.length >> 1].place[0];
  const edges = discs.flatMap(({ place: [lon, lat], reach }) =>
    [-1, 1].map(
      (side) => reference + degrees(wrapAngle(radians(lon - reference))) + (side * reach) / Math.cos(radians(lat)),
    ),
  );
  const west = minOf(edges);
  const east = maxOf(edges);
  if (east - west >= 360 || south === -90 || north === 90) return [-180, south, 180, north];
  return west < -180 ? [west + 360, south, east + 360, north] : [west, south, east, north];
}

/** Pixels that are square at the middle latitude of a box. */
export function rasterOver([west, south, east, north]: Box, spacing: number): Raster {
  const latStepDeg = spacing / METRES_PER_DEGREE;
  const lonStepDeg = latStepDeg / Math.cos(radians((south + north) / 2));
  const width = Math.ceil((east - west) / lonStepDeg);
  const height = Math.ceil((north - south) / latStepDeg);
  return { westDeg: west, northDeg: north, lonStepDeg, latStepDeg, width, height };
}

export function planMosaic(outlines: readonly SwathOutline[], box: Box, spacing: number): Mosaic {
  const raster = rasterOver(box, spacing);
  // Coarse pixels take many looks each, so their tiles are smaller, to keep memory level.
  const tileSize = spacing > minOf(outlines.map((outline) => outline.narrowest)) / 100 ? 256 : 512;
  const tiles: MosaicTile[] = [];
  const visit = (x: number, y: number, side: number, near: readonly SwathOutline[]) => {
    const width = Math.min(side, raster.width - x);
    const height = Math.min(side, raster.height - y);
    if (width <= 0 || height <= 0) return;
    const ball = ballAround(raster, x, y, width, height);
    const isVast = width * raster.lonStepDeg > 90;
    const touching = isVast ? near : near.filter((outline) => mayTouch([outline], ...ball));
    if (touching.length === 0) return;
    if (side > tileSize) {
      for (let k = 0; k < 4; k++) visit(x + ((k & 1) * side) / 2, y + ((k >> 1) * side) / 2, side / 2, touching);
      return;
    }
    const westDeg = raster.westDeg + x * raster.lonStepDeg;
    const northDeg = raster.northDeg - y * raster.latStepDeg;
    tiles.push({ column: x / tileSize, row: y / tileSize, raster: { ...raster, westDeg, northDeg, width, height } });
    if (tiles.length > MOST_TILES)
      throw new InputError(`That would be over ${MOST_TILES} tiles. Give a larger spacing or a smaller box.`);
  };
  visit(
    0,
    0,
    tileSize * 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(raster.width, raster.height) / tileSize))),
    outlines,
  );
  return { raster, tileSize, tiles };
}
