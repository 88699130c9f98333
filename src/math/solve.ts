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
