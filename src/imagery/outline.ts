import { piecewiseAt } from '../math/polynomial';
import { clamp, maxOf, minOf } from '../math/scalar';
import { cross, distance, dot, norm, reject, subtract, unit, type Vec3 } from '../math/vec3';
import { upAt } from '../earth/wgs84';
import { velocityAt } from '../orbit/trajectory';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { footprintOutline } from '../radar/footprint';
import type { Footprint, Swath } from './swath';

/** Points in the two grids that could hold a swath, at one spacing (Wang et al., section V-A). */
export interface GridCounts {
  readonly spacingM: number;
  /** A rectangle along the satellite's track. */
  readonly conventional: number;
  /** Columns of one length, each shifted to follow the swath. */
  readonly terrainMatching: number;
}

/** What the holder of a tile pyramid knows of a swath. */
export interface SwathOutline {
  readonly footprints: readonly Footprint[];
  readonly resolution: number;
  readonly narrowest: number;
  readonly grids: GridCounts;
}

const BINS = 100;

function gridCounts({ acquisition, footprints, resolution }: Swath): GridCounts {
  const { trajectory, design, duration, radar, groundHeight } = acquisition;
  const edges = footprints.flatMap((_, i) => {
    const time = (i * duration) / (footprints.length - 1);
    return footprintOutline(beamAt(trajectory, design, time), beamwidthsOf(radar), piecewiseAt(groundHeight, time), 12);
  });
  const [start, middle, end] = [0, footprints.length >> 1, footprints.length - 1].map((i) => footprints[i].centre);
  const [up, track] = [upAt(middle), velocityAt(trajectory, duration / 2)];
  const span = (values: readonly number[]) => Math.max(0, maxOf(values) - minOf(values));
  const coordinates = (direction: Vec3) => {
    const along = unit(reject(direction, up));
    return [along, cross(up, along)].map((axis) => edges.map((edge) => dot(edge, axis)));
  };
  const chord = subtract(end, start);
  const [xs, ys] = coordinates(norm(chord) > 1 ? chord : track);
  const [first, length] = [minOf(xs), span(xs)];
  const bins = Array.from({ length: BINS }, (): number[] => []);
  xs.forEach((x, i) => bins[clamp(Math.floor(((x - first) / length) * BINS), 0, BINS - 1)].push(ys[i]));
  const spacingM = Number(((2 * resolution) / 3).toPrecision(2));
  const [alongTrack, acrossTrack] = coordinates(track).map(span);
  return {
    spacingM,
    conventional: (alongTrack * acrossTrack) / spacingM ** 2,
    terrainMatching: (length * maxOf(bins.map(span))) / spacingM ** 2,
  };
}

export function outlineOf(swath: Swath): SwathOutline {
  const { footprints, resolution, narrowest } = swath;
  return { footprints, resolution, narrowest, grids: gridCounts(swath) };
}

/** Whether any footprint may touch a ball on the ellipsoid. */
export const mayTouch = (outlines: readonly SwathOutline[], centre: Vec3, radius: number): boolean =>
  outlines.some(({ footprints }) =>
    footprints.some((footprint) => distance(footprint.foot, centre) < 1.1 * radius + 1.25 * footprint.most),
  );
