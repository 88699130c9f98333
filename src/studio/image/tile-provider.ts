import {
  GeographicTilingScheme,
  Rectangle,
  RequestState,
  UrlTemplateImageryProvider,
  type Request,
  type Scene,
} from 'cesium';
import { boxAround } from '../../imagery/mosaic';
import { TILE_SIZE } from '../../imagery/pyramid';
import type { GreyScale } from './image-store';
import type { TileSource } from './tile-source';

function paint(sigmaZero: Float32Array | undefined, { blackDb, whiteDb }: GreyScale): Promise<ImageBitmap> {
  const side = sigmaZero ? TILE_SIZE : 1;
  const picture = new ImageData(side, side);
  sigmaZero?.forEach((value, pixel) => {
    const isLit = !Number.isNaN(value);
    // Clear pixels are grey, because filtering blends their colour into the swath's edge.
    const grey = isLit ? (255 * (10 * Math.log10(value) - blackDb)) / (whiteDb - blackDb) : 128;
    picture.data[4 * pixel] = picture.data[4 * pixel + 1] = picture.data[4 * pixel + 2] = grey;
    picture.data[4 * pixel + 3] = isLit ? 255 : 0;
  });
  return createImageBitmap(picture, { imageOrientation: 'flipY', premultiplyAlpha: 'none' });
}

/** Hands a source's tiles to Cesium as grey pictures. */
export class TileProvider extends UrlTemplateImageryProvider {
  /** Tiles that Cesium has asked for and not yet been given. */
  owed = 0;

  constructor(
    private readonly source: TileSource,
    private readonly scale: GreyScale,
    private readonly scene: Scene,
  ) {
    const [west, south, east, north] = boxAround(source.outlines);
    // Cesium clips a layer wrongly where its rectangle crosses 180 degrees.
    const rectangle =
      east > 180 ? Rectangle.fromDegrees(-180, south, 180, north) : Rectangle.fromDegrees(west, south, east, north);
    super({ url: '', tilingScheme: new GeographicTilingScheme(), maximumLevel: source.pyramid.finestLevel, rectangle });
  }

  /** Cesium asks again later for a tile that is declined or cancelled, if it still needs it. */
  override requestImage(x: number, y: number, level: number, request?: Request): Promise<ImageBitmap> | undefined {
    const key = { level, x, y };
    const { pyramid } = this.source;
    if (pyramid.mayHoldImage(key) && !this.source.isWanted(key)) return undefined;
    this.owed++;
    return pyramid
      .tile(key)
      .then((tile) => paint(tile, this.scale))
      .catch((error: unknown) => {
        if (request) Object.assign(request, { state: RequestState.CANCELLED });
        throw error;
      })
      .finally(() => {
        this.owed--;
        this.scene.requestRender();
      });
  }
}
