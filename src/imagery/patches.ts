import { azimuthCell, pulsesWithin, rangeCell, type Patch } from '../echo/block';
import { groundScale, radarFrame, toGround, toRadar, type RadarFrame } from '../echo/frame';
import type { Focuser } from '../focus/focuser';
import { clamp, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { bandwidthOf, carrierOf, type Acquisition } from '../radar/acquisition';
import { HALF_POWER_WIDTH } from '../radar/radar';
import { middleOf, type Dwell } from '../radar/resolution';
import type { Swath } from './swath';

/** Places to image: Earth-fixed `x, y, z` each, and the swath's step at which the beam passes each. */
export interface Targets {
  readonly points: Float64Array;
  readonly steps: Float32Array;
}

export interface PatchOfTargets {
  readonly patch: Patch;
  /** Which of the targets it holds. */
  readonly members: Int32Array;
}

/** What a focuser asks of its patches. */
export interface PatchRules extends Pick<Focuser, 'mostCells' | 'fromStart'> {
  readonly mostBand: number;
}

/** A patch shares one aperture, so the beam may move only this many half beamwidths from its one end to the other. */
const MOST_TRAVEL = 0.9;
const MOST_CELLS = [600, 800] as const;
const FEWEST_PULSES = 24;
/** Margins make up most of a patch that spans fewer cells than this, so halving it would save little. */
const FEWEST_CELLS = 48;

export function pointsOf(points: Float64Array, members: Int32Array): Float64Array {
  const chosen = new Float64Array(3 * members.length);
  for (let i = 0; i < members.length; i++) {
    for (let axis = 0; axis < 3; axis++) chosen[3 * i + axis] = points[3 * members[i] + axis];
  }
  return chosen;
}

/** A patch's resolution cell, peak to null, in `x` and in `y`. */
export function cellOf(
  acquisition: Acquisition,
  { frame, aperture, bandShare }: Pick<Patch, 'frame' | 'aperture' | 'bandShare'>,
): [number, number] {
  const [first, end] = pulsesWithin(acquisition, aperture);
  const middle = Math.min((first + end) >> 1, acquisition.pulses.times.length - 1);
  const azimuth = azimuthCell(frame, carrierOf(acquisition, middle), aperture.end - aperture.start);
  return [azimuth, rangeCell(bandShare * bandwidthOf(acquisition, middle))];
}

/** Square metres of level ground in one cell: a pixel's power over this is sigma zero. */
export function cellArea(acquisition: Acquisition, patch: Patch): number {
  const [x, y] = cellOf(acquisition, patch);
  return x * y * groundScale(patch.frame).area;
}

/** A share of a dwell, in whole pulses, as near to its middle as lost pulses allow. */
function partOfDwell(acquisition: Acquisition, dwell: Dwell, share: number, fromStart: boolean): Dwell {
  const { times, recorded } = acquisition.pulses;
  const [first, end] = pulsesWithin(acquisition, dwell);
  const count = Math.max(FEWEST_PULSES, Math.round(share * (end - first)));
  if (count >= end - first - 1) return dwell;
  const slack = (end - first - 1 - count) / 2;
  let [best, leastCost] = [0, Infinity];
  for (let k = 0; k <= 32 && leastCost > k / 64; k++) {
    const offset = fromStart ? k / 16 : 1 + ((k % 2 === 0 ? 1 : -1) * Math.ceil(k / 2)) / 16;
    const from = Math.floor(first + slack * offset);
    const cost =
      k / 64 + (4 * recorded.subarray(from, from + count).reduce((lost, kept) => lost + 1 - kept, 0)) / count;
    if (cost < leastCost) [best, leastCost] = [from, cost];
  }
  const half = (times[best + 1] - times[best]) / 2;
  return { start: times[best] - half, end: times[best + count] - half };
}

function inFrame(frame: RadarFrame, points: Float64Array, members: Int32Array): Float64Array {
  const radar = new Float64Array(2 * members.length);
  members.forEach((k, i) => toRadar(frame, points[3 * k], points[3 * k + 1], points[3 * k + 2], radar, 2 * i));
  return radar;
}

function extent(count: number, valueOf: (i: number) => number): { low: number; span: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    const value = valueOf(i);
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, span: high - low };
}

/** The slope of `y` against `x`, by least squares. */
function slopeOf(radar: Float64Array): number {
  let [x, y, xx, xy] = [0, 0, 0, 0];
  for (let i = 0; i < radar.length; i += 2) {
    x += radar[i];
    y += radar[i + 1];
    xx += radar[i] * radar[i];
    xy += radar[i] * radar[i + 1];
  }
  const count = radar.length / 2;
  return clamp((xy - (x * y) / count) / (xx - (x * x) / count) || 0, -4, 4);
}

/** The least patch around some points. It is sheared along them where that saves more than its wider margins cost. */
function enclose(
  acquisition: Acquisition,
  view: Pick<Patch, 'frame' | 'aperture' | 'bandShare'>,
  radar: Float64Array,
): Patch {
  const count = radar.length / 2;
  const [cellX, cellY] = cellOf(acquisition, view);
  const slope = slopeOf(radar);
  const x = extent(count, (i) => radar[2 * i]);
  const [square, sheared] = [0, slope].map((shear) => extent(count, (i) => radar[2 * i + 1] - shear * radar[2 * i]));
  const [shear, y] =
    sheared.span + Math.abs(slope) * (x.span / 2 + 12 * cellX) < square.span ? [slope, sheared] : [0, square];
  const middle = x.low + x.span / 2;
  const centre = toGround(view.frame, middle, y.low + y.span / 2 + shear * middle);
  const frame = radarFrame(acquisition.trajectory, view.frame.time, centre);
  return { ...view, frame, shear, halfWidth: 0.505 * x.span + cellX, halfDepth: 0.505 * y.span + cellY };
}

/** One patch around all the points, from a whole dwell. */
export function patchAround(
  acquisition: Acquisition,
  dwell: Dwell,
  centre: Vec3,
  points: Float64Array,
  bandShare: number,
): Patch {
  const frame = radarFrame(acquisition.trajectory, middleOf(dwell), centre);
  const members = new Int32Array(points.length / 3).map((_, i) => i);
  return enclose(acquisition, { frame, aperture: dwell, bandShare }, inFrame(frame, points, members));
}

/** Deals the members into equal bins of a value, if it spans more than `most`. */
function split(members: Int32Array, valueOf: (i: number) => number, most: number): Int32Array[] | undefined {
  const { low, span } = extent(members.length, valueOf);
  if (!(span > most)) return undefined;
  const count = Math.ceil((1.05 * span) / most);
  const bins = tabulate(count, (): number[] => []);
  members.forEach((member, i) =>
    bins[Math.min(count - 1, Math.floor(((valueOf(i) - low) / span) * count))].push(member),
  );
  return bins.filter((bin) => bin.length > 0).map((bin) => Int32Array.from(bin));
}

/** Two patches in place of one, cut across its longer side. They keep its aperture and band, and so its resolution. */
export function halvesOf(
  acquisition: Acquisition,
  { patch, members }: PatchOfTargets,
  points: Float64Array,
): PatchOfTargets[] | undefined {
  const [cellX, cellY] = cellOf(acquisition, patch);
  const radar = inFrame(patch.frame, points, members);
  const cellsAlong = (i: number) => radar[2 * i] / cellX;
  const cellsAcross = (i: number) => (radar[2 * i + 1] - patch.shear * radar[2 * i]) / cellY;
  const [width, depth] = [cellsAlong, cellsAcross].map((cells) => extent(members.length, cells).span);
  const longer = Math.max(width, depth);
  if (longer < FEWEST_CELLS) return undefined;
  return split(members, width > depth ? cellsAlong : cellsAcross, 0.6 * longer)?.map((half) => ({
    patch: enclose(acquisition, patch, inFrame(patch.frame, points, half)),
    members: half,
  }));
}

/**
 * Divides targets among patches that follow the swath. `resolution` is the half-power width wanted on the ground;
 * a coarse one takes only part of the dwell and of the band, and 0 takes all there is.
 */
export function* patchesOf(
  swath: Swath,
  { points, steps }: Targets,
  resolution: number,
  { mostCells = MOST_CELLS, mostBand, fromStart = false }: PatchRules,
): Generator<PatchOfTargets> {
  const { acquisition } = swath;
  const { trajectory } = acquisition;
  const waiting: Int32Array[] = steps.length > 0 ? [new Int32Array(steps.length).map((_, i) => i)] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const members = next;
    let parts = split(members, (i) => swath.travelledBy(steps[members[i]]), MOST_TRAVEL);
    if (!parts) {
      const meanOf = (axis: number) => members.reduce((total, k) => total + points[3 * k + axis], 0) / members.length;
      const centre: Vec3 = [meanOf(0), meanOf(1), meanOf(2)];
      const dwell = swath.dwellOf(centre, steps[members[members.length >> 1]]);
      const whole = { frame: radarFrame(trajectory, middleOf(dwell), centre), aperture: dwell, bandShare: 1 };
      const [scale, finest] = [groundScale(whole.frame), cellOf(acquisition, whole)];
      const aperture = partOfDwell(
        acquisition,
        dwell,
        Math.min(1, (HALF_POWER_WIDTH * finest[0] * scale.x) / resolution),
        fromStart,
      );
      const bandShare = Math.min(mostBand, (HALF_POWER_WIDTH * finest[1] * scale.y) / resolution);
      const view = { frame: radarFrame(trajectory, middleOf(aperture), centre), aperture, bandShare };
      const [radar, cell] = [inFrame(view.frame, points, members), cellOf(acquisition, view)];
      const patch = enclose(acquisition, view, radar);
      parts =
        split(members, (i) => radar[2 * i], mostCells[0] * cell[0]) ??
        split(members, (i) => radar[2 * i + 1] - patch.shear * radar[2 * i], mostCells[1] * cell[1]);
      if (!parts) yield { patch, members };
    }
    waiting.push(...(parts ?? []).reverse());
  }
}
