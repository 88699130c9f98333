import { METAL, ROOFS, SHADOW } from './backscatter';
import { placeInGrid, type ChartGrid } from './chart';
import { DISTRICT, districtAt, WALLS } from './countryside';
import type { Features } from './features';
import type { CoverJob } from './sample-cover';
import type { Region, Segment } from './segments';
import { SQUARE, type Squares } from './squares';

const KINDS: readonly Features['kind'][] = ['railway', 'road', 'river', 'fault', 'coast'];
/** The distance along a line is kept small. Masts and a river's width both repeat after this many metres. */
const ALONG_PERIOD = 230_400;

/** The first district that some squares can touch, and how many lie along each side. */
function districtsUnder({ records, recordSize, side }: Squares): { first: number[]; counts: number[] } {
  const [east, north] = [0, 1].map((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < records.length; at += recordSize) {
      const reach = (side + 1) * (Math.abs(records[at + SQUARE.along]) + Math.abs(records[at + SQUARE.across]));
      low = Math.min(low, records[at + SQUARE.origin] - reach);
      high = Math.max(high, records[at + SQUARE.origin] + reach);
    }
    return [Math.floor(low / DISTRICT) - 1, Math.floor(high / DISTRICT) + 2];
  });
  return { first: [east[0], north[0]], counts: [east[1] - east[0], north[1] - north[0]] };
}

/** Sixteen numbers for each set of features, then the segments of them all. See `Shapes` in the kernels. */
function shapesOf(all: readonly Features[], originU: number, originV: number): number[] {
  const heads: number[] = [];
  const segments: number[] = [];
  const list = (some: readonly Segment[]) => {
    heads.push(16 * all.length + segments.length);
    for (const { u, v, du, dv, along } of some) segments.push(u - originU, v - originV, du, dv, along % ALONG_PERIOD);
    heads.push(16 * all.length + segments.length);
  };
  const region = ({ outline, u, v, inside }: Region) => {
    list(outline);
    heads.push(u - originU, v - originV, Number(inside));
  };
  for (const { target, rivers, sea, lakes, kind, seaSide } of all) {
    list(target);
    list(rivers);
    region(sea);
    region(lakes);
    heads.push(KINDS.indexOf(kind), seaSide);
  }
  return heads.concat(segments);
}

/**
 * A job as the float32 kernels take it. Places are counted from a nearby origin in whole metres, because the chart's own
 * run to a thousand kilometres. `integers` and `settings` follow `Job` and `Settings` in the kernels.
 */
export function coverTables({ cover, squares, clearances, isScattered }: CoverJob) {
  const { sight, seed, features, map, picture } = cover;
  const { records, recordSize, side, spans, count } = squares;
  const middle = recordSize * (count >> 1) + SQUARE.origin;
  const originU = Math.round(records[middle]);
  const originV = Math.round(records[middle + 1]);
  const local = new Float64Array(records);
  for (let at = SQUARE.origin; at < local.length; at += recordSize) {
    local[at] -= originU;
    local[at + 1] -= originV;
  }

  const gridOf = (grid?: ChartGrid) =>
    grid
      ? [grid.columns, grid.rows, ...placeInGrid(grid, originU, originV), ...grid.perU, ...grid.perV]
      : [0, 0, 0, 0, 0, 0, 0, 0];
  const { sea, calmWater, asphalt, sand, gravel, grass, trees, crops } = sight.backscatter;
  const settings = [
    [map, picture, clearances].flatMap(gridOf),
    [sight.awayU, sight.awayV, sight.tanIncidence, sight.spacing, cover.uniform, map?.cellM ?? 0],
    [sea, calmWater, asphalt, sand, gravel, grass, trees, METAL, SHADOW, 0],
    crops,
    ROOFS,
    WALLS,
  ].flat();
  const { first, counts } = features ? districtsUnder(squares) : { first: [0, 0], counts: [0, 0] };
  for (let j = first[1]; j < first[1] + counts[1]; j++) {
    for (let i = first[0]; i < first[0] + counts[0]; i++) {
      const { u, v, cos, sin, stripWidth, villageRadius } = districtAt(i, j, seed);
      settings.push(u - i * DISTRICT, v - j * DISTRICT, cos, sin, stripWidth, villageRadius);
    }
  }
  return {
    integers: [originU, originV, ...first, counts[0], seed, count, recordSize, side, spans, Number(isScattered)],
    tables: [
      local,
      settings,
      shapesOf(squares.features, originU, originV),
      map?.cells ?? [],
      picture?.values ?? [],
      clearances?.values ?? [],
    ],
  };
}
