import type { Backend } from '../../compute/backend';
import { fft, inverseFft } from '../../compute/spectral/fft';
import { powerOfTwoAbove } from '../../compute/spectral/matrix';
import { multiplyPhase } from '../../compute/spectral/phase';
import { resampled } from '../../compute/spectral/resample';
import { OVERSAMPLING, TAPS } from '../../compute/spectral/sinc-table';
import type { TrackedEchoes } from '../../echo/raw';
import { fitPolynomial, leastSquares, polynomialAt } from '../../math/polynomial';
import { maxOf, mean, minOf, tabulate, thinned } from '../../math/scalar';
import { dot, mix, subtract, unit, type Vec3 } from '../../math/vec3';
import type { RangeSweepDesign } from '../../planning/modes/range-sweep';
import { rangeAlong, type EchoPath } from '../../radar/echo-path';
import { twoWayWavenumber } from '../chirp-scaling';
import type { Observer } from './stages';
import type { FocusedWindow } from './window';

/** Pulses at which the polar geometry is fitted. */
const FIT_PULSES = 9;

/** The line of sight to the strip's centre, on the ground: along the strip and across it. */
function groundSight({ strip, rangeAxis }: RangeSweepDesign, { transmit, receive }: EchoPath) {
  const sight = unit(subtract(strip.centre, mix(transmit, receive, 0.5)));
  return { along: dot(sight, strip.along), across: dot(sight, rangeAxis) };
}

/** Equations 11 to 18: after this, a sample's time stands for a frequency, and each echo is a tone of the pulse's length. */
function dechirp(
  backend: Backend,
  { matrix, pulses, sampleTime, pulseWidth }: TrackedEchoes,
  observe?: Observer,
): void {
  const { columns } = matrix;
  const rateOf = (row: number) => pulses[Math.min(row, pulses.length - 1)].bandwidth / pulseWidth;
  multiplyPhase(
    backend,
    matrix,
    (row) => (column) => -Math.PI * rateOf(row) * ((column - columns / 2) * sampleTime) ** 2,
  );
  observe?.('Dechirped', matrix);
  fft(backend, matrix, 'rows');
  observe?.('Beat frequencies', matrix);
  const beatAt = (column: number) => (column - columns / 2) / (columns * sampleTime);
  multiplyPhase(backend, matrix, (row) => (column) => (-Math.PI * beatAt(column) ** 2) / rateOf(row));
  inverseFft(backend, matrix, 'rows');
  observe?.('Residual video phase removed', matrix);
}

/**
 * The modified polar format algorithm (Wang et al., "A Novel Spaceborne Sliding Spotlight Range Sweep SAR") for one
 * window. The wavenumbers are those of the whole strip's centre, as in the paper. The dechirp is referred to the window's
 * own centre, which takes out the bulk of the wavefront's curvature; `placeOf` corrects the rest of its distortion.
 */
export function focusPolarFormat(
  backend: Backend,
  design: RangeSweepDesign,
  echoes: TrackedEchoes,
  observe?: Observer,
): FocusedWindow {
  const { pulses, sampleTime, pulseWidth } = echoes;
  const { columns } = echoes.matrix;
  const sights = pulses.map(({ path }) => groundSight(design, path));
  dechirp(backend, echoes, observe);

  // Range interpolation, from the polar to the keystone format (equations 24 to 27).
  const middles = pulses.map(({ carrier }, i) => twoWayWavenumber(carrier) * sights[i].across);
  const steps = pulses.map(
    ({ bandwidth }, i) => twoWayWavenumber((bandwidth / pulseWidth) * sampleTime) * sights[i].across,
  );
  const [middleY, stepY] = [mean(middles), mean(steps)];
  const wavenumberY = (column: number) => middleY + (column - columns / 2) * stepY;
  let data = resampled(backend, echoes.matrix, 'rows', columns, (row) => {
    const pulse = Math.min(row, pulses.length - 1);
    return (column) => columns / 2 + (wavenumberY(column) - middles[pulse]) / steps[pulse];
  });
  const bandSamples = pulseWidth / sampleTime;
  observe?.('Keystone format', data);

  // Azimuth interpolation, to the rectangular format (equations 28 to 31). It takes in the uneven pulse times too.
  const tangents = sights.map(({ along, across }) => along / across);
  const fitted = thinned(
    tabulate(pulses.length, (i) => i),
    FIT_PULSES,
  );
  const [middleTangent, halfTangent] = [
    (maxOf(tangents) + minOf(tangents)) / 2,
    (maxOf(tangents) - minOf(tangents)) / 2,
  ];
  const pulseAt = fitPolynomial(
    fitted.map((i) => (tangents[i] - middleTangent) / halfTangent),
    fitted,
    Math.min(3, fitted.length - 1),
  );
  const [middleX, stepX] = [middleY * middleTangent, (middleY * 2 * halfTangent) / (pulses.length - 1)];
  const keystone = (bandSamples * stepY * (Math.abs(middleTangent) + halfTangent)) / stepX;
  const rows = powerOfTwoAbove(OVERSAMPLING * (pulses.length + keystone) + TAPS);
  data = resampled(backend, data, 'columns', rows, (row) => (column) => {
    const tangent = (middleX + (row - rows / 2) * stepX) / wavenumberY(column);
    return polynomialAt(pulseAt, (tangent - middleTangent) / halfTangent);
  });
  observe?.('Rectangular format', data);
  inverseFft(backend, data, 'rows');
  inverseFft(backend, data, 'columns');

  return {
    image: data,
    gain: 1 / (columns * bandSamples),
    // A point appears where a plane wave would have given it most nearly the same ranges.
    placeOf(point: Vec3) {
      const [x, y] = leastSquares(
        fitted.map((i) => [sights[i].along, sights[i].across]),
        fitted.map((i) => rangeAlong(pulses[i].path, point) - pulses[i].range),
      );
      return {
        row: rows / 2 + (x * rows * stepX) / (2 * Math.PI),
        column: columns / 2 + (y * columns * stepY) / (2 * Math.PI),
        phase: -(middleX * x + middleY * y),
      };
    },
  };
}
