import { upAt } from '../earth/wgs84';
import { piecewiseAt } from '../math/polynomial';
import { clamp, linspace, maxOf, mean, minOf, tabulate } from '../math/scalar';
import { cross, dot, norm, reject, subtract, unit, type Vec3 } from '../math/vec3';
import { velocityAt } from '../orbit/trajectory';
import type { Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { footprintOutline } from '../radar/footprint';

/** Points in the grids that could hold a swath, at one spacing [Wang-terrain, section VI-D]. */
export interface GridCounts {
  readonly spacingM: number;
  /** A rectangle along the satellite's track. */
  readonly conventional: number;
  /** Columns that are each shifted to follow the swath: all as long as the longest, or each cut to the swath there. */
  readonly evenColumns: number;
  readonly terrainMatching: number;
}

const BINS = 100;
const FOOTPRINTS = 600;

export function gridCounts(acquisition: Acquisition, resolution: number): GridCounts {
  const { trajectory, design, duration, radar, groundHeight } = acquisition;
  const outlines = linspace(0, duration, FOOTPRINTS).map((time) =>
    footprintOutline(beamAt(trajectory, design, time), beamwidthsOf(radar), piecewiseAt(groundHeight, time), 32),
  );
  const edges = outlines.flat();
  const up = upAt(outlines[FOOTPRINTS >> 1][0]);
  const track = velocityAt(trajectory, duration / 2);
  const span = (values: readonly number[]) => Math.max(0, maxOf(values) - minOf(values));
  const coordinates = (direction: Vec3) => {
    const along = unit(reject(direction, up));
    return [along, cross(up, along)].map((axis) => edges.map((edge) => dot(edge, axis)));
  };
  const chord = subtract(outlines[FOOTPRINTS - 1][0], outlines[0][0]);
  const [xs, ys] = coordinates(norm(chord) > 1 ? chord : track);
  const first = minOf(xs);
  const length = span(xs);
  const bins = tabulate(BINS, (): number[] => []);
  xs.forEach((x, i) => bins[clamp(Math.floor(((x - first) / length) * BINS), 0, BINS - 1)].push(ys[i]));
  const spacingM = Number(((2 * resolution) / 3).toPrecision(2));
  const [alongTrack, acrossTrack] = coordinates(track).map(span);
  return {
    spacingM,
    conventional: (alongTrack * acrossTrack) / spacingM ** 2,
    evenColumns: (length * maxOf(bins.map(span))) / spacingM ** 2,
    terrainMatching: (length * mean(bins.map(span))) / spacingM ** 2,
  };
}
