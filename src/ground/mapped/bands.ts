/** Rows in a band. The kernels repeat this, and the layouts below. */
export const BAND_ROWS = 16;

/** A sheet's outline is painted, and then confines the polygons that follow it. A stroke gives its cells its own facing. */
export const ROLE = { sheet: 0, area: 1, stroke: 2 } as const;

/** A polygon's record in one band. Its edges follow it, and all their crossings lie from `left` to `right`. */
export const POLYGON = {
  length: 0,
  role: 1,
  surface: 2,
  roof: 3,
  height: 4,
  facing: 5,
  left: 6,
  right: 7,
  size: 8,
} as const;
/** An edge crosses the rows from `firstRow` up to `endRow`, just before the column `ceil(column + slope (row - firstRow))`. */
export const EDGE = { firstRow: 0, endRow: 1, column: 2, slope: 3, facing: 4, size: 5 } as const;

export interface BandedPolygons {
  readonly polygons: Float64Array;
  /** Where each band's polygons start, and where the last ends. */
  readonly bandStarts: readonly number[];
  /** The greatest height among them. */
  readonly highest: number;
}

interface Paint {
  readonly role: (typeof ROLE)[keyof typeof ROLE];
  readonly surface: number;
  readonly roof?: number;
  readonly height?: number;
  readonly facing?: number;
}

/** Of a wall or a rail: the squared cosine of the angle between its normal and the row, from 0 to 255. */
export const facingOf = (dx: number, dy: number): number => Math.floor((255 * dy * dy) / (dx * dx + dy * dy)) || 0;

/** Sorts polygons into bands of rows, so that a cell need look only at the edges that come near it. */
export class Bands {
  private readonly bands: number[][];
  private highest = 0;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
  ) {
    this.bands = Array.from({ length: Math.ceil(rows / BAND_ROWS) }, () => []);
  }

  /** Rings of `x, y` in cells. A cell is inside if its middle is, by the rule of even and odd. */
  add(rings: readonly ArrayLike<number>[], { role, surface, roof = 0, height = 0, facing = 0 }: Paint): void {
    const starts = new Map<number[], number>();
    const recordIn = (band: number[]) => {
      if (!starts.has(band))
        starts.set(band, band.push(0, role, surface, roof, height, facing, Infinity, -Infinity) - POLYGON.size);
      return starts.get(band) ?? 0;
    };
    // Even where a sheet does not reach, it ends the sheet before it.
    if (role === ROLE.sheet) this.bands.forEach(recordIn);
    for (const ring of rings) {
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const dx = ring[i] - ring[j];
        const dy = ring[i + 1] - ring[j + 1];
        const end = Math.min(this.rows, Math.ceil(Math.max(ring[i + 1], ring[j + 1]) - 0.5));
        for (let row = Math.max(0, Math.ceil(Math.min(ring[i + 1], ring[j + 1]) - 0.5)); row < end;) {
          const band = this.bands[Math.floor(row / BAND_ROWS)];
          const next = Math.min(end, row - (row % BAND_ROWS) + BAND_ROWS);
          const first = ring[j] + ((row + 0.5 - ring[j + 1]) * dx) / dy - 0.5;
          const last = first + ((next - 1 - row) * dx) / dy;
          const start = recordIn(band);
          band[start + POLYGON.left] = Math.min(band[start + POLYGON.left], first, last);
          band[start + POLYGON.right] = Math.max(band[start + POLYGON.right], first + 1, last + 1);
          band.push(row, next, first, next - row > 1 ? dx / dy : 0, facingOf(dx, dy));
          row = next;
        }
      }
    }
    for (const [band, start] of starts) {
      band[start + POLYGON.length] = band.length - start;
      // Shaders promise nothing of infinities.
      band[start + POLYGON.left] = Math.min(band[start + POLYGON.left], this.columns);
      band[start + POLYGON.right] = Math.max(band[start + POLYGON.right], -1);
      const isOutside = band[start + POLYGON.left] === this.columns || band[start + POLYGON.right] === -1;
      if (isOutside && role !== ROLE.sheet) band.length = start;
      else this.highest = Math.max(this.highest, height);
    }
  }

  joined(): BandedPolygons {
    const bandStarts = [0];
    for (const band of this.bands) bandStarts.push(bandStarts[bandStarts.length - 1] + band.length);
    const polygons = new Float64Array(bandStarts[this.bands.length]);
    this.bands.forEach((band, i) => polygons.set(band, bandStarts[i]));
    return { polygons, bandStarts, highest: this.highest };
  }
}
