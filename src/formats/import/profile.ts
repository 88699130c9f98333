import { buildRoute } from '../../earth/route';
import { ecefToLonLat, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { lerp } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
import { MAX_VERTICES } from '../../scenario/sections/target';
import type { Line } from './features';
import { vertexHeight } from './geoid';
import { lengthOf, vertexCount } from './lengths';

const FINEST_SPACING_M = 50;
const MOST_SAMPLES = 10_000;
const TOLERANCE_M = 5;
/** More would make the link too long to share. */
const MOST_ADDED = 100;

export interface Profile {
  /** The target's lines, with a height at each vertex and further vertices where the ground needs them. */
  readonly lines: Line[];
  /** The furthest that any sample lies above or below them. */
  readonly errorM: number;
}

interface Sample {
  readonly place: readonly [number, number];
  readonly along: number;
  height: number;
  isKept: boolean;
}

function samplesOf(line: Line, smooth: boolean, spacing: number): Sample[] {
  const { points, distances } = buildRoute(line, { smooth, spacing, terrain: () => 0 });
  let next = 0;
  return points.map((point, i) => {
    const isHere = () => next < line.length && distance(point, lonLatToEcef([line[next][0], line[next][1]])) < 0.06;
    const own = isHere() ? line[next] : undefined;
    while (isHere()) next++;
    const [lon, lat] = own ?? ecefToLonLat(point).map((degrees) => Number(degrees.toFixed(5)));
    return { place: [lon, lat], along: distances[i], height: 0, isKept: own !== undefined };
  });
}

function worstOf(lines: readonly Sample[][]): { sample?: Sample; error: number } {
  let worst: { sample?: Sample; error: number } = { error: 0 };
  for (const samples of lines) {
    for (let [first, last] = [0, 1]; last < samples.length; last++) {
      if (!samples[last].isKept) continue;
      const from = samples[first];
      const to = samples[last];
      for (const sample of samples.slice(first + 1, last)) {
        const error = Math.abs(
          sample.height - lerp(from.height, to.height, (sample.along - from.along) / (to.along - from.along)),
        );
        if (error > worst.error) worst = { sample, error };
      }
      first = last;
    }
  }
  return worst;
}

/** Samples the ground closely along the target, and keeps the few samples that describe it best. */
export async function profileOf(
  { target, mode }: Pick<Scenario, 'target' | 'mode'>,
  heightsAt: (places: LonLat[]) => Promise<number[]> | number[],
): Promise<Profile> {
  if (vertexCount(target.lines) === 0)
    throw new InputError('There is no line to find heights for. Draw or import one first.');
  const spacing = Math.max(FINEST_SPACING_M, lengthOf(target.lines) / MOST_SAMPLES);
  const lines = target.lines.map((line) => samplesOf(line, target.smooth, spacing));
  const heights = await heightsAt(lines.flat().map(({ place }) => place));
  lines.flat().forEach((sample, i) => (sample.height = vertexHeight(heights[i])));
  // The other modes give each vertex a meaning, such as a request for a resolution.
  let room = mode.type === 'terrain-matching' ? Math.min(MOST_ADDED, MAX_VERTICES - vertexCount(target.lines)) : 0;
  let worst = worstOf(lines);
  for (; worst.sample && worst.error > TOLERANCE_M && room > 0; room--, worst = worstOf(lines))
    worst.sample.isKept = true;
  return {
    lines: lines.map((samples) =>
      samples.filter(({ isKept }) => isKept).map(({ place, height }) => [...place, height]),
    ),
    errorM: worst.error,
  };
}
