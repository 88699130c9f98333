import { tabulate } from '../../math/scalar';
import { pulseCountOf, type Column } from '../../scenario/sections/lock';

/** How many values a piece may have: those of a line, a cubic or a quintic. */
const SIZES = [2, 4, 6];

const nodesOf = (count: number, size: number) =>
  tabulate(size, (j) => (j === 0 ? 0 : Math.round((j * (count - 1)) / (size - 1))));

/**
 * The polynomial through values at a piece's nodes, in Newton's form. It uses only the four operations, which IEEE 754
 * defines to the last bit. Their order is part of the lock's format.
 */
function curveThrough(count: number, values: readonly number[]): (pulse: number) => number {
  const nodes = nodesOf(count, values.length);
  const terms = [...values];
  for (let order = 1; order < terms.length; order++)
    for (let j = terms.length - 1; j >= order; j--)
      terms[j] = (terms[j] - terms[j - 1]) / (nodes[j] - nodes[j - order]);
  return (pulse) => {
    let value = 0;
    for (let j = terms.length - 1; j >= 0; j--) value = value * (pulse - nodes[j]) + terms[j];
    return value;
  };
}

export function columnToValues(column: Column): Float64Array {
  const values = new Float64Array(pulseCountOf(column));
  let next = 0;
  let last = 0;
  for (const [count, ...steps] of column) {
    const curve = curveThrough(
      count,
      steps.map((step) => (last += step)),
    );
    for (let pulse = 0; pulse < count; pulse++) values[next++] = curve(pulse);
  }
  return values;
}

/** A count up to `most` that fits, and next to one that does not. It is sought by doubling, and then by halving. */
function longestFit(least: number, most: number, fits: (count: number) => boolean): number {
  let good = least;
  let bad = most + 1;
  while (bad - good > 1) {
    const count = bad > most ? Math.min(2 * good, most) : (good + bad) >> 1;
    if (fits(count)) good = count;
    else bad = count;
  }
  return good;
}

/** Few pieces that come within `tolerance` of every value. That must be at least 1, since they hold whole numbers. */
export function valuesToColumn(values: Float64Array, tolerance: number): Column {
  const column: Column = [];
  let last = 0;
  for (let first = 0; first < values.length; first += column[column.length - 1][0]) {
    const atNodes = (count: number, size: number) =>
      nodesOf(count, size).map((node) => Math.round(values[first + node]));
    const fits = (count: number, size: number) => {
      const curve = curveThrough(count, atNodes(count, size));
      for (let pulse = count - 1; pulse > 0; pulse--)
        if (Math.abs(curve(pulse) - values[first + pulse]) > tolerance) return false;
      return true;
    };
    const left = values.length - first;
    let best = { size: 1, count: 1 };
    for (const size of SIZES.filter((each) => each <= left)) {
      const count = longestFit(size, left, (tried) => fits(tried, size));
      if (count / (size + 1) > best.count / (best.size + 1)) best = { size, count };
    }
    const held = atNodes(best.count, best.size);
    column.push([best.count, ...held.map((value, j) => value - (held[j - 1] ?? last) + 0)]);
    last = held[held.length - 1];
  }
  return column;
}
