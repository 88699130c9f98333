import { unpackLines, type PackedLines } from '../earth/packed-lines';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { radians, tabulate } from '../math/scalar';
import type { Chart } from './chart';
import { narrowed, segmentsOf, squaredDistance, type Disc, type Region, type Segment } from './segments';

/** Natural Earth's seas, lakes and rivers: the same data as the offline map. */
export interface Waters {
  readonly sea: Region;
  readonly lakes: Region;
  readonly rivers: readonly Segment[];
}

/** A short run of an outline, which can be passed over whole: longitudes and latitudes, and a bound on its length. */
interface Run {
  readonly lonLats: Float64Array;
  readonly metres: number;
}

const RUN_POINTS = 128;
const OPEN_OCEAN = [
  [-35.01, 30.01],
  [-130.01, -10.01],
  [80.01, -30.01],
  [165.01, 35.01],
] as const;

function runsOf(lines: PackedLines): Run[] {
  return unpackLines(lines).flatMap((line) =>
    tabulate(Math.ceil((line.length / 2 - 1) / RUN_POINTS), (run) => {
      const lonLats = line.subarray(2 * run * RUN_POINTS, 2 * (run + 1) * RUN_POINTS + 2);
      let degrees = 0;
      for (let i = 2; i < lonLats.length; i++) degrees += Math.abs(lonLats[i] - lonLats[i - 2]);
      return { lonLats, metres: radians(degrees) * EQUATORIAL_RADIUS };
    }),
  );
}

let outlines: Promise<Record<keyof Waters, Run[]>> | undefined;

async function loadOutlines(): Promise<Record<keyof Waters, Run[]>> {
  const { sea, lakes, rivers } = (await import('virtual:outlines/waters')).default;
  return { sea: runsOf(sea), lakes: runsOf(lakes), rivers: runsOf(rivers) };
}

/** The whole world's, loaded once. */
export const loadWaters = () => (outlines ??= loadOutlines());

export async function watersWithin(chart: Chart, disc: Disc): Promise<Waters> {
  const { sea, lakes, rivers } = await loadWaters();
  const [[u, v]] = OPEN_OCEAN.map(([lon, lat]) => chart.fromLonLat(lon, lat)).sort(
    (a, b) => Math.hypot(...a) - Math.hypot(...b),
  );
  // Only what lies between the known point and the disc can matter.
  const way = { u, v, du: disc.u - u, dv: disc.v - v, along: 0 };
  const drawn = (runs: readonly Run[]) =>
    runs.flatMap(({ lonLats, metres }) => {
      const placeAt = (i: number) => chart.fromLonLat(lonLats[2 * i], lonLats[2 * i + 1]);
      const matters = squaredDistance(way, ...placeAt(0)) <= (disc.radius + 3 * metres) ** 2;
      return matters ? segmentsOf(tabulate(lonLats.length / 2, placeAt)) : [];
    });
  return {
    sea: narrowed({ outline: drawn(sea), u, v, inside: true }, disc),
    lakes: narrowed({ outline: drawn(lakes), u, v, inside: false }, disc),
    rivers: drawn(rivers).filter((edge) => squaredDistance(edge, disc.u, disc.v) <= disc.radius ** 2),
  };
}
