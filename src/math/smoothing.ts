/** Whittaker's smoother: least weighted squares plus `stiffness` times the squared second differences. */
function smooth(values: readonly number[], weights: Float64Array, stiffness: number): Float64Array {
  const n = values.length;
  const bend = (i: number) => (i >= 1 && i <= n - 2 ? stiffness : 0);
  // An LDL factorisation of the five-diagonal system, padded by two entries at each end.
  const [pivot, first, second, x] = [0, 1, 2, 3].map(() => new Float64Array(n + 4));
  for (let i = 0, k = 2; i < n; i++, k++) {
    const diagonal = weights[i] + bend(i - 1) + 4 * bend(i) + bend(i + 1);
    pivot[k] = diagonal - first[k - 1] ** 2 * pivot[k - 1] - second[k - 2] ** 2 * pivot[k - 2];
    first[k] = (-2 * (bend(i) + bend(i + 1)) - first[k - 1] * second[k - 1] * pivot[k - 1]) / pivot[k];
    second[k] = bend(i + 1) / pivot[k];
    x[k] = weights[i] * values[i] - first[k - 1] * x[k - 1] - second[k - 2] * x[k - 2];
  }
  for (let k = n + 1; k >= 2; k--) x[k] = x[k] / pivot[k] - first[k] * x[k + 1] - second[k] * x[k + 2];
  return x.subarray(2, n + 2);
}

const ROUNDS = 8;

/** A curve that irons out wiggles of about `span` samples, yet stays near each value to about its tolerance. */
export function smoothWithin(values: readonly number[], tolerances: readonly number[], span: number): Float64Array {
  const weights = new Float64Array(values.length).fill(1);
  const stiffness = Math.min(span, values.length) ** 4;
  let curve = smooth(values, weights, stiffness);
  for (let round = 0, strayed = true; round < ROUNDS && strayed; round++) {
    strayed = false;
    for (let i = 0; i < values.length; i++) {
      const excess = Math.abs(curve[i] - values[i]) / tolerances[i];
      if (excess <= 1) continue;
      weights[i] *= 2 * Math.min(excess, 3) ** 2;
      strayed = true;
    }
    if (strayed) curve = smooth(values, weights, stiffness);
  }
  return curve;
}
