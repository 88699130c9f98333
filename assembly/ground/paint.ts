// Fills a map's polygons and casts their shadows, a row at a time; src/ground/mapped/paint.ts defines it.

const BAND_ROWS = 16;
const SHEET: f32 = 0;
const AREA: f32 = 1;
const STROKE: f32 = 2;
const CELL_BYTES = 12;
/** Until a row is finished, its styles are held as integers. */
const SURFACE_BITS = 31;
const SURFACE_AND_ROOF_BITS = 511;

function restyle(cell: usize, mask: i32, bits: i32): void {
  store<i32>(cell, (load<i32>(cell) & ~mask) | bits);
}

/** Lists a polygon's crossings of a row in order, and marks its walls. Returns their count. */
function cross(polygon: usize, row: f32, line: usize, columns: i32, crossings: usize): i32 {
  const hasWalls = load<f32>(polygon, 4) === AREA && load<f32>(polygon, 16) > 0;
  let count = 0;
  for (let edge = polygon + 32, end = polygon + 4 * <i32>load<f32>(polygon); edge < end; edge += 20) {
    if (row < load<f32>(edge) || row >= load<f32>(edge, 4)) continue;
    const column = <i32>ceil(load<f32>(edge, 8) + (row - load<f32>(edge)) * load<f32>(edge, 12));
    if (hasWalls && <u32>column < <u32>columns)
      restyle(line + CELL_BYTES * column, ~SURFACE_AND_ROOF_BITS, (<i32>load<f32>(edge, 16)) << 9);
    const held = max(0, min(columns, column));
    let at = crossings + 4 * count++;
    for (; at > crossings && load<i32>(at - 4) > held; at -= 4) store<i32>(at, load<i32>(at - 4));
    store<i32>(at, held);
  }
  return count;
}

function fill(polygon: usize, from: usize, to: usize): void {
  const isStroke = load<f32>(polygon, 4) === STROKE;
  const surface = <i32>load<f32>(polygon, 8);
  const roof = (<i32>load<f32>(polygon, 12)) << 5;
  const height = load<f32>(polygon, 16);
  const facing = (<i32>load<f32>(polygon, 20)) << 9;
  for (let cell = from; cell < to; cell += CELL_BYTES) {
    if (isStroke) restyle(cell, ~SURFACE_AND_ROOF_BITS, facing);
    if (height === 0) restyle(cell, SURFACE_BITS, surface);
    else if (height >= load<f32>(cell, 4)) {
      restyle(cell, SURFACE_AND_ROOF_BITS, surface | roof);
      store<f32>(cell, height, 4);
    }
  }
}

export function paint(
  polygons: usize,
  bandStarts: usize,
  cells: usize,
  crossings: usize,
  columns: i32,
  rows: i32,
  fall: f32,
): void {
  for (let row = 0; row < rows; row++) {
    const line = cells + <usize>CELL_BYTES * columns * row;
    const band = bandStarts + 4 * (row / BAND_ROWS);
    const end = polygons + 4 * <i32>load<f32>(band, 4);
    memory.fill(line, 0, CELL_BYTES * columns);
    let left = 0;
    let right = 0;
    for (let polygon = polygons + 4 * <i32>load<f32>(band); polygon < end; polygon += 4 * <i32>load<f32>(polygon)) {
      const count = cross(polygon, <f32>row, line, columns, crossings);
      if (load<f32>(polygon, 4) === SHEET) {
        left = count > 1 ? load<i32>(crossings) : 0;
        right = count > 1 ? load<i32>(crossings, 4) : 0;
      }
      for (let k = 0; k + 1 < count; k += 2) {
        const first = max(left, load<i32>(crossings + 4 * k));
        const last = min(right, load<i32>(crossings + 4 * k, 4));
        fill(polygon, line + CELL_BYTES * first, line + CELL_BYTES * last);
      }
    }
    let top: f32 = 0;
    for (let cell = line; cell < line + CELL_BYTES * columns; cell += CELL_BYTES) {
      store<f32>(cell, <f32>load<i32>(cell));
      store<f32>(cell, top, 8);
      const height = load<f32>(cell, 4);
      top = (height > top ? height : top) - fall;
      if (top < 0) top = 0;
    }
  }
}
