/** The root of `f` between two points where its signs differ (regula falsi, Illinois variant). */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number): number {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  for (let step = 0; step < 100 && Math.abs(b - a) > tolerance && fb !== 0 && fa !== fb; step++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}

/** Where a function with a single dip between `from` and `to` is least (golden section). */
export function findMinimum(f: (x: number) => number, from: number, to: number, tolerance: number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [a, b] = [from, to];
  let [left, right] = [b - ratio * (b - a), a + ratio * (b - a)];
  let [fLeft, fRight] = [f(left), f(right)];
  while (b - a > tolerance) {
    if (fLeft < fRight) {
      [b, right, fRight] = [right, left, fLeft];
      left = b - ratio * (b - a);
      fLeft = f(left);
    } else {
      [a, left, fLeft] = [left, right, fRight];
      right = a + ratio * (b - a);
      fRight = f(right);
    }
  }
  return (a + b) / 2;
}
