import { lonLatToEcef } from '../../earth/wgs84';
import { distance, type Vec3 } from '../../math/vec3';
import type { Line } from './features';

/** Ends this close, in metres, meet. */
export const JOIN_DISTANCE_M = 1;

const cellOf = (coordinate: number) => Math.floor(coordinate / (2 * JOIN_DISTANCE_M));

/** For each end, the only other line's end that meets it, or -1. Line `i` has the ends `2i` and `2i + 1`. */
function partnersOf(lines: readonly Line[]): number[] {
  const ends = lines.flatMap((line) => [line[0], line[line.length - 1]].map(([lon, lat]) => lonLatToEcef([lon, lat])));
  const isRing = (end: number) => lines[end >> 1].length > 2 && distance(ends[end], ends[end ^ 1]) === 0;
  const grid = new Map<number, number[]>();
  const keyOf = ([x, y, z]: Vec3) =>
    Math.imul(cellOf(x), 73856093) ^ Math.imul(cellOf(y), 19349663) ^ Math.imul(cellOf(z), 83492791);
  ends.forEach((place, end) => {
    if (!isRing(end) && !grid.get(keyOf(place))?.push(end)) grid.set(keyOf(place), [end]);
  });
  const nearest = ends.map(([x, y, z], end) => {
    const met = new Set<number>();
    for (let corner = 0; corner < 8; corner++) {
      const step = (bit: number) => (corner & bit ? JOIN_DISTANCE_M : -JOIN_DISTANCE_M);
      for (const other of grid.get(keyOf([x + step(1), y + step(2), z + step(4)])) ?? []) {
        if (other >> 1 !== end >> 1 && distance(ends[other], ends[end]) <= JOIN_DISTANCE_M) met.add(other);
        if (met.size > 1) return -1;
      }
    }
    return [...met][0] ?? -1;
  });
  return nearest.map((other, end) => (nearest[other] === end ? other : -1));
}

/** Joins pieces that meet end to end, in any order and direction. Where three or more meet, they stay apart. */
export function joinPieces(lines: readonly Line[]): Line[] {
  const partners = partnersOf(lines);
  const used = new Set<number>();
  const onwardFrom = (start: number): Line => {
    const vertices: Line = [];
    for (let end = partners[start]; end >= 0 && !used.has(end >> 1); end = partners[end ^ 1]) {
      used.add(end >> 1);
      for (const vertex of (end & 1 ? lines[end >> 1].toReversed() : lines[end >> 1]).slice(1)) vertices.push(vertex);
    }
    return vertices;
  };
  return lines.flatMap((line, i) => {
    if (used.has(i)) return [];
    used.add(i);
    const after = onwardFrom(2 * i + 1);
    const whole = onwardFrom(2 * i)
      .reverse()
      .concat(line, after);
    // A piece without heights would otherwise drop to the ellipsoid.
    const isMixed = whole.some((vertex) => vertex.length !== whole[0].length);
    return [isMixed ? whole.map(([lon, lat]): Line[number] => [lon, lat]) : whole];
  });
}
