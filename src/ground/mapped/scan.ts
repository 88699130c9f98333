/** Fills polygons on a grid, row by row. A cell is inside if its middle is, by the rule of even and odd. */
export class Scanner {
  private readonly crossings: number[][];
  private firstRow = Infinity;
  private endRow = 0;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.crossings = Array.from({ length: rows }, () => []);
  }

  /** Adds a ring of `x, y` to the polygon in hand. `onEdge` hears of each cell that an edge crosses a row in. */
  addRing(ring: ArrayLike<number>, onEdge?: (cell: number, dx: number, dy: number) => void): void {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const dx = ring[i] - ring[j];
      const dy = ring[i + 1] - ring[j + 1];
      const first = Math.max(0, Math.ceil(Math.min(ring[i + 1], ring[j + 1]) - 0.5));
      const end = Math.min(this.rows, Math.ceil(Math.max(ring[i + 1], ring[j + 1]) - 0.5));
      if (!(first < end)) continue;
      this.firstRow = Math.min(this.firstRow, first);
      this.endRow = Math.max(this.endRow, end);
      for (let row = first; row < end; row++) {
        const column = Math.ceil(ring[j] + ((row + 0.5 - ring[j + 1]) * dx) / dy - 0.5);
        this.crossings[row].push(Math.max(0, Math.min(this.columns, column)));
        if (onEdge && column >= 0 && column < this.columns) onEdge(row * this.columns + column, dx, dy);
      }
    }
  }

  /** Gives each run of the polygon's cells to `paint`, and begins a new polygon. */
  fill(paint: (firstCell: number, endCell: number) => void): void {
    for (let row = this.firstRow; row < this.endRow; row++) {
      const columns = this.crossings[row].sort((a, b) => a - b);
      for (let k = 0; k + 1 < columns.length; k += 2)
        paint(row * this.columns + columns[k], row * this.columns + columns[k + 1]);
      columns.length = 0;
    }
    this.firstRow = Infinity;
    this.endRow = 0;
  }
}

/** The outline of one straight piece of a line. Its ends reach a little farther, which closes the gaps at bends. */
export function strokeOutline(line: ArrayLike<number>, at: number, halfWidth: number): number[] {
  const scale = halfWidth / (Math.hypot(line[at + 2] - line[at], line[at + 3] - line[at + 1]) || 1);
  const dx = scale * (line[at + 2] - line[at]);
  const dy = scale * (line[at + 3] - line[at + 1]);
  const [x0, y0] = [line[at] - dx / 3, line[at + 1] - dy / 3];
  const [x1, y1] = [line[at + 2] + dx / 3, line[at + 3] + dy / 3];
  return [x0 - dy, y0 + dx, x1 - dy, y1 + dx, x1 + dy, y1 - dx, x0 + dy, y0 - dx];
}
