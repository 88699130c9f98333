import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../../math/random';
import { openBackend } from '../open';
import { fft, inverseFft } from './fft';
import { mixRowsInto, reframed } from './mix-rows';
import { multiplyPhase } from './phase';
import { resampled } from './resample';
import { weighSpectrum } from './weigh-spectrum';

const tabulated = (rows, columns, valueAt) =>
  Float64Array.from(
    { length: 2 * rows * columns },
    (_, i) => valueAt(Math.floor(i / 2 / columns), (i >> 1) % columns)[i % 2],
  );
const phasor = (angle, gain = 1) => [gain * Math.cos(angle), gain * Math.sin(angle)];
const worstGap = (values, expected) =>
  expected.reduce((worst, value, i) => Math.max(worst, Math.abs(value - values[i])), 0);
/** A tone near the edge of the band that the interpolator is made for. */
const tone = (row, column) => phasor(2 * Math.PI * (0.39 * row - 0.31 * column));

describe.each(['reference', 'wasm', 'webgpu'])('spectral kernels on %s', (name) => {
  let backend;
  beforeAll(async () => void (backend = await openBackend(name)));
  afterAll(() => backend.dispose());
  const matrixOf = (rows, columns, valueAt) => ({
    data: backend.upload(tabulated(rows, columns, valueAt)),
    rows,
    columns,
  });
  const gapFrom = async ({ data, rows, columns }, valueAt) =>
    worstGap(await backend.read(data), tabulated(rows, columns, valueAt));

  test.each([4, 8, 16, 128, 2048, 4096])(
    'a transform of %i points is the centred DFT, on both axes and both ways',
    async (length) => {
      const random = seededRandom(length);
      const spikes = Array.from({ length: 12 }, () => ({ at: Math.floor(random() * length), angle: 6 * random() }));
      for (const [transform, sign] of [
        [fft, -1],
        [inverseFft, 1],
      ]) {
        const signal = (line, i) => phasor(spikes[line].angle, Number(i === spikes[line].at));
        const spectrum = (line, k) =>
          phasor(
            spikes[line].angle + (sign * 2 * Math.PI * (spikes[line].at - length / 2) * (k - length / 2)) / length,
          );
        const [wide, tall] = [matrixOf(12, length, signal), matrixOf(length, 12, (i, line) => signal(line, i))];
        transform(backend, wide, 'rows');
        transform(backend, tall, 'columns');
        expect(await gapFrom(wide, spectrum)).toBeLessThan(1e-5);
        expect(await gapFrom(tall, (k, line) => spectrum(line, k))).toBeLessThan(1e-5);
      }
    },
  );

  test('a phase of 1e8 radians that curves fast is applied within a thousandth', async () => {
    const phase = (row) => (column) => 1e8 + 977.3 * row * column + 0.11 * column ** 2 + 40 * Math.sin(column / 300);
    const matrix = matrixOf(8, 2500, () => phasor(1));
    multiplyPhase(backend, matrix, phase, { row: (row) => row / 8, column: (column) => column % 2 });
    expect(
      await gapFrom(matrix, (row, column) => phasor(1 + phase(row)(column), (row / 8) * (column % 2))),
    ).toBeLessThan(1e-3);
  });

  test('rows are padded, cropped and added exactly', async () => {
    const padded = reframed(backend, matrixOf(8, 16, tone), 16, 8);
    const inside = (row, column) => (row >= 4 && row < 12 ? tone(row - 4, column + 4) : [0, 0]);
    expect(await gapFrom(padded, inside)).toBeLessThan(1e-6);
    const total = matrixOf(16, 16, () => [1, 0]);
    mixRowsInto(backend, padded, total, { rowAt: (row) => row, firstColumn: -4, add: true });
    const added = (row, column) => (column >= 4 && column < 12 ? inside(row, column - 4) : [0, 0]);
    expect(await gapFrom(total, (row, column) => [1 + added(row, column)[0], added(row, column)[1]])).toBeLessThan(
      1e-6,
    );
  });

  test('a tone is interpolated within -45 dB by rows, along either axis, and at points', async () => {
    const place = (a) => (b) => 10.3 + 0.37 * a + 0.83 * b + 0.002 * b * b;
    const mixed = reframed(backend, matrixOf(64, 64, tone), 32, 64, place(0));
    expect(await gapFrom(mixed, (row, column) => tone(place(0)(row), column))).toBeLessThan(5.6e-3);
    const along = resampled(backend, matrixOf(12, 64, tone), 'rows', 36, place);
    expect(await gapFrom(along, (row, column) => tone(row, place(row)(column)))).toBeLessThan(5.6e-3);
    const down = resampled(backend, matrixOf(64, 36, tone), 'columns', 12, place);
    expect(await gapFrom(down, (row, column) => tone(place(row)(column), column))).toBeLessThan(5.6e-3);
  });

  test('weights are multiplied by the spectrum about the same middle, which repeats beyond its edges', async () => {
    const weightAt = (row, column) => phasor(row - 2 * column, 1 + row);
    const weights = matrixOf(8, 32, weightAt);
    backend.run(weighSpectrum, {
      spectrum: matrixOf(16, 8, (row, column) => phasor(0.3 * row + 0.7 * column)),
      weights,
    });
    const expected = (row, column) => phasor(row - 2 * column + 0.3 * (row + 4) + 0.7 * ((column + 4) % 8), 1 + row);
    expect(await gapFrom(weights, expected)).toBeLessThan(1e-5);
  });
});
