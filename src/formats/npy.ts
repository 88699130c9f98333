/** The start of a NumPy file, version 1. */
export function npyHeader(type: '<c8' | '<f8', shape: readonly [number, number]): Uint8Array<ArrayBuffer> {
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const length = 64 * Math.ceil((dictionary.length + 11) / 64) - 10;
  const text = (words: string) => new TextEncoder().encode(words);
  return Uint8Array.from([
    0x93,
    ...text('NUMPY'),
    1,
    0,
    length & 255,
    length >> 8,
    ...text(`${dictionary.padEnd(length - 1)}\n`),
  ]);
}

/** Float32 values are taken as interleaved complex, and float64 ones as real. */
export function writeNpy(
  values: Float32Array | Float64Array,
  shape: readonly [number, number],
): Uint8Array<ArrayBuffer> {
  const header = npyHeader(values instanceof Float32Array ? '<c8' : '<f8', shape);
  const file = new Uint8Array(header.length + values.byteLength);
  file.set(header);
  file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), header.length);
  return file;
}
