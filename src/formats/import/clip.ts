import { EQUATORIAL_RADIUS, POLAR_RADIUS } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { clamp, degrees, lerp, radians } from '../../math/scalar';
import { addScaled, distance, dot, mix, subtract, type Vec3 } from '../../math/vec3';
import { degreesOutside, type Box } from './box';
import type { Line } from './features';
import { onEllipsoid } from './join';
import { decimalOf, quoted } from './text';

type Vertex = Line[number];

/** On the ellipsoid, the tangent of a latitude is z over this share of the distance from the axis. */
const SQUASH = (POLAR_RADIUS / EQUATORIAL_RADIUS) ** 2;
const ON_THE_EDGE_DEG = 1e-9;

/** From `W,S,E,N` in degrees. */
export function boxOf(text: string): Box {
  const numbers = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(decimalOf);
  const [west, south, east, north] = numbers;
  const isBox = numbers.length === 4 && west !== east && south < north;
  if (isBox && Math.max(-west, west, -east, east) <= 180 && south >= -90 && north <= 90)
    return [west, south, east, north];
  throw new InputError(
    `${quoted(text)} is not a box. Give its west, south, east and north edges in degrees, such as -9,42,-7.5,44.`,
  );
}

/** The place on the ground a share of the way from one vertex to the next. */
function vertexBetween(from: Vertex, to: Vertex, share: number): Vertex {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const [x, y, z] = mix(onEllipsoid(from), onEllipsoid(to), share);
  const [lon, lat] = [Math.atan2(y, x), Math.atan2(z, SQUASH * Math.hypot(x, y))].map(
    (angle) => Number(degrees(angle).toFixed(9)) + 0,
  );
  return from[2] === undefined || to[2] === undefined
    ? [lon, lat]
    : [lon, lat, Number(lerp(from[2], to[2], share).toFixed(1))];
}

/** The shares of a chord at which the ground above it may cross a box's edges: a meridian is a plane, a parallel a cone. */
function crossingsOf(from: Vec3, to: Vec3, [west, south, east, north]: Box): number[] {
  const step = subtract(to, from);
  const meridians = [west, east].map((lon) => {
    const normal: Vec3 = [-Math.sin(radians(lon)), Math.cos(radians(lon)), 0];
    return -dot(normal, from) / dot(normal, step);
  });
  const parallels = [south, north].flatMap((lat) => {
    if (lat === 0) return [-from[2] / step[2]];
    const slope = (SQUASH * Math.tan(radians(lat))) ** 2;
    const cone = (u: Vec3, v: Vec3) => u[2] * v[2] - slope * (u[0] * v[0] + u[1] * v[1]);
    const half = cone(from, step);
    // This form of a quadratic's roots keeps its digits when one of them is far away.
    const q = -half - (half < 0 ? -1 : 1) * Math.sqrt(half ** 2 - cone(step, step) * cone(from, from));
    return [q / cone(step, step), cone(from, from) / q];
  });
  return [...meridians, ...parallels].filter((share) => share > 1e-7 && share < 1 - 1e-7).sort((a, b) => a - b);
}

const withoutRepeats = (line: Line) =>
  line.filter(([lon, lat], i) => i === 0 || lon !== line[i - 1][0] || lat !== line[i - 1][1]);

/** The parts of a line that lie in a box, cut where they cross its edges. */
export function clipLine(line: Line, box: Box): Line[] {
  const parts: Line[] = [];
  const points = line.map(onEllipsoid);
  let open: Line | undefined;
  for (let i = 1; i < line.length; i++) {
    const at = (share: number) => vertexBetween(line[i - 1], line[i], share);
    const shares = [0, ...crossingsOf(points[i - 1], points[i], box), 1];
    for (let k = 1; k < shares.length; k++) {
      const [lon, lat] = at((shares[k - 1] + shares[k]) / 2);
      if (degreesOutside(box, lon, lat) > ON_THE_EDGE_DEG) {
        open = undefined;
        continue;
      }
      if (!open) parts.push((open = [at(shares[k - 1])]));
      // A crossing of the far side of a plane or a cone is no edge of the box, and needs no vertex.
      else if (k > 1) open.pop();
      open.push(at(shares[k]));
    }
  }
  return parts.map(withoutRepeats).filter((part) => part.length > 1);
}

/** The nearest point of a line: `along` counts its vertices, with a fraction between two. */
function nearestOn(line: Line, place: Vertex): { along: number; offset: number } {
  const target = onEllipsoid(place);
  const points = line.map(onEllipsoid);
  let nearest = { along: 0, offset: Infinity };
  for (let i = 0; i + 1 < points.length; i++) {
    const step = subtract(points[i + 1], points[i]);
    const share = clamp(dot(subtract(target, points[i]), step) / dot(step, step), 0, 1);
    const offset = distance(target, addScaled(points[i], step, share));
    if (offset < nearest.offset) nearest = { along: i + share, offset };
  }
  return nearest;
}

/** The stretch between two places, of the line that comes nearest to both. It keeps the line's direction. */
export function stretchBetween(lines: readonly Line[], ends: readonly [Vertex, Vertex]): Line[] {
  const candidates = lines.map((line) => {
    const [a, b] = ends.map((end) => nearestOn(line, end));
    return { line, from: Math.min(a.along, b.along), to: Math.max(a.along, b.along), offset: a.offset + b.offset };
  });
  return candidates
    .sort((a, b) => a.offset - b.offset)
    .slice(0, 1)
    .map(({ line, from, to }) => {
      const at = (along: number) => vertexBetween(line[Math.floor(along)], line[Math.ceil(along)], along % 1);
      return withoutRepeats([at(from), ...line.slice(Math.floor(from) + 1, Math.ceil(to)), at(to)]);
    })
    .filter((stretch) => stretch.length > 1);
}
