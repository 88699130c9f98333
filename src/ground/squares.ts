import type { Features } from './features';

/** A square's record. Its sample `(a, b)` lies at `origin + (a + 1/2) along + (b + 1/2) across` on the chart. */
export const SQUARE = { key: 0, origin: 2, along: 4, across: 6, features: 8, rises: 9 } as const;

/** Squares of samples on the chart, gathered for the kernel that samples a cover. */
export class Squares {
  readonly records: number[] = [];
  /** Those that the records name, by their place here. */
  readonly features: Features[] = [];
  readonly recordSize: number;

  /** `side` samples lie along a square's side, and `spans` stretches between its posts: none on level ground. */
  constructor(
    readonly side: number,
    readonly spans: number,
  ) {
    this.recordSize = SQUARE.rises + (spans > 0 ? (spans + 1) ** 2 : 0);
  }

  get count(): number {
    return this.records.length / this.recordSize;
  }

  /**
   * `layout` is the first eight numbers of a record; its key is the two whole numbers from which its samples draw their
   * random bits. `rises` are the heights of its posts above its own base, row by row.
   */
  add(layout: readonly number[], features: Features | undefined, rises: ArrayLike<number>): void {
    if (features && features !== this.features.at(-1)) this.features.push(features);
    for (const value of layout) this.records.push(value);
    this.records.push(this.features.length - 1);
    for (let k = SQUARE.rises; k < this.recordSize; k++) this.records.push(rises[k - SQUARE.rises]);
  }
}
