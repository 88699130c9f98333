import { InputError } from '../../math/errors';
import { inFile } from '../import/in-file';
import type { ByteSource } from './bytes';
import { readCphd } from './cphd/read';
import { isRawPart, startsWith } from './files';
import type { OpenedRecording, OpenOptions } from './opened';
import { readRawRecording } from './read-raw';
import { filesInZip } from './zip';

const WANTED = 'Give a CPHD file, or a raw recording: recording.json, echoes.npy and pulses.csv in a folder or a zip.';
const OTHER_FORMATS: readonly (readonly [magic: string, what: string])[] = [
  ['NITF', 'a NITF image, such as a SICD, which is already focused'],
  ['NSIF', 'a NITF image, such as a SICD, which is already focused'],
  ['II*', 'a TIFF image, which is already focused'],
  ['MM\0*', 'a TIFF image, which is already focused'],
  ['CRSD', 'a CRSD file, which Meander does not read'],
  ['\x89HDF', 'an HDF5 file, which Meander does not read'],
  ['\x1f\x8b', 'packed with gzip, and must be unpacked first'],
  ['version https://git-lfs', 'only a Git LFS pointer to the real file'],
];

async function openZip(zip: ByteSource, options: OpenOptions): Promise<OpenedRecording> {
  const files = await filesInZip(zip);
  const parts = files.filter(({ path }) => isRawPart(path));
  if (parts.length > 0)
    return readRawRecording(await Promise.all(parts.slice(0, 6).map(({ open }) => open())), options);
  const histories = files.filter(({ path }) => /\.cphd$/i.test(path));
  if (histories.length === 1) return readCphd(await histories[0].open(), options);
  throw new InputError(
    histories.length > 1 ? 'It holds several CPHD files. Unpack it, and open one.' : `It holds no recording. ${WANTED}`,
  );
}

async function openFile(file: ByteSource, options: OpenOptions): Promise<OpenedRecording> {
  if (await startsWith(file, 'CPHD')) return readCphd(file, options);
  if (await startsWith(file, 'PK')) return openZip(file, options);
  if (file.size === 0) throw new InputError('It is empty. Copy or download it again.');
  for (const [magic, what] of OTHER_FORMATS) {
    if (await startsWith(file, magic)) throw new InputError(`It is ${what}. ${WANTED}`);
  }
  throw new InputError(`It is not a recording, or its first bytes are damaged. ${WANTED}`);
}

/** Reads and checks all but the samples, which stay in their files until they are focused. */
export async function openRecordingFiles(
  files: readonly ByteSource[],
  options: OpenOptions = {},
): Promise<OpenedRecording> {
  if (files.some(({ name }) => isRawPart(name))) return readRawRecording(files, options);
  if (files.length === 1) return inFile(files[0].name, () => openFile(files[0], options));
  throw new InputError(files.length > 1 ? 'Open one recording at a time.' : `There is no recording there. ${WANTED}`);
}
