import type { Backend, DeviceArray } from '../compute/backend';
import type { Focuser } from '../focus/focuser';
import { clamp, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { twoWayWavenumber } from '../radar/radar';
import { middleOf, type Dwell } from '../radar/resolution';
import { groundScale, radarFrame, toGround, toRadar, type RadarFrame } from '../recording/frame';
import { pulsesWithin } from '../recording/gate';
import { patchLike, sliceOf, type Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import type { Swath } from './swath';
import { cellOf, viewOf, type View, type ViewRules } from './view';

/** Places to image. Each is a point, or a block of samples round one. */
export interface Targets {
  /** Earth-fixed `x, y, z` each. */
  readonly points: Float64Array;
  /** The swath's step at which the beam passes each. */
  readonly steps: Float32Array;
  readonly samplesEach: number;
  /** The most metres by which a sample lies beside its point, and for each, above or below it. */
  readonly reach: number;
  readonly reliefs?: Float32Array;
  /** The `x, y` of the samples of some of them. */
  placesIn(backend: Backend, frame: RadarFrame, members: Int32Array): DeviceArray;
}

/** Targets of one sample each. */
export const pointTargets = (points: Float64Array, steps = new Float32Array(points.length / 3)): Targets => ({
  points,
  steps,
  samplesEach: 1,
  reach: 0,
  placesIn: (backend, frame, members) => backend.upload(inFrame(frame, points, members)),
});

export function allOf({ steps }: Targets): Int32Array {
  const members = new Int32Array(steps.length);
  for (let i = 0; i < members.length; i++) members[i] = i;
  return members;
}

export interface PatchOfTargets {
  readonly patch: Patch;
  /** Which of the targets it holds. */
  readonly members: Int32Array;
}

export type PatchRules = ViewRules & Pick<Focuser, 'mostCells'>;

/** A patch shares one aperture, so the beam may move only this many half beamwidths from its one end to the other. */
const MOST_TRAVEL = 0.9;
/** The same where the spectrum must run on from patch to patch: it then steps by a twentieth of its band. */
const COHERENT_TRAVEL = 0.1;
/**
 * The same for a view so many times coarser than the swath allows, or more. It takes only the middle of the dwell, so even
 * the ends of a wider patch stay well inside the beam: 2 dB from its peak, where those of a whole dwell leave it.
 */
const COARSE = { times: 4, travel: 1.2 };
/**
 * The same for recorded echoes. Their ghosts and noise rise towards the beam's edge, and would show each patch's borders
 * if its ends were focused far off their own dwell.
 */
const RECORDED_TRAVEL = 0.1;
/** Radians that a patch's quadratic fit of range may leave. */
const FIT_ERROR = 0.05;
/** The share of the distance between a place and its ghost that a simulated patch may span, which leaves room for its margins. */
const UNAMBIGUOUS_SHARE = 0.6;
export const MOST_CELLS = [600, 800] as const;
/** Margins make up most of a patch that spans fewer cells than this, so halving it would save little. */
const FEWEST_CELLS = 48;
const SLICES = 32;

/** Square metres of level ground in one cell: a pixel's power over this is sigma zero. */
export function cellArea(recording: Recording, patch: Patch): number {
  const [x, y] = cellOf(recording, patch);
  return x * y * groundScale(patch.frame).area;
}

export function inFrame(frame: RadarFrame, points: Float64Array, members: Int32Array): Float64Array {
  const radar = new Float64Array(2 * members.length);
  members.forEach((k, i) => toRadar(frame, points[3 * k], points[3 * k + 1], points[3 * k + 2], radar, 2 * i));
  return radar;
}

function extent(count: number, valueOf: (i: number) => number): { low: number; span: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = valueOf(i);
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, span: high - low };
}

/** The slope of `y` against `x`, by least squares. */
function slopeOf(radar: Float64Array): number {
  let x = 0;
  let y = 0;
  let xx = 0;
  let xy = 0;
  for (let i = 0; i < radar.length; i += 2) {
    x += radar[i];
    y += radar[i + 1];
    xx += radar[i] * radar[i];
    xy += radar[i] * radar[i + 1];
  }
  const count = radar.length / 2;
  return clamp((xy - (x * y) / count) / (xx - (x * x) / count) || 0, -4, 4);
}

/** How far in `x` and in `y` the samples of some targets can lie from their points. */
function marginsOf({ reach, reliefs }: Targets, { frame }: View, members: Int32Array): [number, number] {
  let relief = 0;
  if (reliefs) for (const member of members) relief = Math.max(relief, reliefs[member]);
  const cosIncidence = frame.depth / frame.range;
  const sinIncidence = Math.min(1, 0.05 + Math.sqrt(1 - cosIncidence ** 2));
  return [reach + relief * (0.05 + Math.abs(frame.cosine)), reach * sinIncidence + relief];
}

/** The least patch around some points. It is sheared along them where that saves more than its wider margins cost. */
function enclose(recording: Recording, view: View, radar: Float64Array, [marginX, marginY] = [0, 0]): Patch {
  const count = radar.length / 2;
  const [cellX, cellY] = cellOf(recording, view);
  const slope = slopeOf(radar);
  const x = extent(count, (i) => radar[2 * i]);
  const [square, sheared] = [0, slope].map((shear) => extent(count, (i) => radar[2 * i + 1] - shear * radar[2 * i]));
  const [shear, y] =
    sheared.span + Math.abs(slope) * (x.span / 2 + 12 * cellX + 2 * marginX) < square.span
      ? [slope, sheared]
      : [0, square];
  const middle = x.low + x.span / 2;
  const centre = toGround(view.frame, middle, y.low + y.span / 2 + shear * middle);
  const frame = radarFrame(recording.trajectory, view.frame.time, centre);
  const halfWidth = 0.505 * x.span + cellX + marginX;
  const { aperture, bandShare, standsFor } = view;
  return {
    frame,
    aperture,
    bandShare,
    standsFor,
    shear,
    halfWidth,
    halfDepth: 0.505 * y.span + cellY + marginY + Math.abs(shear) * marginX,
  };
}

/** A tile lies askew in its patch, and the ground in the corners that it leaves need not be simulated. */
function outlined(patch: Patch, targets: Targets, members: Int32Array): Patch {
  if (targets.reach === 0) return patch;
  const { frame, halfWidth, shear } = patch;
  const [marginX, marginY] = marginsOf(targets, patch, members);
  const reach = marginY + Math.abs(shear) * marginX;
  const radar = inFrame(frame, targets.points, members);
  const outline = tabulate(SLICES, (): [number, number] => [Infinity, -Infinity]);
  for (let at = 0; at < radar.length; at += 2) {
    const depth = radar[at + 1] - shear * radar[at];
    const last = sliceOf(SLICES, halfWidth, radar[at] + marginX);
    for (let slice = sliceOf(SLICES, halfWidth, radar[at] - marginX); slice <= last; slice++) {
      outline[slice][0] = Math.min(outline[slice][0], depth - reach);
      outline[slice][1] = Math.max(outline[slice][1], depth + reach);
    }
  }
  return patchLike(patch, { outline });
}

/** One patch around all the points, from a whole dwell. */
export function patchAround(
  recording: Recording,
  dwell: Dwell,
  centre: Vec3,
  points: Float64Array,
  bandShare: number,
): Patch {
  const frame = radarFrame(recording.trajectory, middleOf(dwell), centre);
  const members = allOf(pointTargets(points));
  return enclose(recording, { frame, aperture: dwell, bandShare }, inFrame(frame, points, members));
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
  return bins.filter((bin) => bin.length > 0).map((bin) => new Int32Array(bin));
}

/** Two patches in place of one, cut across its longer side. They keep its aperture and band, and so its resolution. */
export function halvesOf(
  recording: Recording,
  { patch, members }: PatchOfTargets,
  targets: Targets,
): PatchOfTargets[] | undefined {
  const { points } = targets;
  const [cellX, cellY] = cellOf(recording, patch);
  const radar = inFrame(patch.frame, points, members);
  const cellsAlong = (i: number) => radar[2 * i] / cellX;
  const cellsAcross = (i: number) => (radar[2 * i + 1] - patch.shear * radar[2 * i]) / cellY;
  const [width, depth] = [cellsAlong, cellsAcross].map((cells) => extent(members.length, cells).span);
  const longer = Math.max(width, depth);
  if (longer < FEWEST_CELLS) return undefined;
  return split(members, width > depth ? cellsAlong : cellsAcross, 0.6 * longer)?.map((half) => ({
    patch: enclose(recording, patch, inFrame(patch.frame, points, half), marginsOf(targets, patch, half)),
    members: half,
  }));
}

/**
 * The side of the largest patch over which ranges are near enough quadratic. The cubic term is about `angle x^3 / R^2`,
 * `x` from the centre, and a fit leaves a fifth of it. From orbit this is kilometres; from an aircraft it can bind.
 */
function widestFit({ carrier }: Recording, { frame, aperture }: View): number {
  const halfAngle = (frame.speed * (aperture.end - aperture.start)) / (2 * frame.range);
  return 2 * Math.cbrt((5 * FIT_ERROR * frame.range ** 2) / (twoWayWavenumber(carrier) * halfAngle));
}

/** The pulses repeat their image after as many cells as there are of them. A wider patch would hold its own ghosts. */
function widestUnambiguous(recording: Recording, view: View): number {
  const [first, end] = pulsesWithin(recording, view.aperture);
  return UNAMBIGUOUS_SHARE * Math.max(1, end - first) * cellOf(recording, view)[0];
}

function mostTravelFor(coarsening: number, { isCoherent, fromStart, mostCoarsening = Infinity }: PatchRules): number {
  if (isCoherent) return COHERENT_TRAVEL / Math.max(1, coarsening);
  return !fromStart && Math.min(coarsening, mostCoarsening) >= COARSE.times ? COARSE.travel : MOST_TRAVEL;
}

/**
 * Divides targets among patches that follow the swath. `resolution` is the half-power width wanted on the ground;
 * a coarse one takes only part of the dwell and of the band, and 0 takes all there is.
 */
export function* patchesOf(
  swath: Swath,
  targets: Targets,
  resolution: number,
  rules: PatchRules,
): Generator<PatchOfTargets> {
  const { recording } = swath;
  const { points, steps } = targets;
  const { mostCells = MOST_CELLS } = rules;
  const usualTravel = mostTravelFor(resolution / swath.resolution, rules);
  const isSliding = recording.history !== undefined && swath.travelledBy(swath.footprints.length - 1) > RECORDED_TRAVEL;
  const mostTravel = isSliding ? Math.min(RECORDED_TRAVEL, usualTravel) : usualTravel;
  const waiting: Int32Array[] = steps.length > 0 ? [allOf(targets)] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const members = next;
    let parts = split(members, (i) => swath.travelledBy(steps[members[i]]), mostTravel);
    if (!parts) {
      const meanOf = (axis: number) => members.reduce((total, k) => total + points[3 * k + axis], 0) / members.length;
      const view = viewOf(
        swath,
        [meanOf(0), meanOf(1), meanOf(2)],
        steps[members[members.length >> 1]],
        resolution,
        rules,
      );
      const radar = inFrame(view.frame, points, members);
      const margins = marginsOf(targets, view, members);
      const [width, depth] = cellOf(recording, view).map((cell, axis) => {
        const most = Math.min(mostCells[axis] * cell, widestFit(recording, view));
        return Math.max(most / 2, most - 2 * margins[axis]);
      });
      const patch = enclose(recording, view, radar, margins);
      // Ground beyond a recording's end is lit for only part of a dwell, which differs along it though the beam has stopped.
      const halfBeam = isSliding && recording.beam ? (view.frame.range * recording.beam.widths.azimuth) / 2 : Infinity;
      const unambiguous = recording.history ? Infinity : widestUnambiguous(recording, view);
      parts =
        split(members, (i) => radar[2 * i], Math.min(width, 1.5 * mostTravel * halfBeam, unambiguous)) ??
        split(members, (i) => radar[2 * i + 1] - patch.shear * radar[2 * i], depth);
      if (!parts) yield { patch: outlined(patch, targets, members), members };
    }
    waiting.push(...(parts ?? []).reverse());
  }
}
