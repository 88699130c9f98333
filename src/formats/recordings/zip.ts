import { Inflate, strFromU8 } from 'fflate';
import { InputError, isInputError } from '../../math/errors';
import { readExactly, viewOf, type ByteSource } from './bytes';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** A field of this value is found in the entry's Zip64 record instead. */
const IN_ZIP64 = 0xffffffff;
const MOST_DIRECTORY_BYTES = 2 ** 24;
/** A packed entry cannot be read in pieces, so it is unpacked whole, in each thread. */
const MOST_UNPACKED_BYTES = 400e6;
const PIECE_BYTES = 2 ** 18;

interface ZipEntry {
  readonly path: string;
  readonly method: number;
  readonly isLocked: boolean;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const damaged = () => new InputError('The zip file is cut short or damaged. Copy or download it again.');

async function directoryOf(zip: ByteSource): Promise<Uint8Array> {
  const tail = viewOf(await zip.read(Math.max(0, zip.size - 66_000), 66_000));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw damaged();
  let size = tail.getUint32(end + 12, true);
  let offset = tail.getUint32(end + 16, true);
  if (size === IN_ZIP64 || offset === IN_ZIP64) {
    const record = viewOf(await readExactly(zip, Number(tail.getBigUint64(end - 12, true)), 56));
    size = Number(record.getBigUint64(40, true));
    offset = Number(record.getBigUint64(48, true));
  }
  if (size > MOST_DIRECTORY_BYTES) throw damaged();
  return readExactly(zip, offset, size);
}

function entriesIn(directory: Uint8Array): ZipEntry[] {
  const view = viewOf(directory);
  const entries: ZipEntry[] = [];
  for (let at = 0; at + 46 <= directory.length && view.getUint32(at, true) === DIRECTORY_ENTRY;) {
    const extras = at + 46 + view.getUint16(at + 28, true);
    const extrasEnd = extras + view.getUint16(at + 30, true);
    let wide = extras;
    while (wide < extrasEnd && view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
    wide -= 4;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = view.getUint32(at + field, true);
      return value === IN_ZIP64 ? Number(view.getBigUint64((wide += 8), true)) : value;
    });
    const path = strFromU8(directory.subarray(at + 46, extras));
    entries.push({
      path,
      method: view.getUint16(at + 10, true),
      isLocked: (directory[at + 8] & 1) === 1,
      size,
      packedSize,
      offset,
    });
    at = extrasEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

async function unpack(zip: ByteSource, start: number, { size, packedSize }: ZipEntry): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflate = new Inflate((piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  for (let done = 0; done < packedSize; done += PIECE_BYTES) {
    inflate.push(
      await readExactly(zip, start + done, Math.min(PIECE_BYTES, packedSize - done)),
      done + PIECE_BYTES >= packedSize,
    );
  }
  if (filled < size) throw damaged();
  return bytes;
}

async function sourceOf(zip: ByteSource, entry: ZipEntry): Promise<ByteSource> {
  const { path: name, method, size, offset } = entry;
  if (entry.isLocked)
    throw new InputError(`${name} is locked with a password. Unpack the zip file, and open what it holds.`);
  const header = viewOf(await readExactly(zip, offset, 30));
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + (method === 0 ? size : entry.packedSize) > zip.size) throw damaged();
  if (method === 0)
    return { name, size, read: (from, length) => zip.read(start + from, Math.max(0, Math.min(length, size - from))) };
  if (method !== 8 || size > MOST_UNPACKED_BYTES) {
    const cause =
      method === 8
        ? `unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB`
        : 'is packed by a method other than Deflate';
    throw new InputError(`${name} ${cause}. Unpack the zip file, and open what it holds.`);
  }
  const bytes = await unpack(zip, start, entry);
  return { name, size, read: async (from, length) => bytes.subarray(from, from + length) };
}

/** An offset that leads outside its record, or a broken stream, is damage. */
async function orDamaged<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error) ? error : damaged();
  }
}

/** The files in a zip, but for those that macOS adds. A stored one is read in pieces. */
export async function filesInZip(zip: ByteSource): Promise<{ path: string; open: () => Promise<ByteSource> }[]> {
  const entries = await orDamaged(async () => entriesIn(await directoryOf(zip)));
  return entries
    .filter(({ path }) => !/(^|\/)(__MACOSX\/|\._)/.test(path))
    .map((entry) => ({ path: entry.path, open: () => orDamaged(() => sourceOf(zip, entry)) }));
}
