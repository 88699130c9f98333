import type { Samples } from '../../compute/backend';
import { columnX, type Grid } from './aperture-tree';
import { toRadar, type RadarFrame } from '../../recording/frame';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../../math/interpolator';

/** Reads a twice-oversampled baseband image at Earth-fixed points, each at its own range and Doppler. Zero off the grid. */
export function geocode(image: Samples, grid: Grid, frame: RadarFrame, points: Float64Array): Float32Array {
  const { columns, rows, offsets } = grid;
  const left = columnX(grid, 0);
  const taps = interpolatorTable;
  const samples = new Float32Array((2 * points.length) / 3);
  const radar = new Float64Array(2);
  for (let i = 0; 3 * i < points.length; i++) {
    toRadar(frame, points[3 * i], points[3 * i + 1], points[3 * i + 2], radar);
    const x = (radar[0] - left) / grid.columnSpacing;
    const y = radar[1] / grid.rowSpacing + rows / 2;
    const firstColumn = Math.floor(x) - TAPS_BEFORE;
    if (!(firstColumn >= 0 && firstColumn + SHORT_TAPS <= columns)) continue;
    const across = tapsFor(x - Math.floor(x));
    const along = tapsFor(y - Math.floor(y));
    const h0 = taps[along];
    const h1 = taps[along + 1];
    const h2 = taps[along + 2];
    const h3 = taps[along + 3];
    const h4 = taps[along + 4];
    const h5 = taps[along + 5];
    let re = 0;
    let im = 0;
    for (let a = 0; a < SHORT_TAPS; a++) {
      const firstRow = Math.floor(y) - TAPS_BEFORE - offsets[firstColumn + a];
      if (firstRow < 0 || firstRow + SHORT_TAPS > rows) continue;
      const k = 2 * ((firstColumn + a) * rows + firstRow);
      const weight = taps[across + a];
      re +=
        weight *
        (h0 * image[k] +
          h1 * image[k + 2] +
          h2 * image[k + 4] +
          h3 * image[k + 6] +
          h4 * image[k + 8] +
          h5 * image[k + 10]);
      im +=
        weight *
        (h0 * image[k + 1] +
          h1 * image[k + 3] +
          h2 * image[k + 5] +
          h3 * image[k + 7] +
          h4 * image[k + 9] +
          h5 * image[k + 11]);
    }
    samples[2 * i] = re;
    samples[2 * i + 1] = im;
  }
  return samples;
}
