import { unpackLines, type PackedLines } from '../earth/packed-lines';

/** A line in degrees, unwrapped so that it never jumps at 180 degrees, with its bounds. */
export interface Outline {
  readonly points: Float32Array;
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

export type MapLayers = Record<'land' | 'lakes' | 'rivers' | 'borders' | 'regions', readonly Outline[]>;

function outlineOf(line: Float64Array, isRing: boolean): Outline {
  const { length } = line;
  for (let i = 2; i < length; i += 2) line[i] -= 360 * Math.round((line[i] - line[i - 2]) / 360);
  // A ring that circles the globe is closed round the South Pole.
  const closing = isRing && Math.abs(line[length - 2] - line[0]) > 180 ? [line[length - 2], -90, line[0], -90] : [];
  const points = new Float32Array(length + closing.length);
  points.set(line);
  points.set(closing, length);
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    west = Math.min(west, points[i]);
    east = Math.max(east, points[i]);
    south = Math.min(south, points[i + 1]);
    north = Math.max(north, points[i + 1]);
  }
  return { points, west, south, east, north };
}

const ringsOf = (packed: PackedLines) => unpackLines(packed).map((ring) => outlineOf(ring, true));
const linesOf = (packed: PackedLines) => unpackLines(packed).map((line) => outlineOf(line, false));

async function loadLayers(shores: Promise<{ default: Record<'land' | 'borders', PackedLines> }>): Promise<MapLayers> {
  const [{ default: countries }, { default: inland }] = await Promise.all([shores, import('virtual:outlines/inland')]);
  return {
    land: ringsOf(countries.land),
    lakes: ringsOf(inland.lakes),
    rivers: linesOf(inland.rivers),
    borders: linesOf(countries.borders),
    regions: linesOf(inland.regions),
  };
}

let [coarse, fine]: (Promise<MapLayers> | undefined)[] = [];

/** Natural Earth at 1:50 million, or with shores and borders at 1:10 million. Each is loaded when first wanted. */
export const mapLayers = (isFine: boolean): Promise<MapLayers> =>
  isFine
    ? (fine ??= loadLayers(import('virtual:outlines/countries-10m')))
    : (coarse ??= loadLayers(import('virtual:outlines/countries-50m')));

/** A rectangle of the geographic grid, in degrees, and its size in pixels. */
export interface MapFrame {
  readonly west: number;
  readonly north: number;
  readonly lonSpan: number;
  readonly latSpan: number;
  readonly width: number;
  readonly height: number;
}

/** Draws as much of the outlines as shows in a frame, whether they are then stroked or filled. */
export function traceOutlines(
  outlines: readonly Outline[],
  { west, north, lonSpan, latSpan, width, height }: MapFrame,
  pen: Record<'moveTo' | 'lineTo', (x: number, y: number) => void>,
): void {
  const margin = lonSpan / 50;
  const beyond = (x: number, y: number) =>
    Number(x < -4) + 2 * Number(x > width + 4) + 4 * Number(y < -4) + 8 * Number(y > height + 4);
  for (const outline of outlines) {
    if (outline.south > north + margin || outline.north < north - latSpan - margin) continue;
    for (const left of [west - 360, west, west + 360]) {
      if (outline.west > left + lonSpan + margin || outline.east < left - margin) continue;
      const { points } = outline;
      const xAt = (i: number) => ((points[i] - left) * width) / lonSpan;
      const yAt = (i: number) => ((north - points[i + 1]) * height) / latSpan;
      pen.moveTo(xAt(0), yAt(0));
      for (let i = 2, side = beyond(xAt(0), yAt(0)); i < points.length; i += 2) {
        // A continent has a hundred thousand points, and those that stay beyond one edge change nothing.
        const here = beyond(xAt(i), yAt(i));
        if (i + 2 < points.length && side & here & beyond(xAt(i + 2), yAt(i + 2))) continue;
        pen.lineTo(xAt(i), yAt(i));
        side = here;
      }
    }
  }
}
