import { degrees } from '../../math/scalar';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { mapLayers } from '../map-outlines';

/** Shores are filed by bands of latitude, and answers remembered by cells, of these many degrees. */
const BAND_DEG = 0.1;
const CELL_DEG = 0.002;
/** The map's shores may be this far off, and leave out narrow inlets. */
const SHORE_DOUBT_DEG = degrees(3000 / EQUATORIAL_RADIUS);
/** No dry land beside the sea lies further below it than this. */
const LOWEST_POLDER = -12;
/** The shore of the Dead Sea is the lowest land. */
const LOWEST_LAND = -500;
const CASPIAN = { west: 46, east: 55.5, south: 36, north: 48, level: -28 };

async function loadLand(): Promise<(lon: number, lat: number) => boolean> {
  const bands = new Map<number, number[]>();
  for (const { points } of (await mapLayers(true)).land) {
    for (let i = 0; i < points.length; i += 2) {
      const next = (i + 2) % points.length;
      const [from, to] = [points[i + 1], points[next + 1]].map((lat) => Math.floor(lat / BAND_DEG));
      for (let band = Math.min(from, to); band <= Math.max(from, to); band++) {
        if (!bands.has(band)) bands.set(band, []);
        bands.get(band)?.push(points[i], points[i + 1], points[next], points[next + 1]);
      }
    }
  }
  /** The longitudes at which a parallel crosses a shore. */
  const crossings = new Map<number, number[]>();
  return (lon, near) => {
    const cell = Math.floor(near / CELL_DEG);
    let shores = crossings.get(cell);
    if (!shores) {
      crossings.set(cell, (shores = []));
      const lat = (cell + 0.5) * CELL_DEG;
      const edges = bands.get(Math.floor(lat / BAND_DEG)) ?? [];
      for (let i = 0; i < edges.length; i += 4) {
        const [x0, y0, x1, y1] = edges.slice(i, i + 4);
        if (y0 > lat !== y1 > lat) shores.push(x0 + ((lat - y0) * (x1 - x0)) / (y1 - y0));
      }
    }
    // A shore's longitudes run on past 180 degrees, so the place is tried a turn to each side too.
    let count = 0;
    for (const shore of shores) count += Number(shore > lon - 360) + Number(shore > lon) + Number(shore > lon + 360);
    return count % 2 === 1;
  };
}

/**
 * Many models hold the sea's floor, but a radar sees its surface. This gives the height that a radar sees, for one
 * below sea level at a place in degrees: the water's, or else that of land which really lies so low. NaN if no land does.
 */
export async function loadSurface(): Promise<(lon: number, lat: number, height: number) => number> {
  const isLand = await loadLand();
  return (lon, lat, height) => {
    const { west, east, south, north, level } = CASPIAN;
    const water = lon > west && lon < east && lat > south && lat < north ? level : 0;
    const isInland = () =>
      [-1, 0, 1].every((x) => [-1, 0, 1].every((y) => isLand(lon + x * SHORE_DOUBT_DEG, lat + y * SHORE_DOUBT_DEG)));
    const isDry = height > water + LOWEST_POLDER ? isLand(lon, lat) : isInland();
    if (!isDry) return Math.max(height, water);
    return height < LOWEST_LAND ? NaN : height;
  };
}
