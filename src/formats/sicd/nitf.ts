import { ecefToLonLat } from '../../earth/wgs84';
import { planeCorners, type ImagePlane } from '../../imagery/plane';
import type { ImageSource } from '../stac';
import { collectStartOf, SICD_NAMESPACE, sicdXml } from './xml';

// The fields of NITF 2.1 (MIL-STD-2500C), as volume 2 of the SICD standard fills them.

const FILE_HEADER_BYTES = 417;
/** Beyond this many pixels, a block's size is written as zero. */
const LARGEST_BLOCK = 8192;
/** Each complexity level, with the most bytes and the longest side that it allows. */
const LEVELS = [
  [3, 50 * 2 ** 20, 2048],
  [5, 2 ** 30, 8192],
  [6, 2 * 2 ** 30, 65_536],
  [7, 10 * 2 ** 30, Infinity],
];

const text = (words: string, width: number) =>
  words
    .replace(/[^ -~]/g, '?')
    .slice(0, width)
    .padEnd(width);
const digits = (count: number, width: number) => String(count).padStart(width, '0');
const UNCLASSIFIED = text('U', 167);
const compactTime = (iso: string) => iso.replace(/\D/g, '').slice(0, 14);

function sexagesimal(angle: number, width: number, [positive, negative]: string): string {
  const seconds = Math.round(3600 * Math.abs(angle));
  const parts =
    digits(Math.floor(seconds / 3600), width) + digits(Math.floor(seconds / 60) % 60, 2) + digits(seconds % 60, 2);
  return parts + (angle < 0 ? negative : positive);
}

const signed = (angle: number, width: number) =>
  (angle < 0 ? '-' : '+') + Math.abs(angle).toFixed(8).padStart(width, '0');

function imageSubheader(plane: ImagePlane, source: ImageSource): string {
  const [rows, columns] = plane.axes.map(({ pixels }) => pixels);
  const corners = planeCorners(plane)
    .map(ecefToLonLat)
    .map(([lon, lat]) => sexagesimal(lat, 2, 'NS') + sexagesimal(lon, 3, 'EW'));
  const band = (part: string) => `  ${text(part, 6)}N   0`;
  const block = (pixels: number) => digits(pixels > LARGEST_BLOCK ? 0 : pixels, 4);
  return [
    `IM${text('SICD000', 10)}${compactTime(collectStartOf(plane))}${text('', 17)}${text(source.name, 80)}`,
    `${UNCLASSIFIED}0${text(source.platform ?? 'Unknown', 42)}${digits(rows, 8)}${digits(columns, 8)}`,
    // Real pixels, not for display, of 32 bits, with corners in degrees, minutes and seconds.
    `${text('R', 3)}NODISPLY${text('SAR', 8)}32RG${corners.join('')}`,
    // No comment and no compression, and two bands that are interleaved in one block.
    `0NC2${band('I')}${band('Q')}0P00010001${block(columns)}${block(rows)}32`,
    `001000${digits(0, 10)}1.0 ${digits(0, 10)}`,
  ].join('');
}

function xmlSubheader(plane: ImagePlane, now: string): string {
  const corners = planeCorners(plane)
    .map(ecefToLonLat)
    .map(([lon, lat]) => signed(lat, 11) + signed(lon, 12));
  const own = [
    `99999${text('XML', 8)}${now.slice(0, 19)}Z${text('', 40)}`,
    text('SICD Volume 1 Design & Implementation Description Document', 60),
    `${text('1.3.0', 10)}2021-11-30T00:00:00Z${text(SICD_NAMESPACE, 120)}`,
    `${corners.join('')}${corners[0]}${text('', 365)}`,
  ].join('');
  return `DE${text('XML_DATA_CONTENT', 25)}01${UNCLASSIFIED}${digits(own.length, 4)}${own}`;
}

/** What comes before and after a SICD's pixels, which are big-endian pairs of floats, row by row. */
export function sicdWrapping(
  plane: ImagePlane,
  source: ImageSource,
): { before: Uint8Array<ArrayBuffer>; after: Uint8Array<ArrayBuffer> } {
  const encoder = new TextEncoder();
  const now = new Date().toISOString();
  const sides = plane.axes.map(({ pixels }) => pixels);
  const pixelBytes = 8 * sides[0] * sides[1];
  const image = imageSubheader(plane, source);
  const subheader = xmlSubheader(plane, now);
  const after = encoder.encode(subheader + sicdXml(plane, source));
  const length = FILE_HEADER_BYTES + image.length + pixelBytes + after.length;
  const [level] = LEVELS.find(([, bytes, side]) => length < bytes && Math.max(...sides) <= side) ?? [9];
  const header = [
    `NITF02.10${digits(level, 2)}BF01${text('Meander', 10)}${compactTime(now)}${text(source.name, 80)}`,
    `${UNCLASSIFIED}${digits(0, 11)}\0\0\0${text('', 42)}${digits(length, 12)}${digits(FILE_HEADER_BYTES, 6)}`,
    // One image, no graphic or text, and one extension segment.
    `001${digits(image.length, 6)}${digits(pixelBytes, 10)}${digits(0, 9)}`,
    `001${digits(subheader.length, 4)}${digits(after.length - subheader.length, 9)}${digits(0, 13)}`,
  ].join('');
  return { before: encoder.encode(header + image), after };
}
