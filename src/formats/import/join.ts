import { lonLatToEcef } from '../../earth/wgs84';
import { distance, type Vec3 } from '../../math/vec3';
import type { Line } from './features';
import { PointGrid } from './point-grid';

/** Ends this close, in metres, meet. */
export const JOIN_DISTANCE_M = 1;
const MOST_AT_A_FORK = 12;

/** A line with the name of its feature. Piece `i` has the ends `2i` and `2i + 1`. */
export interface NamedPiece {
  readonly name: string;
  readonly line: Line;
}

/** A piece as a chain runs through it. */
export interface Link {
  readonly piece: number;
  readonly isReversed: boolean;
}

export const onEllipsoid = ([lon, lat]: Line[number]): Vec3 => lonLatToEcef([lon, lat]);

/** For each end, the other pieces' ends that meet it. A ring meets nothing. */
export function meetingsOf(pieces: readonly NamedPiece[]): number[][] {
  const ends = pieces.flatMap(({ line }) => [line[0], line[line.length - 1]].map(onEllipsoid));
  const isRing = (end: number) => pieces[end >> 1].line.length > 2 && distance(ends[end], ends[end ^ 1]) === 0;
  const grid = new PointGrid<number>(JOIN_DISTANCE_M);
  ends.forEach((place, end) => isRing(end) || grid.add(place, end));
  return ends.map((place, end) =>
    isRing(end) ? [] : grid.near(place, MOST_AT_A_FORK).filter((other) => other >> 1 !== end >> 1),
  );
}

/** The chains that form where two ends choose each other. `choices` has the end that each end chooses, or -1. */
export function chainsOf(choices: readonly number[]): Link[][] {
  const partners = choices.map((other, end) => (choices[other] === end ? other : -1));
  const used = new Set<number>();
  const onwardFrom = (start: number): Link[] => {
    const links: Link[] = [];
    for (let end = partners[start]; end >= 0 && !used.has(end >> 1); end = partners[end ^ 1]) {
      used.add(end >> 1);
      links.push({ piece: end >> 1, isReversed: end % 2 === 1 });
    }
    return links;
  };
  const chains: Link[][] = [];
  for (let piece = 0; piece < choices.length / 2; piece++) {
    if (used.has(piece)) continue;
    used.add(piece);
    const after = onwardFrom(2 * piece + 1);
    const before = onwardFrom(2 * piece).map((link) => ({ ...link, isReversed: !link.isReversed }));
    chains.push([...before.reverse(), { piece, isReversed: false }, ...after]);
  }
  return chains;
}

/** Joins pieces that meet end to end, in any order and direction. At a fork, only the sole two of one name are joined. */
export function joinPieces(pieces: readonly NamedPiece[]): Line[] {
  const choices = meetingsOf(pieces).map((others, end) => {
    const suitors =
      others.length > 1 ? others.filter((other) => pieces[other >> 1].name === pieces[end >> 1].name) : others;
    return suitors.length === 1 ? suitors[0] : -1;
  });
  return chainsOf(choices).map((chain) => {
    const whole = chain.flatMap(({ piece, isReversed }, i) => {
      const { line } = pieces[piece];
      return (isReversed ? line.toReversed() : line).slice(i > 0 ? 1 : 0);
    });
    // A piece without heights would otherwise drop to the ellipsoid.
    const isMixed = whole.some((vertex) => vertex.length !== whole[0].length);
    return isMixed ? whole.map(([lon, lat]): Line[number] => [lon, lat]) : whole;
  });
}
