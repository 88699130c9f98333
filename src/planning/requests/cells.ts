import type { Route } from '../../earth/route';
import { ecefToLonLat, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { degrees, maxOf, mean, minOf, radians, sum } from '../../math/scalar';
import { dot, norm, subtract } from '../../math/vec3';

/** A square of ground, by its middle. Its height is that of the vertices about it. */
export interface Cell {
  readonly place: readonly [number, number, number];
  /** Which of the request's lines or areas it belongs to. */
  readonly part: number;
}

const MEAN_RADIUS = 6_371_000;

/** Rows of latitude `spacing` metres apart, each with columns as far apart. */
function gridOf(spacing: number) {
  const rowStep = degrees(spacing / MEAN_RADIUS);
  const latitudeOf = (row: number) => (row + 0.5) * rowStep;
  const columnsIn = (row: number) => Math.max(1, Math.round((360 * Math.cos(radians(latitudeOf(row)))) / rowStep));
  return {
    latitudeOf,
    rowsBetween: (south: number, north: number) =>
      range(Math.ceil(Math.max(-90, south) / rowStep - 0.5), Math.min(90, north) / rowStep - 0.5),
    /** The cells of a row between two longitudes, which may run past 180. */
    within(row: number, west: number, east: number) {
      const count = columnsIn(row);
      const step = 360 / count;
      return range(Math.ceil(west / step - 0.5), Math.min(east, west + 360) / step - 0.5).map((each) => {
        const column = ((each % count) + count) % count;
        const lon = (column + 0.5) * step;
        return { key: `${row} ${column}`, lon: lon > 180 ? lon - 360 : lon };
      });
    },
  };
}

const range = (first: number, last: number) =>
  Array.from({ length: Math.max(0, Math.floor(last) - first + 1) }, (_, i) => first + i);

/** Each longitude is moved by whole turns to lie near the one before, so that an edge may cross 180 degrees. */
function unwrapped(ring: readonly LonLat[], near: number): [number, number][] {
  let previous = near;
  const corners = ring.map(([lon, lat]): [number, number] => [
    (previous = lon + 360 * Math.round((previous - lon) / 360)),
    lat,
  ]);
  if (Math.abs(previous - corners[0][0]) > 180)
    throw new InputError('An area runs round a pole. Split it into parts on either side.');
  return corners;
}

const ringsOf = (area: readonly (readonly LonLat[])[]) =>
  (area[0]?.length ?? 0) < 3
    ? []
    : area.filter((ring) => ring.length >= 3).map((ring) => unwrapped(ring, area[0][0][0]));

const edgesOf = (ring: readonly [number, number][]) =>
  ring.map((from, i) => [from, ring[(i + 1) % ring.length]] as const);

/** Square metres within an outline and outside its holes. Where the outline crosses itself, its loops partly cancel. */
export function sizeOfArea(area: readonly (readonly LonLat[])[]): number {
  const [outline = 0, ...holes] = ringsOf(area).map((ring) => {
    const strips = edgesOf(ring).map(([from, to]) => radians(to[0] - from[0]) * Math.sin(radians(from[1] + to[1]) / 2));
    return Math.abs(sum(strips)) * MEAN_RADIUS ** 2;
  });
  return Math.max(0, outline - sum(holes));
}

/** The cells whose middles lie in the areas, row by row. Ground in two areas counts once. */
export function cellsOfAreas(areas: readonly (readonly (readonly LonLat[])[])[], spacing: number): Cell[] {
  const grid = gridOf(spacing);
  const cells = new Map<string, Cell>();
  areas.forEach((area, part) => {
    const crossings = new Map<number, number[]>();
    for (const [from, to] of ringsOf(area).flatMap(edgesOf)) {
      for (const row of grid.rowsBetween(Math.min(from[1], to[1]), Math.max(from[1], to[1]))) {
        const lat = grid.latitudeOf(row);
        if (from[1] > lat === to[1] > lat) continue;
        const lon = from[0] + ((lat - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
        crossings.set(row, [...(crossings.get(row) ?? []), lon]);
      }
    }
    const height = mean((area[0] ?? []).map((vertex) => vertex[2] ?? 0));
    for (const [row, lons] of [...crossings].sort((a, b) => a[0] - b[0])) {
      lons.sort((a, b) => a - b);
      for (let i = 0; i + 1 < lons.length; i += 2) {
        for (const { key, lon } of grid.within(row, lons[i], lons[i + 1]))
          cells.set(key, { place: [lon, grid.latitudeOf(row), height], part });
      }
    }
  });
  return [...cells.values()];
}

/** The cells within half a width of the routes. A corridor's ends are square. */
export function cellsOfCorridors(routes: readonly Route[], width: number, spacing: number): Cell[] {
  const grid = gridOf(spacing);
  const reach = degrees(width / 2 / MEAN_RADIUS) * 1.01;
  const nearest = new Map<string, Cell & { offset: number; isBeyondEnd: boolean }>();
  routes.forEach(({ points, heights, length }, part) => {
    const stride = Math.max(1, Math.floor((Math.min(spacing, width / 8) * points.length) / length));
    const last = points.length - 1;
    const isClosed = last > 0 && norm(subtract(points[0], points[last])) < 1;
    for (const i of length > 0 ? new Set([...range(0, last / stride).map((k) => k * stride), last]) : []) {
      const [lon, lat] = ecefToLonLat(points[i]);
      const outwards =
        isClosed || (i > 0 && i < last) ? undefined : subtract(points[i], points[i === 0 ? 1 : last - 1]);
      for (const row of grid.rowsBetween(lat - reach, lat + reach)) {
        const rowLat = grid.latitudeOf(row);
        const sideways = reach / Math.cos(radians(maxOf([Math.abs(rowLat), Math.abs(lat)])));
        for (const cell of grid.within(row, lon - minOf([sideways, 180]), lon + sideways)) {
          const place = [cell.lon, rowLat, heights[i]] as const;
          const step = subtract(lonLatToEcef(place), points[i]);
          const offset = norm(step);
          if (offset > width / 2 || offset >= (nearest.get(cell.key)?.offset ?? Infinity)) continue;
          nearest.set(cell.key, {
            place,
            part,
            offset,
            isBeyondEnd: outwards !== undefined && dot(step, outwards) > 0,
          });
        }
      }
    }
  });
  return [...nearest.values()].filter(({ isBeyondEnd }) => !isBeyondEnd);
}
