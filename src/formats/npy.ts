/** A NumPy file, version 1. Float32 values are taken as interleaved complex, and float64 ones as real. */
export function writeNpy(
  values: Float32Array | Float64Array,
  shape: readonly [number, number],
): Uint8Array<ArrayBuffer> {
  const type = values instanceof Float32Array ? '<c8' : '<f8';
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = 64 * Math.ceil((dictionary.length + 11) / 64);
  const file = new Uint8Array(start + values.byteLength);
  const text = (words: string) => new TextEncoder().encode(words);
  file.set([0x93, ...text('NUMPY'), 1, 0, (start - 10) & 255, (start - 10) >> 8]);
  file.set(text(`${dictionary.padEnd(start - 11)}\n`), 10);
  file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), start);
  return file;
}
