import { mapSideAt, type MapBox } from '../../earth/mercator';
import { hash } from '../../math/hash';
import { boxesMeet, boxInSheet, SHAPE_KINDS, type MapPiece, type MapShape } from './map';
import { Scanner, strokeOutline } from './scan';

/** What a cell can be: beyond the map, on it but under no shape, among mapped buildings, or a shape's. */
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

export interface Painting {
  /** Places in `SURFACES`. */
  readonly surfaces: Uint8Array;
  readonly heights: Float32Array;
  /** Of a wall or a rail: the squared cosine of the angle between its normal and the row, from 0 to 255. */
  readonly facings: Uint8Array;
  /** Tells one building's roof from the next. */
  readonly roofs: Uint8Array;
}

/** Ground this many metres from a building is built up, though the map may not say so. */
const YARD = 30;
const facingOf = (dx: number, dy: number) => (255 * dy * dy) / (dx * dx + dy * dy);
const rectangle = ([west, north, east, south]: MapBox, margin = 0) => {
  const [left, top, right, bottom] = [west - margin, north - margin, east + margin, south + margin];
  return [left, top, right, top, right, bottom, left, bottom];
};

function paintPiece({ sheet, clip }: MapPiece, grid: GroundGrid, scanner: Scanner, painting: Painting): void {
  const { surfaces, heights, facings, roofs } = painting;
  const count = 2 ** sheet.zoom;
  const yard = YARD / (mapSideAt((sheet.y + 0.5) / count) / count);
  const onGrid = (part: ArrayLike<number>) => {
    const points = new Float64Array(part.length);
    for (let i = 0; i < part.length; i += 2)
      grid.place((sheet.x + part[i]) / count, (sheet.y + part[i + 1]) / count, points, i);
    return points;
  };

  // A sheet's shapes are cut off a little beyond it, and those cuts must not show as shores or walls.
  const ownCells = new Int32Array(2 * grid.rows);
  scanner.addRing(onGrid(rectangle(boxInSheet(clip, sheet))));
  scanner.fill((first, end) => {
    if (end > first) ownCells.set([first, end], 2 * Math.floor(first / grid.columns));
    surfaces.fill(CODES.open, first, end);
  });
  const fill = (paint: (first: number, end: number) => void) =>
    scanner.fill((first, end) => {
      const row = 2 * Math.floor(first / grid.columns);
      if (end > first) paint(Math.max(first, ownCells[row]), Math.min(end, ownCells[row + 1]));
    });

  const view = boxInSheet(grid.box, sheet);
  const shapes = sheet.shapes.filter(
    ({ kind, box, isUnderground }) => kind !== 'border' && !isUnderground && boxesMeet(box, view, yard),
  );
  const hasBuildings = sheet.shapes.some(({ kind }) => kind === 'building');
  for (const { box } of shapes.filter(({ kind }) => kind === 'building')) {
    scanner.addRing(onGrid(rectangle(box, yard)));
    fill((first, end) => surfaces.fill(CODES.yard, first, end));
  }

  const paintShape = ({ kind, parts, width, height }: MapShape) => {
    const code = CODES[kind === 'town' && hasBuildings ? 'yard' : kind];
    const roof = hash(sheet.x + 4096 * parts[0][0], sheet.y + 4096 * parts[0][1], 0) & 15;
    const lay = (first: number, end: number) => {
      if (height === 0) return void surfaces.fill(code, first, end);
      for (let cell = first; cell < end; cell++) {
        if (heights[cell] > height) continue;
        surfaces[cell] = code;
        heights[cell] = height;
        roofs[cell] = roof;
      }
    };
    if (width === 0) {
      const markWall = (cell: number, dx: number, dy: number) => void (facings[cell] = facingOf(dx, dy));
      for (const ring of parts) scanner.addRing(onGrid(ring), height > 0 ? markWall : undefined);
      return fill(lay);
    }
    for (const line of parts.map(onGrid)) {
      for (let at = 0; at + 3 < line.length; at += 2) {
        const facing = facingOf(line[at + 2] - line[at], line[at + 3] - line[at + 1]);
        scanner.addRing(strokeOutline(line, at, width / 2 / grid.cellM));
        fill((first, end) => {
          lay(first, end);
          facings.fill(facing, first, end);
        });
      }
    }
  };
  for (const shape of shapes) paintShape(shape);
}

export function paintMap(pieces: readonly MapPiece[], grid: GroundGrid): Painting {
  const cells = grid.columns * grid.rows;
  const painting = {
    surfaces: new Uint8Array(cells),
    heights: new Float32Array(cells),
    facings: new Uint8Array(cells),
    roofs: new Uint8Array(cells),
  };
  const scanner = new Scanner(grid.columns, grid.rows);
  for (const piece of pieces) paintPiece(piece, grid, scanner, painting);
  return painting;
}
