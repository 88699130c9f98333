/** A piece of a line on the chart. It starts `along` metres from its line's start. */
export interface Segment {
  readonly u: number;
  readonly v: number;
  readonly du: number;
  readonly dv: number;
  readonly along: number;
}

export interface Disc {
  readonly u: number;
  readonly v: number;
  readonly radius: number;
}

export function segmentsOf(line: readonly (readonly [number, number])[]): Segment[] {
  const segments: Segment[] = [];
  for (let i = 1, along = 0; i < line.length; i++) {
    const [u, v] = line[i - 1];
    const du = line[i][0] - u;
    const dv = line[i][1] - v;
    if (du === 0 && dv === 0) continue;
    segments.push({ u, v, du, dv, along });
    along += Math.sqrt(du * du + dv * dv);
  }
  return segments;
}

/** How far along a segment, from 0 to 1, its nearest point lies. */
export function shareAlong({ u: u0, v: v0, du, dv }: Segment, u: number, v: number): number {
  const share = ((u - u0) * du + (v - v0) * dv) / (du * du + dv * dv);
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

export function squaredDistance(segment: Segment, u: number, v: number): number {
  const share = shareAlong(segment, u, v);
  const gapU = u - segment.u - share * segment.du;
  const gapV = v - segment.v - share * segment.dv;
  return gapU * gapU + gapV * gapV;
}

/** Those that can be the nearest to some point of a disc, and within `reach` of it. */
export function candidates(segments: readonly Segment[], { u, v, radius }: Disc, reach: number): Segment[] {
  const squares = segments.map((segment) => squaredDistance(segment, u, v));
  const least = Math.sqrt(squares.reduce((a, b) => Math.min(a, b), Infinity));
  const limit = Math.min(least + 2 * radius, radius + reach) ** 2;
  return segments.filter((_, i) => squares[i] <= limit);
}

/** Reused from call to call. `offset` is positive to the right of the line, and infinite where there is none. */
const found = { offset: 0, along: 0 };

export function nearest(segments: readonly Segment[], u: number, v: number): Readonly<typeof found> {
  let least = Infinity;
  let side = 0;
  for (const segment of segments) {
    const square = squaredDistance(segment, u, v);
    if (square > least * (1 + 1e-9)) continue;
    const length = Math.sqrt(segment.du * segment.du + segment.dv * segment.dv);
    const across = ((u - segment.u) * segment.dv - (v - segment.v) * segment.du) / length;
    // Two segments tie at their shared corner; the one that faces the point knows its side.
    if (square < least * (1 - 1e-9) || Math.abs(across) > Math.abs(side)) side = across;
    least = square;
    found.along = segment.along + length * shareAlong(segment, u, v);
  }
  found.offset = side < 0 ? -Math.sqrt(least) : Math.sqrt(least);
  return found;
}

/** A region, known by its outline and by whether one point is in it. */
export interface Region {
  readonly outline: readonly Segment[];
  readonly u: number;
  readonly v: number;
  readonly inside: boolean;
}

export function contains(region: Region, u: number, v: number): boolean {
  const du = u - region.u;
  const dv = v - region.v;
  let inside = region.inside;
  for (const edge of region.outline) {
    const a = edge.u - region.u;
    const b = edge.v - region.v;
    if (du * b - dv * a > 0 === du * (b + edge.dv) - dv * (a + edge.du) > 0) continue;
    if (edge.dv * a - edge.du * b > 0 !== edge.dv * (a - du) - edge.du * (b - dv) > 0) inside = !inside;
  }
  return inside;
}

/** The same region, for use within a disc that lies in the one it was last narrowed to. */
export const narrowed = (region: Region, { u, v, radius }: Disc): Region => ({
  outline: region.outline.filter((edge) => squaredDistance(edge, u, v) <= radius * radius),
  u,
  v,
  inside: contains(region, u, v),
});
