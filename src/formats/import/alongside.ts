import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { sum } from '../../math/scalar';
import { angleBetween, distance, mix, scale, subtract, unit, type Vec3 } from '../../math/vec3';
import type { Line } from './features';
import { chainsOf, meetingsOf, onEllipsoid, type NamedPiece } from './join';
import { lengthOf } from './lengths';
import { PointGrid } from './point-grid';

/** A second track, a siding or the other carriageway lies within this many metres. Any beam is far wider. */
export const ALONGSIDE_M = 25;
const SAMPLE_SPACING_M = 10;
/** Only a line this long stands for others, so that a small drawing keeps all its strokes. */
const SHORTEST_HOST_M = 500;
/** A line that goes its own way keeps an end shorter than this, which is only where it meets another. */
const SHORTEST_SHARED_END_M = 100;
/** A network longer than this is not searched, which would take seconds. */
const LONGEST_NETWORK_M = 1e7;

/** Points along a line, on one sphere, so that a long chord does not sink away from a line that follows the ground. */
function* samplesOf(line: Line): Generator<Vec3> {
  const raised = (point: Vec3) => scale(unit(point), EQUATORIAL_RADIUS);
  let from = onEllipsoid(line[0]);
  let ahead = 0;
  for (const vertex of line.slice(1)) {
    const to = onEllipsoid(vertex);
    const length = distance(from, to);
    for (; ahead < length; ahead += SAMPLE_SPACING_M) yield raised(mix(from, to, ahead / length));
    ahead -= length;
    from = to;
  }
  yield raised(from);
}

/** Pieces chained as a train would run through their forks: by name, then not into a dead end, then straightest. */
function throughRuns(pieces: readonly NamedPiece[]): number[][] {
  const meetings = meetingsOf(pieces);
  const outward = (end: number) => {
    const { line } = pieces[end >> 1];
    const [tip, inner] = end % 2 === 0 ? line : [line[line.length - 1], line[line.length - 2]];
    return subtract(onEllipsoid(tip), onEllipsoid(inner));
  };
  const choices = meetings.map((others, end) => {
    const ranked = others
      .map((other) => ({ other, turn: Math.PI - angleBetween(outward(end), outward(other)) }))
      .filter(({ turn }) => turn < Math.PI / 2)
      .map(({ other, turn }) => {
        const isNamesake = pieces[other >> 1].name === pieces[end >> 1].name;
        return { other, cost: turn + (isNamesake ? 0 : 4) + (meetings[other ^ 1].length > 0 ? 0 : 2) };
      });
    return ranked.sort((a, b) => a.cost - b.cost)[0]?.other ?? -1;
  });
  return chainsOf(choices).map((chain) => chain.map(({ piece }) => piece));
}

/** Without the pieces that only run beside a longer line, and so would be imaged twice. */
export function withoutAlongside(pieces: readonly NamedPiece[]): readonly NamedPiece[] {
  if (pieces.length < 2) return pieces;
  const lengths = pieces.map(({ line }) => lengthOf([line]));
  const lengthOfRun = (run: readonly number[]) => sum(run.map((piece) => lengths[piece]));
  if (sum(lengths) > LONGEST_NETWORK_M) return pieces;
  // Two tracks differ a little in length. Rounding that away keeps the first in the file.
  const rankOf = (run: readonly number[]) => Math.round(20 * Math.log(1 + lengthOfRun(run)));
  const runs = throughRuns(pieces)
    .map((run) => ({ run, rank: rankOf(run) }))
    .sort((a, b) => b.rank - a.rank);

  const hosts = new PointGrid<true>(ALONGSIDE_M);
  const goesItsOwnWay = (piece: number) => {
    for (const sample of samplesOf(pieces[piece].line)) if (hosts.near(sample, 1).length === 0) return true;
    return false;
  };
  const kept = new Set<number>();
  runs.forEach(({ run }, i) => {
    const first = run.findIndex(goesItsOwnWay);
    if (first < 0) return;
    const end = run.findLastIndex(goesItsOwnWay) + 1;
    const isShared = (part: readonly number[]) => lengthOfRun(part) > SHORTEST_SHARED_END_M;
    const own = run.slice(isShared(run.slice(0, first)) ? first : 0, isShared(run.slice(end)) ? end : run.length);
    for (const piece of own) kept.add(piece);
    if (i === runs.length - 1 || lengthOfRun(own) < SHORTEST_HOST_M) return;
    for (const piece of own) for (const sample of samplesOf(pieces[piece].line)) hosts.add(sample, true);
  });
  return pieces.filter((_, piece) => kept.has(piece));
}
