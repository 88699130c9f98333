import { expose, transfer } from 'comlink';
import { boxOfTile, type MapTileKey } from '../earth/mercator';
import { mapLayers, traceOutlines, type MapLayers, type Outline } from '../formats/map-outlines';
import { drawStreets, type StreetColours } from '../formats/tiles/draw-streets';
import { withdrawRequests } from '../formats/tiles/fetch-tile';
import { mapAt } from '../formats/tiles/vector-map';

export type MapColours = StreetColours & { readonly shore: string };

/** A square of the geographic grid, in degrees. */
export interface MapTile {
  readonly west: number;
  readonly north: number;
  readonly span: number;
  readonly pixels: number;
}

/** Tiles narrower than this many degrees get the finer shores. */
const FINE_SPAN = 12;

function pathOf(outlines: readonly Outline[], { west, north, span, pixels }: MapTile): Path2D {
  const path = new Path2D();
  traceOutlines(outlines, { west, north, lonSpan: span, latSpan: span, width: pixels, height: pixels }, path);
  return path;
}

function paint(
  context: OffscreenCanvasRenderingContext2D,
  layers: MapLayers,
  tile: MapTile,
  colours: MapColours,
): void {
  const fill = (path: Path2D, colour: string) => {
    context.fillStyle = colour;
    context.fill(path, 'evenodd');
  };
  const stroke = (path: Path2D, colour: string, width: number) => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
    context.stroke(path);
  };
  const land = pathOf(layers.land, tile);
  const lakes = pathOf(layers.lakes, tile);
  context.fillStyle = colours.sea;
  context.fillRect(0, 0, tile.pixels, tile.pixels);
  fill(land, colours.land);
  if (tile.span < 50) {
    stroke(pathOf(layers.regions, tile), colours.border, 0.5);
    stroke(pathOf(layers.rivers, tile), colours.river, tile.span < FINE_SPAN ? 1.8 : 1);
  }
  fill(lakes, colours.sea);
  stroke(pathOf(layers.borders, tile), colours.border, 1.2);
  for (const shore of [land, lakes]) stroke(shore, colours.shore, 1);
}

let easel: OffscreenCanvasRenderingContext2D | null | undefined;

/**
 * Upside down, as Cesium takes a bitmap. All are copied from one canvas: in Chromium a new one, or one that has given its
 * bitmap away, waits for the page's thread, and so for the globe's frame.
 */
function bitmapOf(pixels: number, draw: (context: OffscreenCanvasRenderingContext2D) => void): Promise<ImageBitmap> {
  // Asking to read keeps the drawing on the processor, off the device that the globe needs.
  if (easel?.canvas.width !== pixels)
    easel = new OffscreenCanvas(pixels, pixels).getContext('2d', { willReadFrequently: true });
  if (!easel) throw new Error('This browser cannot draw in a worker.');
  easel.clearRect(0, 0, pixels, pixels);
  easel.save();
  try {
    easel.setTransform(1, 0, 0, -1, 0, pixels);
    draw(easel);
  } finally {
    easel.restore();
  }
  return createImageBitmap(easel.getImageData(0, 0, pixels, pixels));
}

const map = {
  async getReady(): Promise<void> {
    await Promise.all([false, true].map(mapLayers));
  },

  async draw(tile: MapTile, colours: MapColours): Promise<ImageBitmap> {
    const layers = await mapLayers(tile.span < FINE_SPAN);
    const bitmap = await bitmapOf(tile.pixels, (context) => paint(context, layers, tile, colours));
    return transfer(bitmap, [bitmap]);
  },

  /** The credit that an online map asks for. */
  openStreets: async (source: string): Promise<string> => (await mapAt(source).store()).credit ?? '',

  async drawStreets(
    source: string,
    key: MapTileKey,
    pixels: number,
    colours: MapColours,
  ): Promise<{ bitmap?: ImageBitmap; failure?: string }> {
    const streets = mapAt(source);
    // Vector tiles are made to be drawn twice as large as these.
    const pieces = await streets.piecesOver(boxOfTile(key), key.zoom - 1);
    const { failure } = streets;
    if (pieces.length === 0) return { failure };
    const bitmap = await bitmapOf(pixels, (context) => drawStreets(context, pieces, key, colours));
    return transfer({ bitmap, failure }, [bitmap]);
  },

  withdrawRequests,
};

export type MapWorker = typeof map;
expose(map);
