import { expose, transfer } from 'comlink';
import { tileRelief } from '../earth/height-tiles';
import { mercatorX, mercatorY } from '../earth/mercator';
import type { Terrain } from '../earth/terrain';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { withdrawRequests } from '../formats/tiles/fetch-tile';
import { heightTilesFor } from '../formats/tiles/ground-round';
import { FINEST_HEIGHT_ZOOM, heightTilesOver } from '../formats/tiles/terrarium';
import { clamp, radians } from '../math/scalar';
import { ownReliefOf } from '../scenario/relief';
import type { SceneOptions } from '../scenario/sections/scene';

/** Online tiles, or a scenario's own relief. `key` is new whenever the rest is. */
export type SurfaceSource = { readonly key: number } & (
  | { readonly template: string }
  | { readonly relief: SceneOptions['relief']; readonly seed: number }
);

/** A square of the geographic grid, in degrees, at its level in that grid. */
export interface SurfaceTile {
  readonly west: number;
  readonly north: number;
  readonly span: number;
  readonly level: number;
}

const SHADE_PIXELS = 128;

let own: { key: number; terrain: Terrain } | undefined;

async function terrainOver(source: SurfaceSource, { west, north, span, level }: SurfaceTile): Promise<Terrain> {
  if ('relief' in source) {
    if (own?.key !== source.key) {
      const relief = ownReliefOf(source.relief, source.seed);
      own = { key: source.key, terrain: (longitude, latitude) => relief?.(longitude, latitude) || 0 };
    }
    return own.terrain;
  }
  const box = [mercatorX(west), mercatorY(north), mercatorX(west + span), mercatorY(north - span)] as const;
  // Mercator's tiles shrink towards the poles, so coarser ones serve there.
  const squeeze = Math.round(Math.log2(Math.max(1, (box[3] - box[1]) / (box[2] - box[0]))));
  const tiles = await heightTilesOver(source.template, box, clamp(level - squeeze, 0, FINEST_HEIGHT_ZOOM));
  return tileRelief(tiles);
}

async function postsOf(source: SurfaceSource, tile: SurfaceTile, side: number): Promise<Float32Array> {
  const terrain = await terrainOver(source, tile);
  const step = tile.span / (side - 1);
  return new Float32Array(side * side).map((_, k) =>
    terrain(radians(tile.west + step * (k % side)), radians(tile.north - step * Math.floor(k / side))),
  );
}

const terrainWorker = {
  heightTilesFor,
  withdrawRequests,

  /** Heights from edge to edge, row by row from the north. */
  async posts(source: SurfaceSource, tile: SurfaceTile, side: number): Promise<Float32Array> {
    const posts = await postsOf(source, tile, side);
    return transfer(posts, [posts.buffer]);
  },

  /** Light from the north-west, as clear black and white to lay over a map. Upside down, as Cesium takes a bitmap. */
  async shade(source: SurfaceSource, tile: SurfaceTile): Promise<ImageBitmap> {
    const side = SHADE_PIXELS + 1;
    const posts = await postsOf(source, tile, side);
    const southM = (EQUATORIAL_RADIUS * radians(tile.span)) / SHADE_PIXELS;
    const eastM = southM * Math.cos(radians(tile.north - tile.span / 2));
    // Coarse posts flatten the slopes between them.
    const boost = Math.max(1, southM / 100) ** 0.35;
    const picture = new ImageData(SHADE_PIXELS, SHADE_PIXELS);
    for (let pixel = 0; pixel < SHADE_PIXELS ** 2; pixel++) {
      const k = pixel + Math.floor(pixel / SHADE_PIXELS);
      const eastward = (posts[k + 1] - posts[k] + posts[k + side + 1] - posts[k + side]) / (2 * eastM);
      const southward = (posts[k + side] - posts[k] + posts[k + side + 1] - posts[k + 1]) / (2 * southM);
      const light = Math.tanh(boost * (eastward + southward));
      picture.data.set(light > 0 ? [255, 255, 250, 90 * light] : [35, 40, 55, -135 * light], 4 * pixel);
    }
    const bitmap = await createImageBitmap(picture, { imageOrientation: 'flipY', premultiplyAlpha: 'none' });
    return transfer(bitmap, [bitmap]);
  },
};

export type TerrainWorker = typeof terrainWorker;
expose(terrainWorker);
