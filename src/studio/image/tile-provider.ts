import { GeographicTilingScheme, Rectangle, RequestState, UrlTemplateImageryProvider, type Request } from 'cesium';
import { boxAround } from '../../imagery/mosaic';
import { TILE_SIZE } from '../../imagery/pyramid';
import { clearTile } from '../globe/imagery';
import { greyPainter, type GreyScale } from './grey';
import type { TileSource } from './tile-source';

/** Hands a source's tiles to Cesium as grey pictures. */
export class TileProvider extends UrlTemplateImageryProvider {
  private readonly paint: ReturnType<typeof greyPainter>;

  constructor(
    private readonly source: TileSource,
    scale: GreyScale,
    private readonly onArrival: () => void,
  ) {
    const [west, south, east, north] = boxAround(source.outlines);
    // Cesium clips a layer wrongly where its rectangle crosses 180 degrees.
    const rectangle =
      east > 180 ? Rectangle.fromDegrees(-180, south, 180, north) : Rectangle.fromDegrees(west, south, east, north);
    super({ url: '', tilingScheme: new GeographicTilingScheme(), maximumLevel: source.pyramid.finestLevel, rectangle });
    this.paint = greyPainter(scale);
  }

  private pictureOf(sigmaZero: Float32Array): Promise<ImageBitmap> {
    const pixels = new ImageData(this.paint(sigmaZero), TILE_SIZE);
    return createImageBitmap(pixels, { imageOrientation: 'flipY', premultiplyAlpha: 'none' });
  }

  /** The source decides which tiles are made. Cesium asks again later for one that is declined or cancelled. */
  override requestImage(x: number, y: number, level: number, request?: Request): Promise<ImageBitmap> | undefined {
    const key = { level, x, y };
    const { pyramid } = this.source;
    if (pyramid.mayHoldImage(key) && !pyramid.has(key)) return undefined;
    return pyramid
      .tile(key)
      .then((tile) => (tile ? this.pictureOf(tile) : clearTile()))
      .catch((error: unknown) => {
        if (request) Object.assign(request, { state: RequestState.CANCELLED });
        throw error;
      })
      .finally(this.onArrival);
  }
}
