import { tabulate } from '../math/scalar';
import { bentPlace } from './landscape';
import { candidates, segmentsOf, shareAlong, squaredDistance, type Segment } from './segments';

type Place = readonly [number, number];

/** The map's rivers are drawn to a few kilometres, so one this near a target that is a river is taken for it. */
const SAME_RIVER = 4000;
/** The map's edges run for tens of kilometres, so those near the target are judged in pieces no longer than this. */
const PIECE = 500;

function nearestPlace(segments: readonly Segment[], [u, v]: Place): Place {
  const line = segments.reduce((a, b) => (squaredDistance(b, u, v) < squaredDistance(a, u, v) ? b : a));
  const share = shareAlong(line, u, v);
  return [line.u + share * line.du, line.v + share * line.dv];
}

function piecesOf(edge: Segment, target: readonly Segment[]): Segment[] {
  const { u, v, du, dv } = edge;
  const length = Math.hypot(du, dv);
  const near = candidates(target, { u: u + du / 2, v: v + dv / 2, radius: length / 2 }, SAME_RIVER);
  if (near.length === 0) return [edge];
  const count = Math.ceil(length / PIECE);
  const places = tabulate(count + 1, (i): Place => [u + (du * i) / count, v + (dv * i) / count]);
  const isClear = places.map((place) => near.every((line) => squaredDistance(line, ...place) >= SAME_RIVER ** 2));
  return places.flatMap((place, i) => {
    if (!isClear[i]) return [];
    const onwards = isClear[i + 1] ? segmentsOf([place, places[i + 1]]) : [];
    if (isClear[i - 1] !== false && isClear[i + 1] !== false) return onwards;
    // The map's waters are read at a bent place and the target is not, so the two meet where the bend leads.
    return [...onwards, ...segmentsOf([place, bentPlace(...nearestPlace(target, place))])];
  });
}

/** The map's rivers without the stretch that the target stands for. What is cut short runs on into the target. */
export const riversJoining = (rivers: readonly Segment[], target: readonly Segment[]): Segment[] =>
  rivers.flatMap((edge) => piecesOf(edge, target));
