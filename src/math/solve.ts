/**
 * The root of `f` between two points where its signs differ (regula falsi, Illinois variant).
 * Pass its values there if they are known.
 */
export function findRoot(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance: number,
  atFrom = f(from),
  atTo = f(to),
): number {
  let a = from;
  let b = to;
  let fa = atFrom;
  let fb = atTo;
  for (let step = 0; step < 100 && Math.abs(b - a) > tolerance && fb !== 0 && fa !== fb; step++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) {
      a = b;
      fa = fb;
    } else fa /= 2;
    b = x;
    fb = fx;
  }
  return b;
}
