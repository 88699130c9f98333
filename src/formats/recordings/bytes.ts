import { InputError } from '../../math/errors';

/** A file that is read in pieces. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Fewer bytes than asked for, where the file ends first. */
  readonly read: (offset: number, length: number) => Promise<Uint8Array>;
}

export function blobSource(blob: Blob & { readonly name?: string }): ByteSource {
  const { name = 'recording', size } = blob;
  return {
    name,
    size,
    async read(offset, length) {
      try {
        return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
      } catch {
        throw new InputError(`${name} can no longer be read. It may have been moved or changed: open it again.`);
      }
    },
  };
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export async function readExactly(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = offset >= 0 && offset + length <= source.size ? await source.read(offset, length) : undefined;
  if (bytes?.length === length) return bytes;
  throw new InputError('The file ends too soon, so it is cut short or damaged. Copy or download it again.');
}

export function requireSize(source: ByteSource, size: number): void {
  if (source.size >= size) return;
  throw new InputError(
    `It is cut short: it has ${source.size} bytes, and its header describes ${size}. Copy or download it again.`,
  );
}

/** How one real number of a sample is stored. */
export interface NumberFormat {
  readonly kind: 'int' | 'uint' | 'float';
  readonly bytes: number;
  readonly isLittleEndian: boolean;
}

/** Each format has a loop of its own, since this runs over gigabytes. A number that is not finite reads as zero. */
export function decodeNumbers(
  bytes: Uint8Array,
  { kind, bytes: size, isLittleEndian }: NumberFormat,
  into: Float32Array,
): void {
  const view = viewOf(bytes);
  const count = into.length;
  if (kind === 'float') {
    for (let i = 0; i < count; i++) {
      const value = size === 4 ? view.getFloat32(4 * i, isLittleEndian) : view.getFloat64(8 * i, isLittleEndian);
      into[i] = Math.abs(value) < 1e30 ? value : 0;
    }
  } else if (size === 1) {
    // Unsigned samples count from the middle of their span.
    if (kind === 'uint') for (let i = 0; i < count; i++) into[i] = bytes[i] - 127.5;
    else into.set(new Int8Array(bytes.buffer, bytes.byteOffset, count));
  } else if (size === 2) {
    if (kind === 'uint') for (let i = 0; i < count; i++) into[i] = view.getUint16(2 * i, isLittleEndian) - 32767.5;
    else for (let i = 0; i < count; i++) into[i] = view.getInt16(2 * i, isLittleEndian);
  } else if (size === 4) for (let i = 0; i < count; i++) into[i] = view.getInt32(4 * i, isLittleEndian);
  else for (let i = 0; i < count; i++) into[i] = Number(view.getBigInt64(8 * i, isLittleEndian));
}

export function bigEndianFloats(values: Float32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(4 * values.length);
  const view = viewOf(bytes);
  for (let i = 0; i < values.length; i++) view.setFloat32(4 * i, values[i]);
  return bytes;
}
