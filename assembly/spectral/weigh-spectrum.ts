// Multiplies complex weights by a spectrum; src/compute/spectral/weigh-spectrum.ts defines it.
import { mulAdd } from '../vector';

export function weighSpectrum(
  spectrum: usize,
  weights: usize,
  spectrumRows: i32,
  spectrumColumns: i32,
  rows: i32,
  columns: i32,
): void {
  for (let row = 0; row < rows; row++) {
    const line = spectrum + 8 * spectrumColumns * ((row + (spectrumRows - rows) / 2) & (spectrumRows - 1));
    for (let column = 0; column < columns; column += 2, weights += 16) {
      const values = v128.load(line + 8 * ((column + (spectrumColumns - columns) / 2) & (spectrumColumns - 1)));
      const two = v128.load(weights);
      const turned = v128.shuffle<f32>(f32x4.neg(values), values, 1, 4, 3, 6);
      v128.store(
        weights,
        mulAdd(
          v128.shuffle<f32>(two, two, 0, 0, 2, 2),
          values,
          f32x4.mul(v128.shuffle<f32>(two, two, 1, 1, 3, 3), turned),
        ),
      );
    }
  }
}
