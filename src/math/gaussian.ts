/** The density of a normal variable of unit variance. */
export const normalDensity = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** The chance that it lies between 0 and `x`, by a series whose terms all have one sign. */
export function normalArea(x: number): number {
  if (Math.abs(x) > 9) return Math.sign(x) / 2;
  let total = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(total); odd += 2) total += term *= (x * x) / odd;
  return total * normalDensity(x);
}
