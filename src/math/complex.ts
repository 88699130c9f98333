/** Multiplies one of some interleaved complex samples by `exp(j angle)`. */
export function turnSample(samples: Float32Array | Float64Array, index: number, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const re = samples[2 * index];
  const im = samples[2 * index + 1];
  samples[2 * index] = re * cos - im * sin;
  samples[2 * index + 1] = re * sin + im * cos;
}
