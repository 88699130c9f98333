import { Gunzip, Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, isInputError } from '../../math/errors';
import { MAX_UNPACKED_BYTES, refuseOver } from './limits';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const MAX_ENTRIES = 10_000;
/** Small enough that one step of the worst archive unpacks to a few megabytes. */
const STEP = 8192;
const READABLE =
  /\.(kml|gpx|shp|prj|dbf|cpg|(geo)?json|wkt|csv|tsv|txt|tle|3le|omm|oem|kvn|xml|gpkg|xlsx|topojson|osm|e|eof|sp3|rels)$/i;

export const OTHER_WORKBOOK =
  'It is a workbook of a kind that Meander does not read. Save it as .xlsx or CSV, or copy its columns and paste them.';

const isWanted = (name: string) => READABLE.test(name) && !/(^|\/)(__MACOSX\/|\._)/.test(name);
const refuseUnpacked = (bytes: number) => refuseOver(bytes / 1e6, MAX_UNPACKED_BYTES / 1e6, 'MB when unpacked');

export const isArchive = ({ bytes }: NamedFile): boolean =>
  (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9) || (bytes[0] === 0x1f && bytes[1] === 0x8b);

function checkDirectory(bytes: Uint8Array): void {
  let entries = 0;
  let declared = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name === 'xl/workbook.bin' || name === 'content.xml') throw new InputError(OTHER_WORKBOOK);
      refuseOver(++entries, MAX_ENTRIES, 'files');
      if (isWanted(name)) refuseUnpacked((declared += originalSize));
      return false;
    },
  });
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The readable files of a zip or gzip archive. Bytes are counted as they come, since a declared size may be false. */
export function unpack({ name, bytes }: NamedFile): NamedFile[] {
  const contents = new Map<string, Uint8Array[]>();
  let total = 0;
  const collector = (entry: string) => {
    const chunks: Uint8Array[] = [];
    contents.set(entry, chunks);
    return (chunk: Uint8Array) => {
      refuseUnpacked((total += chunk.length));
      chunks.push(chunk);
    };
  };
  const zipReader = () => {
    checkDirectory(bytes);
    const reader = new Unzip((file) => {
      if (!isWanted(file.name)) return;
      const collect = collector(file.name);
      file.ondata = (error, chunk) => {
        if (error) throw error;
        collect(chunk);
      };
      file.start();
    });
    reader.register(UnzipInflate);
    return reader;
  };
  try {
    const reader = bytes[0] === 0x1f ? new Gunzip(collector(name.replace(/\.gz$/i, ''))) : zipReader();
    for (let at = 0; at < bytes.length; at += STEP)
      reader.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError('The archive is damaged, cut short or locked by a password. Pack it again.');
  }
  if (contents.size === 0)
    throw new InputError('The archive holds no shapefile, KML or other file with lines or orbits.');
  return [...contents].map(([entry, chunks]) => ({ name: entry, bytes: joined(chunks) }));
}
