import { findRoot } from './solve';

/** Residuals and their sparse slopes at one point. A one-sided residual counts only while it is positive. */
export class Residuals {
  readonly values: number[] = [];
  readonly oneSided: boolean[] = [];
  readonly ends: number[] = [];
  readonly columns: number[] = [];
  readonly slopes: number[] = [];

  /** Adds a slope to the residual that the next `close` ends. A column may come more than once. */
  term(column: number, slope: number): void {
    for (let k = this.ends.at(-1) ?? 0; k < this.columns.length; k++) {
      if (this.columns[k] !== column) continue;
      this.slopes[k] += slope;
      return;
    }
    this.columns.push(column);
    this.slopes.push(slope);
  }

  close(value: number, oneSided = false): void {
    this.values.push(value);
    this.oneSided.push(oneSided);
    this.ends.push(this.columns.length);
  }

  /** The residuals after a step, to first order. */
  after(step: Float64Array): number[] {
    let k = 0;
    return this.values.map((value, row) => {
      for (; k < this.ends[row]; k++) value += this.slopes[k] * step[this.columns[k]];
      return value;
    });
  }

  cost(values: readonly number[] = this.values): number {
    return values.reduce((total, value, row) => total + (this.oneSided[row] && value < 0 ? 0 : value * value), 0);
  }
}

/** The lower half of the normal equations. A plan builds hundreds, so they are flat arrays. */
interface NormalEquations {
  readonly lower: Float64Array;
  /** Where each row's band begins. */
  readonly firstColumn: Int32Array;
}

function addRow({ lower, firstColumn }: NormalEquations, { ends, columns, slopes }: Residuals, row: number): void {
  const size = firstColumn.length;
  const start = row > 0 ? ends[row - 1] : 0;
  const end = ends[row];
  for (let a = start; a < end; a++) {
    const i = columns[a];
    for (let b = start; b < end; b++) {
      const j = columns[b];
      if (j > i) continue;
      lower[i * size + j] += slopes[a] * slopes[b];
      if (j < firstColumn[i]) firstColumn[i] = j;
    }
  }
}

/** The part that comes from two-sided residuals, which is the same at any step. */
function twoSidedEquations(residuals: Residuals, size: number): NormalEquations {
  const equations = { lower: new Float64Array(size * size), firstColumn: new Int32Array(size).map((_, i) => i) };
  for (let row = 0; row < residuals.ends.length; row++) if (!residuals.oneSided[row]) addRow(equations, residuals, row);
  return equations;
}

/** The Cholesky factor of the damped normal equations, for the residuals that count at `values`. */
function factorise(twoSided: NormalEquations, residuals: Residuals, values: readonly number[], damping: number) {
  const equations = { lower: twoSided.lower.slice(), firstColumn: twoSided.firstColumn.slice() };
  for (let row = 0; row < values.length; row++)
    if (residuals.oneSided[row] && values[row] > 0) addRow(equations, residuals, row);
  const { lower, firstColumn } = equations;
  const size = firstColumn.length;
  for (let i = 0; i < size; i++) {
    for (let j = firstColumn[i]; j <= i; j++) {
      let rest = lower[i * size + j];
      for (let k = Math.max(firstColumn[i], firstColumn[j]); k < j; k++)
        rest -= lower[i * size + k] * lower[j * size + k];
      lower[i * size + j] = i === j ? Math.sqrt(Math.max(rest, 0) + damping) : rest / lower[j * size + j];
    }
  }
  return lower;
}

function gradientAt({ ends, columns, slopes, oneSided }: Residuals, values: readonly number[], size: number) {
  const gradient = new Float64Array(size);
  for (let row = 0, start = 0; row < ends.length; start = ends[row++]) {
    if (oneSided[row] && values[row] <= 0) continue;
    for (let k = start; k < ends[row]; k++) gradient[columns[k]] += slopes[k] * values[row];
  }
  return gradient;
}

/** Half the slope of the cost, at any share of the way between two sets of residuals. */
function slopeBetween(oneSided: readonly boolean[], from: readonly number[], to: readonly number[]) {
  // Residuals that count all the way add a straight line, so only those that wake or sleep need another look.
  const switching: number[] = [];
  let atStart = 0;
  let growth = 0;
  for (let row = 0; row < to.length; row++) {
    if (!oneSided[row] || (from[row] > 0 && to[row] > 0)) {
      atStart += from[row] * (to[row] - from[row]);
      growth += (to[row] - from[row]) ** 2;
    } else if (from[row] > 0 || to[row] > 0) switching.push(row);
  }
  return (share: number) => {
    let slope = atStart + share * growth;
    for (const row of switching) {
      const change = to[row] - from[row];
      slope += Math.max(0, from[row] + share * change) * change;
    }
    return slope;
  };
}

function solveTransposed(lower: Float64Array, right: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(right);
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i * x.length + i];
    for (let k = 0; k < i; k++) x[k] -= lower[i * x.length + k] * x[i];
  }
  return x;
}

const ACTIVE_SET_ROUNDS = 12;

/** The step that makes the linearised cost least, with `damping` times its own square added. */
export function bestStep(residuals: Residuals, size: number, damping: number): Float64Array {
  const { oneSided } = residuals;
  let step = new Float64Array(size);
  let values = residuals.values;
  const twoSided = twoSidedEquations(residuals, size);
  for (let round = 0; round < ACTIVE_SET_ROUNDS; round++) {
    const lower = factorise(twoSided, residuals, values, damping);
    const gradient = gradientAt(residuals, values, size);
    for (let i = 0; i < size; i++) {
      gradient[i] += damping * step[i];
      for (let k = 0; k < i; k++) gradient[i] -= lower[i * size + k] * gradient[k];
      gradient[i] /= lower[i * size + i];
    }
    const descent = solveTransposed(lower, gradient);
    const from = step;
    const fromValues = values;
    step = from.map((x, i) => x - descent[i]);
    const toValues = residuals.after(step);
    if (toValues.every((value, row) => !oneSided[row] || value > 0 === fromValues[row] > 0)) break;

    // One-sided residuals that wake on the way make the whole step too long, so it ends where the cost stops falling.
    const residualSlope = slopeBetween(oneSided, fromValues, toValues);
    const slopeAt = (share: number) =>
      residualSlope(share) - damping * descent.reduce((total, x, i) => total + x * (from[i] - share * x), 0);
    const share = slopeAt(1) > 0 ? findRoot(slopeAt, 0, 1, 1e-6) : 1;
    step = from.map((x, i) => x - share * descent[i]);
    values = fromValues.map((value, row) => value + share * (toValues[row] - value));
  }
  return step;
}

/** Turns unit steps into steps that each change the cost alike, so that a search need not find the narrow valleys. */
export function evenSteps(residuals: Residuals, size: number, damping: number): (unit: number[]) => Float64Array {
  const lower = factorise(twoSidedEquations(residuals, size), residuals, residuals.values, damping);
  return (unit) => solveTransposed(lower, unit);
}

export interface Trial {
  readonly x: Float64Array;
  readonly residuals: Residuals;
}

/** Levenberg-Marquardt. `attempt` also gets the last accepted trial, from which it may carry state. */
export function descend<T extends Trial>(start: T, attempt: (x: Float64Array, from: T) => T, iterations: number): T {
  let best = start;
  let bestCost = start.residuals.cost();
  let damping = 1e-4;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const step = bestStep(best.residuals, best.x.length, damping);
    if (bestCost - best.residuals.cost(best.residuals.after(step)) < 0.01 * bestCost) break;
    const trial = attempt(
      best.x.map((x, i) => x + step[i]),
      best,
    );
    const cost = trial.residuals.cost();
    if (cost < bestCost) {
      best = trial;
      bestCost = cost;
      damping = damping / 5;
    } else damping = Math.max(damping * 20, 1e-3);
  }
  return best;
}
