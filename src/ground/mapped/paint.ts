import paintCells from '../../../shaders/ground/paint.wgsl?raw';
import type { DeviceArray, Kernel } from '../../compute/backend';
import { shader, workgroupsFor } from '../../compute/shader';
import { clamp } from '../../math/scalar';
import { BAND_ROWS, EDGE, POLYGON, ROLE, type BandedPolygons } from './bands';

const code = shader(paintCells);

/** A cell's record: its style, its height, and the height up to which the cells nearer the radar shade it. */
export const CELL = { height: 1, shadow: 2, size: 3 } as const;

/** A style is a whole number that holds a place in `SURFACES`, what tells one roof from the next, and a wall's facing. */
export const styleParts = (style: number) => ({ surface: style & 31, roof: (style >> 5) & 15, facing: style >> 9 });
const styleOf = ({ surface, roof, facing }: ReturnType<typeof styleParts>) => surface + (roof << 5) + (facing << 9);

export interface PaintJob extends BandedPolygons {
  readonly columns: number;
  readonly rows: number;
  /** The metres by which a shadow's top falls from one column to the next. */
  readonly fall: number;
  readonly cells: DeviceArray;
}

function paintRow({ polygons, bandStarts, columns, fall }: PaintJob, row: number, cells: Float64Array): void {
  const restyle = (column: number, change: Partial<ReturnType<typeof styleParts>>) =>
    (cells[CELL.size * column] = styleOf({ ...styleParts(cells[CELL.size * column]), ...change }));
  const band = Math.floor(row / BAND_ROWS);
  let sheet = [0, 0];
  for (let at = bandStarts[band]; at < bandStarts[band + 1]; at += polygons[at + POLYGON.length]) {
    const [length, role, surface, roof, height, facing] = polygons.subarray(at, at + POLYGON.size);
    const crossings: number[] = [];
    for (let edge = at + POLYGON.size; edge < at + length; edge += EDGE.size) {
      const down = row - polygons[edge + EDGE.firstRow];
      if (down < 0 || row >= polygons[edge + EDGE.endRow]) continue;
      const column = Math.ceil(polygons[edge + EDGE.column] + down * polygons[edge + EDGE.slope]);
      crossings.push(clamp(column, 0, columns));
      const isWall = role === ROLE.area && height > 0 && column >= 0 && column < columns;
      if (isWall) restyle(column, { facing: polygons[edge + EDGE.facing] });
    }
    crossings.sort((a, b) => a - b);
    if (role === ROLE.sheet) sheet = [crossings[0] ?? 0, crossings[1] ?? 0];
    for (let k = 0; k + 1 < crossings.length; k += 2) {
      for (let column = Math.max(crossings[k], sheet[0]); column < Math.min(crossings[k + 1], sheet[1]); column++) {
        if (role === ROLE.stroke) restyle(column, { facing });
        if (height === 0) restyle(column, { surface });
        else if (Math.fround(height) >= cells[CELL.size * column + CELL.height]) {
          restyle(column, { surface, roof });
          cells[CELL.size * column + CELL.height] = Math.fround(height);
        }
      }
    }
  }
  for (let at = CELL.size; at < cells.length; at += CELL.size) {
    const before = at - CELL.size;
    cells[at + CELL.shadow] = Math.max(0, Math.max(cells[before + CELL.shadow], cells[before + CELL.height]) - fall);
  }
}

/** Fills polygons in turn. One with a height covers only what is no taller. Then shadows are cast along the rows. */
export const paint: Kernel<PaintJob> = {
  reference(backend, job) {
    const cells = backend.values(job.cells).fill(0);
    const length = CELL.size * job.columns;
    for (let row = 0; row < job.rows; row++) paintRow(job, row, cells.subarray(row * length, (row + 1) * length));
  },

  wasm(backend, { polygons, bandStarts, cells, columns, rows, fall }) {
    const crossings = backend.allocate(Math.ceil(polygons.length / EDGE.size), 'anything');
    backend.call('paint', polygons, bandStarts, cells, crossings, columns, rows, fall);
    backend.free(crossings);
  },

  webgpu(backend, { polygons, bandStarts, cells, columns, rows, fall, highest }) {
    for (const castsShadows of [0, 1]) {
      backend.dispatch({
        code,
        integers: [columns, rows, castsShadows],
        floats: [fall, highest],
        arrays: [castsShadows ? [] : polygons, bandStarts, cells],
        workgroups: workgroupsFor(columns * rows),
        work: castsShadows ? (columns * rows * highest) / fall : BAND_ROWS * columns * (polygons.length / 16),
      });
    }
  },
};
