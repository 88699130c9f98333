import { parseDbf, parseShp } from 'shpjs';
import { InputError } from '../../math/errors';
import type { NamedFile } from './archive';
import { encodingNamed } from './encodings';
import type { Findings } from './features';
import { readGeoJson } from './geojson';
import { MAX_FILE_VERTICES, MAX_PIECES, refuseOver } from './limits';
import { decodeText } from './text';

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const copyOf = (bytes: Uint8Array) => new Uint8Array(bytes).buffer;
const HEADER_BYTES = 100;

export const isShapefile = ({ bytes }: NamedFile): boolean => bytes.length >= 4 && viewOf(bytes).getInt32(0) === 9994;

/** The code pages that dBASE's language byte stands for. */
const LANGUAGES = new Map([
  [0x03, '1252'],
  [0x13, '932'],
  [0x26, '866'],
  [0x4d, '936'],
  [0x4e, '949'],
  [0x4f, '950'],
  [0x57, '1252'],
  [0x65, '866'],
  [0x78, '950'],
  [0x79, '949'],
  [0x7a, '936'],
  [0x7b, '932'],
  [0x7c, '874'],
  [0xc8, '1250'],
  [0xc9, '1251'],
  [0xca, '1254'],
  [0xcb, '1253'],
]);
const LANGUAGE_BYTE = 29;

function encodingOf(dbf: Uint8Array, cpg: Uint8Array | undefined, found: Findings): string {
  const stated = encodingNamed(cpg ? decodeText(cpg) : (LANGUAGES.get(dbf[LANGUAGE_BYTE]) ?? ''));
  return found.options.encoding ?? stated ?? 'utf-8';
}

/** The features are usable without their attributes, so a table that cannot be read is done without, and that is said. */
function attributesOf(count: number, found: Findings, dbf?: Uint8Array, cpg?: Uint8Array): unknown[] {
  try {
    if (!dbf) return [];
    if (viewOf(dbf).getUint32(4, true) === count)
      return parseDbf(copyOf(dbf), new TextEncoder().encode(encodingOf(dbf, cpg, found)).buffer);
  } catch {
    // Said below.
  }
  found.notes.add('Its .dbf is damaged or of other shapes, so no name or column was read.');
  return [];
}

function geometriesOf(bytes: Uint8Array): unknown[] {
  try {
    if (bytes.length >= HEADER_BYTES && 2 * viewOf(bytes).getUint32(24) <= bytes.length) return parseShp(copyOf(bytes));
  } catch {
    // Said below.
  }
  throw new InputError(
    'The .shp file is damaged, cut short, or of shapes that are not points, lines or polygons. Export it again.',
  );
}

/** `beside` gives the file of the same name with another extension. */
export function readShapefile(
  bytes: Uint8Array,
  beside: (extension: string) => Uint8Array | undefined,
  found: Findings,
  crs?: string,
): void {
  // A vertex takes 16 bytes, or up to 32 with a height and a measure.
  const vertexBytes = bytes[32] > 10 ? 32 : 16;
  refuseOver((bytes.length - 100 * MAX_PIECES) / vertexBytes, MAX_FILE_VERTICES, 'vertices');
  const geometries = geometriesOf(bytes);
  const attributes = attributesOf(geometries.length, found, beside('dbf'), beside('cpg'));
  readGeoJson(
    geometries.map((geometry, i) => ({ type: 'Feature', geometry, properties: attributes[i] })),
    found,
    crs,
  );
}
