import { parseDbf, parseShp } from 'shpjs';
import { InputError } from '../../math/errors';
import type { NamedFile } from './archive';
import type { Findings } from './features';
import { readGeoJson } from './geojson';
import { MAX_FILE_VERTICES, MAX_PIECES, refuseOver } from './limits';
import type { Projection } from './projection';
import { decodeText } from './text';

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const copyOf = (bytes: Uint8Array) => new Uint8Array(bytes).buffer;
const HEADER_BYTES = 100;

export const isShapefile = ({ bytes }: NamedFile): boolean => bytes.length >= 4 && viewOf(bytes).getInt32(0) === 9994;

/** The attributes only name the features, so a table that cannot be read is done without. */
function attributesOf(count: number, dbf?: Uint8Array, cpg?: Uint8Array): unknown[] {
  try {
    if (!dbf || viewOf(dbf).getUint32(4, true) !== count) return [];
    const isUtf8 = !new TextDecoder().decode(dbf.subarray(viewOf(dbf).getUint16(8, true))).includes('\ufffd');
    const encoding = cpg ? decodeText(cpg).trim() : isUtf8 ? 'utf-8' : 'windows-1252';
    return parseDbf(copyOf(dbf), new TextEncoder().encode(encoding).buffer);
  } catch {
    return [];
  }
}

function geometriesOf(bytes: Uint8Array): unknown[] {
  try {
    if (bytes.length >= HEADER_BYTES && 2 * viewOf(bytes).getUint32(24) <= bytes.length) return parseShp(copyOf(bytes));
  } catch {
    // Said below.
  }
  throw new InputError(
    'The .shp file is damaged, cut short, or of shapes that are not lines or polygons. Export it again.',
  );
}

/** `beside` gives the file of the same name with another extension. */
export function readShapefile(
  bytes: Uint8Array,
  beside: (extension: string) => Uint8Array | undefined,
  found: Findings,
  projection?: Projection,
): void {
  // A vertex takes 16 bytes, or up to 32 with a height and a measure.
  const vertexBytes = bytes[32] > 10 ? 32 : 16;
  refuseOver((bytes.length - 100 * MAX_PIECES) / vertexBytes, MAX_FILE_VERTICES, 'vertices');
  const geometries = geometriesOf(bytes);
  const attributes = attributesOf(geometries.length, beside('dbf'), beside('cpg'));
  readGeoJson(
    geometries.map((geometry, i) => ({ type: 'Feature', geometry, properties: attributes[i] })),
    found,
    projection,
  );
}
