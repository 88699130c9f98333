import { mapSideAt, type MapBox } from '../../earth/mercator';
import { hash } from '../../math/hash';
import { Bands, facingOf, ROLE, type BandedPolygons } from './bands';
import { boxesMeet, boxInSheet, SHAPE_KINDS, type MapPiece, type MapShape } from './map';

/** What a cell can be: beyond the map, on it but under no shape, among mapped buildings, or a shape's. The kernels repeat their order. */
export const SURFACES = ['unmapped', 'open', 'yard', ...SHAPE_KINDS] as const;
type Surface = (typeof SURFACES)[number];
const CODES = Object.fromEntries(SURFACES.map((surface, code) => [surface, code])) as Record<Surface, number>;

/** A grid of ground whose rows run away from the radar. */
export interface GroundGrid {
  readonly columns: number;
  readonly rows: number;
  readonly cellM: number;
  /** The part of the map that holds it. */
  readonly box: MapBox;
  /** Writes the column and the row of a place on the map, in shares of its side. */
  readonly place: (x: number, y: number, into: Float64Array, at: number) => void;
}

/** Ground this many metres from a building is built up, though the map may not say so. */
const YARD = 30;
const rectangle = ([west, north, east, south]: MapBox, margin = 0) => {
  const [left, top, right, bottom] = [west - margin, north - margin, east + margin, south + margin];
  return [left, top, right, top, right, bottom, left, bottom];
};

/** The outline of one straight piece of a line. Its ends reach a little farther, which closes the gaps at bends. */
function strokeOutline(line: ArrayLike<number>, at: number, halfWidth: number): number[] {
  const scale = halfWidth / (Math.hypot(line[at + 2] - line[at], line[at + 3] - line[at + 1]) || 1);
  const dx = scale * (line[at + 2] - line[at]);
  const dy = scale * (line[at + 3] - line[at + 1]);
  const [x0, y0] = [line[at] - dx / 3, line[at + 1] - dy / 3];
  const [x1, y1] = [line[at + 2] + dx / 3, line[at + 3] + dy / 3];
  return [x0 - dy, y0 + dx, x1 - dy, y1 + dx, x1 + dy, y1 - dx, x0 + dy, y0 - dx];
}

function addPiece({ sheet, clip }: MapPiece, grid: GroundGrid, bands: Bands): void {
  const count = 2 ** sheet.zoom;
  const yard = YARD / (mapSideAt((sheet.y + 0.5) / count) / count);
  const onGrid = (part: ArrayLike<number>) => {
    const points = new Float64Array(part.length);
    for (let i = 0; i < part.length; i += 2)
      grid.place((sheet.x + part[i]) / count, (sheet.y + part[i + 1]) / count, points, i);
    return points;
  };

  // A sheet's shapes are cut off a little beyond it, and those cuts must not show as shores or walls.
  bands.add([onGrid(rectangle(boxInSheet(clip, sheet)))], { role: ROLE.sheet, surface: CODES.open });

  const view = boxInSheet(grid.box, sheet);
  const shapes = sheet.shapes.filter(
    ({ kind, box, isUnderground }) => kind !== 'border' && !isUnderground && boxesMeet(box, view, yard),
  );
  const hasBuildings = sheet.shapes.some(({ kind }) => kind === 'building');
  for (const { box } of shapes.filter(({ kind }) => kind === 'building'))
    bands.add([onGrid(rectangle(box, yard))], { role: ROLE.area, surface: CODES.yard });

  const addShape = ({ kind, parts, width, height }: MapShape) => {
    const surface = CODES[kind === 'town' && hasBuildings ? 'yard' : kind];
    const roof = hash(sheet.x + 4096 * parts[0][0], sheet.y + 4096 * parts[0][1], 0) & 15;
    if (width === 0) return bands.add(parts.map(onGrid), { role: ROLE.area, surface, roof, height });
    for (const line of parts.map(onGrid)) {
      for (let at = 0; at + 3 < line.length; at += 2) {
        const facing = facingOf(line[at + 2] - line[at], line[at + 3] - line[at + 1]);
        bands.add([strokeOutline(line, at, width / 2 / grid.cellM)], {
          role: ROLE.stroke,
          surface,
          roof,
          height,
          facing,
        });
      }
    }
  };
  for (const shape of shapes) addShape(shape);
}

/** A map's shapes as polygons on a grid, in the order in which they are painted. */
export function polygonsOf(pieces: readonly MapPiece[], grid: GroundGrid): BandedPolygons {
  const bands = new Bands(grid.columns, grid.rows);
  for (const piece of pieces) addPiece(piece, grid, bands);
  return bands.joined();
}
