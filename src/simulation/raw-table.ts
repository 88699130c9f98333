import { stripCorners, stripGrid, type Strip } from '../earth/strip';
import { lerp, maxOf, minOf, tabulate } from '../math/scalar';
import { distance, type Vec3 } from '../math/vec3';
import { positionAt, velocityAt, type Trajectory } from '../orbit/trajectory';
import { bandwidthOf, carrierOf, type Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { rangeAlong, type EchoPath } from '../radar/echo-path';
import { roundTripTime } from '../radar/radar';
import { rangeCell } from '../recording/gate';
import { straightPath, type RawEchoTable } from '../recording/raw';

/** Complex samples for each hertz of bandwidth. */
export const SAMPLING_RATIO = 1.2;
/** A window reaches this many range cells beyond the ground that it is for. */
const MARGIN_CELLS = 24;
/** The window's place is worked out at every so many pulses. */
const WINDOW_STRIDE = 16;

/** A raw recording that lacks only its samples. */
export type UnsampledTable = Omit<RawEchoTable, 'chirps'> & { readonly chirps: Omit<RawEchoTable['chirps'], 'read'> };

/** A pulse's path as a raw recording defines it. */
export const pathFrom = (trajectory: Trajectory, time: number, near: Vec3): EchoPath =>
  straightPath(positionAt(trajectory, time), velocityAt(trajectory, time), near);

/** The least and the greatest range of some ground, whose heights may stray by `relief` metres. */
function rangesOf(trajectory: Trajectory, time: number, ground: readonly Vec3[], relief: number): [number, number] {
  const path = pathFrom(trajectory, time, ground[ground.length >> 1]);
  const ranges = ground.map((point) => rangeAlong(path, point));
  // Between the grid's points the ground can be a little nearer than at any of them.
  const bulge = distance(ground[0], ground[6]) ** 2 / (8 * minOf(ranges));
  return [minOf(ranges) - relief - bulge, maxOf(ranges) + relief];
}

/** The pulses `first` up to `end` of an acquisition, with a window that follows an area in whole samples. */
export function rawTableOf(
  acquisition: Acquisition,
  area: Strip,
  [first, end]: readonly [number, number],
  { relief = 0, samplingRatio = SAMPLING_RATIO } = {},
): UnsampledTable {
  const { radar, trajectory, pulses, flown } = acquisition;
  const count = end - first;
  const times = pulses.times.slice(first, end);
  const centreOf = (pulse: number) => times[pulse] + radar.pulseWidthS / 2;
  const bandwidths = times.map((_, pulse) => bandwidthOf(acquisition, first + pulse));
  const samplingHz = samplingRatio * maxOf([...bandwidths]);

  const ground = stripGrid(area, 5);
  const margin = relief + MARGIN_CELLS * rangeCell(radar.bandwidthHz);
  const probes = tabulate(Math.ceil(count / WINDOW_STRIDE) + 1, (i) => Math.min(count - 1, i * WINDOW_STRIDE));
  const spans = probes.map((pulse) => rangesOf(trajectory, centreOf(pulse), ground, margin));
  const depth = maxOf(spans.map(([near, far]) => far - near));
  const windowStarts = times.map((_, pulse) => {
    const i = Math.floor(pulse / WINDOW_STRIDE);
    const [before, after] = [spans[i], spans[i + 1]].map(([near, far]) => (near + far - depth) / 2);
    const near = lerp(before, after, (pulse - probes[i]) / (probes[i + 1] - probes[i]) || 0);
    return Math.floor(roundTripTime(near) * samplingHz) / samplingHz;
  });

  const vectors = (vectorOf: (pulse: number) => Vec3) => {
    const values = new Float64Array(3 * count);
    for (let pulse = 0; pulse < count; pulse++) values.set(vectorOf(pulse), 3 * pulse);
    return values;
  };
  const beams = tabulate(count, (pulse) => beamAt(trajectory, flown, times[pulse]));
  return {
    startUtc: acquisition.startUtc,
    times,
    recorded: pulses.recorded.slice(first, end),
    carriers: times.map((_, pulse) => carrierOf(acquisition, first + pulse)),
    positions: vectors((pulse) => positionAt(trajectory, centreOf(pulse))),
    velocities: vectors((pulse) => velocityAt(trajectory, centreOf(pulse))),
    beam: {
      widths: beamwidthsOf(radar),
      boresights: vectors((pulse) => beams[pulse].boresight),
      axes: vectors((pulse) => beams[pulse].azimuthAxis),
    },
    chirps: {
      samplingHz,
      samples: 4 * Math.ceil(((roundTripTime(depth) + radar.pulseWidthS) * samplingHz + 2) / 4),
      rates: bandwidths.map((bandwidth) => bandwidth / radar.pulseWidthS),
      widths: times.map(() => radar.pulseWidthS),
      windowStarts,
    },
    groundHeight: area.height,
    corners: stripCorners(area),
  };
}
