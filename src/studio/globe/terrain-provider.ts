import {
  CustomHeightmapTerrainProvider,
  EllipsoidTerrainProvider,
  GeographicTilingScheme,
  HeightmapTerrainData,
  UrlTemplateImageryProvider,
  type Scene,
} from 'cesium';
import type { SurfaceSource } from '../../workers/terrain';
import { inTime } from '../state/in-time';
import { terrainWorker } from '../state/online-terrain';
import { clearTile, squareOf } from './imagery';
import { pacerOf } from './pacer';
import { addSurfaceTile, surfaceHeightOf } from './surface';

/** From farther away no mountain is a pixel high, so the whole globe shows at once and asks for nothing. */
export const FIRST_TERRAIN_LEVEL = 5;
/** Milliseconds for which the globe waits for a tile, and for any other while one is overdue. */
const PATIENCE = { usual: 6000, short: 300 };
const FINEST_SHADE = 13;

const bare = new EllipsoidTerrainProvider();

/** A tile that fails or is slow takes the coarser heights that are already shown, so the globe never waits long. */
export class SurfaceProvider extends CustomHeightmapTerrainProvider {
  isWanted = true;
  private overdue = 0;
  private hasLateArrival = false;

  /** `onLate` is told once all overdue tiles have ended, if any of them arrived. */
  constructor(
    private readonly source: SurfaceSource,
    private readonly side: number,
    private readonly scene: Scene,
    private readonly onLate: () => void,
  ) {
    super({ width: side, height: side, callback: () => undefined });
  }

  /** The bare globe's, so that it is cut into the same tiles however many posts each has. */
  override getLevelMaximumGeometricError(level: number): number {
    return bare.getLevelMaximumGeometricError(level);
  }

  override async requestTileGeometry(x: number, y: number, level: number): Promise<HeightmapTerrainData> {
    const { side } = this;
    const tile = squareOf(x, y, level);
    const arrived = level < FIRST_TERRAIN_LEVEL ? undefined : await this.postsInTime(tile);
    if (arrived && this.isWanted) addSurfaceTile(level, x, y, arrived);
    const step = tile.span / (side - 1);
    const coarser = (_: number, k: number) =>
      level < FIRST_TERRAIN_LEVEL
        ? 0
        : surfaceHeightOf(tile.west + step * (k % side), tile.north - step * Math.floor(k / side));
    pacerOf(this.scene).load();
    return new HeightmapTerrainData({
      buffer: arrived ?? new Float32Array(side * side).map(coarser),
      width: side,
      height: side,
    });
  }

  private async postsInTime(tile: ReturnType<typeof squareOf>): Promise<Float32Array | undefined> {
    const posts = terrainWorker((api) => api.posts(this.source, tile, this.side)).catch(() => undefined);
    if ('relief' in this.source) return posts;
    const patience = this.overdue > 0 ? PATIENCE.short : PATIENCE.usual;
    const first = await inTime(posts, patience);
    if (first !== 'late') return first;
    this.overdue++;
    void posts.then((late) => {
      this.hasLateArrival ||= late !== undefined;
      if (--this.overdue === 0 && this.hasLateArrival && this.isWanted) this.onLate();
    });
    return undefined;
  }
}

export class HillShade extends UrlTemplateImageryProvider {
  constructor(
    private readonly source: SurfaceSource,
    private readonly scene: Scene,
  ) {
    super({ url: '', tilingScheme: new GeographicTilingScheme(), maximumLevel: FINEST_SHADE });
  }

  override requestImage(x: number, y: number, level: number): Promise<ImageBitmap> {
    const shade = () => terrainWorker((api) => api.shade(this.source, squareOf(x, y, level))).catch(clearTile);
    return (level < FIRST_TERRAIN_LEVEL ? clearTile() : shade()).finally(pacerOf(this.scene).load);
  }
}
