import { fitPolynomial, singlePiece, type Piecewise } from '../../../math/polynomial';
import { maxOf } from '../../../math/scalar';

/** The least-squares cubic through rates at ascending times [Chen-inverse, eq. 5]. */
export function cubicRate(times: readonly number[], rates: readonly number[]): Piecewise {
  const reach = maxOf(times.map(Math.abs)) || 1;
  const xs = times.map((time) => time / reach);
  const fit = fitPolynomial(xs, rates, Math.min(3, times.length - 1));
  return singlePiece(fit.map((coefficient, power) => coefficient / reach ** power));
}

/** A monotone cubic spline through them, level beyond its ends. It never overshoots, so the beam never turns back. */
export function splineRate(times: readonly number[], rates: readonly number[]): Piecewise {
  const steps = times.slice(1).map((time, i) => time - times[i]);
  const chords = steps.map((step, i) => (rates[i + 1] - rates[i]) / step);
  const slopes = times.map((_, i) => {
    const product = (chords[i - 1] ?? 0) * (chords[i] ?? 0);
    return product > 0 ? (2 * product) / (chords[i - 1] + chords[i]) : 0;
  });
  const inner = steps.map((step, i) => [
    rates[i],
    slopes[i],
    (3 * chords[i] - 2 * slopes[i] - slopes[i + 1]) / step,
    (slopes[i] + slopes[i + 1] - 2 * chords[i]) / step ** 2,
  ]);
  return { starts: [times[0] - 1, ...times], pieces: [[rates[0]], ...inner, [rates[rates.length - 1]]] };
}
