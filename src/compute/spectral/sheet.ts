import { clamp } from '../../math/scalar';
import type { Backend, Runner, Samples } from '../backend';
import { multipleOfFour, powerOfTwoAbove, type Matrix } from './matrix';

/** Works on some whole rows or columns, from index `first`. It may change their length, and frees what it replaces. */
export type SheetStep = (block: Matrix, first: number) => Matrix;

/** A matrix that is worked on in passes, along its rows or down its columns, so that it need not fit on the device. */
export interface Sheet {
  readonly rows: number;
  readonly columns: number;
  mapRows(runner: Runner, step: SheetStep): Promise<void>;
  /** The last block may have columns beyond the sheet's own. */
  mapColumns(runner: Runner, step: SheetStep): Promise<void>;
}

/** A sheet that is one block, and stays on the device. */
export class DeviceSheet implements Sheet {
  constructor(public matrix: Matrix) {}

  get rows(): number {
    return this.matrix.rows;
  }

  get columns(): number {
    return this.matrix.columns;
  }

  async mapRows(_: Runner, step: SheetStep): Promise<void> {
    this.matrix = step(this.matrix, 0);
  }

  mapColumns(runner: Runner, step: SheetStep): Promise<void> {
    return this.mapRows(runner, step);
  }
}

/** In a block of rows, and at most in a block of columns, which must fit WebGPU's 128 MiB. */
const ROW_BLOCK_SAMPLES = 2 ** 19;
const COLUMN_BLOCK_SAMPLES = 2 ** 23;

/** A sheet in the host's memory, as strips of columns. Every pass works in place, so there is never a second copy. */
export class HostSheet implements Sheet {
  private strips: Samples[] = [];
  private readonly stripWidth: number;

  /** Zeros. `mostRows` is the most that any pass will give it. */
  constructor(
    public rows: number,
    public columns: number,
    mostRows = rows,
  ) {
    const fitting = 2 ** Math.floor(Math.log2(COLUMN_BLOCK_SAMPLES / mostRows));
    this.stripWidth = clamp(Math.min(fitting, powerOfTwoAbove(columns / 16)), 4, 256);
    this.widen(columns);
  }

  private widen(columns: number): void {
    while (this.strips.length * this.stripWidth < columns)
      this.strips.push(new Float32Array(2 * this.rows * this.stripWidth));
  }

  /** A copy of a rectangle on the device. What lies outside the sheet is zero. */
  crop(backend: Backend, firstRow: number, firstColumn: number, rows: number, columns: number): Matrix {
    const { stripWidth } = this;
    const block = new Float32Array(2 * rows * columns);
    const endRow = Math.min(this.rows, firstRow + rows);
    const endColumn = Math.min(this.columns, firstColumn + columns);
    for (let column = Math.max(0, firstColumn); column < endColumn;) {
      const strip = this.strips[Math.floor(column / stripWidth)];
      const within = column % stripWidth;
      const count = Math.min(stripWidth - within, endColumn - column);
      for (let row = Math.max(0, firstRow); row < endRow; row++) {
        const from = 2 * (row * stripWidth + within);
        block.set(strip.subarray(from, from + 2 * count), 2 * ((row - firstRow) * columns + column - firstColumn));
      }
      column += count;
    }
    return { data: backend.upload(block), rows, columns };
  }

  forEachPower(visit: (row: number, column: number, power: number) => void): void {
    const { stripWidth } = this;
    this.strips.forEach((strip, i) => {
      const count = Math.min(stripWidth, this.columns - i * stripWidth);
      for (let row = 0; row < this.rows; row++) {
        for (let k = 0, at = 2 * row * stripWidth; k < count; k++, at += 2) {
          visit(row, i * stripWidth + k, strip[at] * strip[at] + strip[at + 1] * strip[at + 1]);
        }
      }
    });
  }

  /** Replaces every row, a block at a time, by what `produce` gives for `count` rows from `first`. */
  async fillRows(
    { backend, checkpoint }: Runner,
    produce: (first: number, count: number) => Promise<Matrix>,
  ): Promise<void> {
    const { stripWidth } = this;
    const height = multipleOfFour(ROW_BLOCK_SAMPLES / this.columns);
    let columns = this.columns;
    for (let first = 0; first < this.rows; first += height) {
      const count = Math.min(height, this.rows - first);
      const block = await produce(first, count);
      const values = await backend.read(block.data);
      backend.free(block.data);
      columns = block.columns;
      this.widen(columns);
      for (let column = 0; column < columns; column += stripWidth) {
        const strip = this.strips[column / stripWidth];
        const length = 2 * Math.min(stripWidth, columns - column);
        for (let row = 0, from = 2 * column; row < count; row++, from += 2 * columns) {
          strip.set(values.subarray(from, from + length), 2 * (first + row) * stripWidth);
        }
      }
      await checkpoint?.();
    }
    this.columns = columns;
    this.strips.length = Math.ceil(columns / stripWidth);
  }

  mapRows(runner: Runner, step: SheetStep): Promise<void> {
    return this.fillRows(runner, async (first, count) =>
      step(this.crop(runner.backend, first, 0, count, this.columns), first),
    );
  }

  async mapColumns({ backend, checkpoint }: Runner, step: SheetStep): Promise<void> {
    const shape = { rows: this.rows, columns: this.stripWidth };
    for (let i = 0; i < this.strips.length; i++) {
      const block = step({ ...shape, data: backend.upload(this.strips[i]) }, i * this.stripWidth);
      this.strips[i] = await backend.read(block.data);
      backend.free(block.data);
      this.rows = block.rows;
      await checkpoint?.();
    }
  }
}
