import { boxOfTile, mapSideAt, type MapTileKey } from '../../earth/mercator';
import { boxesMeet, boxInSheet, type MapPiece, type MapShape, type ShapeKind } from '../../ground/mapped/map';

export type StreetColours = Record<
  'sea' | 'land' | 'river' | 'border' | 'town' | 'green' | 'wood' | 'building' | 'road' | 'railway',
  string
>;

/** Each kind's colour, and the fewest pixels across its lines. Those with none are drawn only once they are that wide. */
const STYLES: Partial<Record<ShapeKind, readonly [keyof StreetColours, number?]>> = {
  town: ['town'],
  grass: ['green'],
  wood: ['wood'],
  paving: ['road'],
  sea: ['sea'],
  lake: ['sea'],
  stream: ['river', 0.7],
  river: ['river', 2],
  path: ['road'],
  road: ['road', 0.8],
  railway: ['railway', 1.1],
  building: ['building'],
  border: ['border', 1.4],
};

/** Draws the pieces of a map that lie in one tile, and leaves the rest of it clear. */
export function drawStreets(
  context: OffscreenCanvasRenderingContext2D,
  pieces: readonly MapPiece[],
  key: MapTileKey,
  colours: StreetColours,
): void {
  const { width: pixels } = context.canvas;
  const pixelM = mapSideAt((key.y + 0.5) / 2 ** key.zoom) / 2 ** key.zoom / pixels;
  for (const { sheet, clip } of pieces) {
    const view = boxInSheet(boxOfTile(key), sheet);
    const scale = pixels / (view[2] - view[0]);
    const draw = ({ kind, parts, width, isUnderground }: MapShape) => {
      const [colour, thinnest = 0] = STYLES[kind] ?? [];
      const lineWidth = Math.max(thinnest, kind === 'railway' ? 0 : width / pixelM);
      if (!colour || (isUnderground && width === 0) || (width > 0 && lineWidth < 0.6)) return;
      context.beginPath();
      for (const part of parts) {
        for (let i = 0; i < part.length; i += 2)
          context[i > 0 ? 'lineTo' : 'moveTo']((part[i] - view[0]) * scale, (part[i + 1] - view[1]) * scale);
      }
      context.globalAlpha = isUnderground ? 0.25 : 1;
      if (width === 0) Object.assign(context, { fillStyle: colours[colour] }).fill('evenodd');
      else Object.assign(context, { strokeStyle: colours[colour], lineWidth, lineJoin: 'round' }).stroke();
    };
    const [west, north, east, south] = boxInSheet(clip, key).map((share) => share * pixels);
    context.save();
    context.beginPath();
    context.rect(west, north, east - west, south - north);
    context.clip();
    Object.assign(context, { fillStyle: colours.land }).fill();
    for (const shape of sheet.shapes) if (boxesMeet(shape.box, view, 20 / scale)) draw(shape);
    context.restore();
  }
}
