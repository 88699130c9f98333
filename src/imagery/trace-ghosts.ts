import { lonLatToEcef } from '../earth/wgs84';
import { distance, type Vec3 } from '../math/vec3';
import { groundScale, radarFrame } from '../recording/frame';
import { gateFor } from '../recording/gate';
import type { Patch } from '../recording/patch';
import { middleOf } from '../radar/resolution';
import { ghostsAbove, noiseFloorOf, surveyOf } from '../simulation/ghosts';
import { pointImagesIn } from '../simulation/point-images';
import { placeAt } from '../simulation/points';
import { receptionOf } from '../simulation/receiver';
import { isAmbiguous, offsetOf, type Order } from '../simulation/sources';
import { locateIn } from './box-area';
import type { Spot } from './closeup';
import { bestView } from './quality';
import type { SimulatedImager } from './simulated';
import { cellOf } from './view';

/** Something that shows at a place in the image, and really lies elsewhere. */
export interface TracedGhost {
  /** A `mover` is of no order: only its own motion has carried it there. */
  readonly kind: 'ground' | 'point' | 'mover';
  /** Whole PRFs of Doppler by which its source is ahead, and whole pulse intervals by which it is farther. */
  readonly order: Order;
  readonly place: Vec3;
  readonly source: Vec3;
  /** What it adds to the image round the place, and its share of all that is there, with the ground and the noise. */
  readonly sigmaZero: number;
  readonly share: number;
}

/** A ghost that makes less of the image than this is not worth telling. */
const LEAST_SHARE = 0.03;
/** How far round a spot a ghost is looked for: so many of its pixels, or at least so many cells. */
const REACH = { pixels: 6, cells: 12 };

/** The ghosts at a spot of a plan's image, the strongest first. None outside the swath. */
export async function ghostsAt(imager: SimulatedImager, { lonDeg, latDeg, pixelM }: Spot): Promise<TracedGhost[]> {
  const place = lonLatToEcef([lonDeg, latDeg, imager.surface.heightAt(lonDeg, latDeg)]);
  const view = bestView(imager, place);
  if (!view) return [];
  const { recording, swath } = view.shot;
  const simulation = imager.simulations[imager.shots.indexOf(view.shot)];
  const frame = radarFrame(recording.trajectory, middleOf(view.dwell), place);
  const whole = { frame, aperture: view.dwell, bandShare: 1 };
  const scale = groundScale(frame);
  const [halfWidth, halfDepth] = cellOf(recording, whole).map((cell, axis) =>
    Math.max(REACH.cells * cell, (REACH.pixels * pixelM) / [scale.x, scale.y][axis]),
  );
  const { step } = locateIn(swath, place);
  const standsFor = { resolution: 0, dwellOf: (point: Vec3) => swath.dwellOf(point, step) };
  const patch: Patch = { ...whole, shear: 0, halfWidth, halfDepth, standsFor };
  const gate = gateFor(recording, patch);
  const { pulses } = gate;
  const floor = noiseFloorOf(simulation, gate, await receptionOf(simulation, gate));

  const ofGround = (await ghostsAbove(simulation, gate, floor)).map(
    ({ order, patch: own, mean, firstLine, endLine }) => ({
      kind: 'ground' as const,
      order,
      source: own.frame.centre,
      sigmaZero: (mean * (endLine - firstLine)) / pulses.length,
    }),
  );
  const ofPoints = pointImagesIn(simulation, gate, floor).flatMap(({ point, order, rcs, place: seen }) => {
    if (!isAmbiguous(order) && !point.velocity) return [];
    const [first, last] = [pulses[0], pulses[pulses.length - 1]].map((pulse) =>
      offsetOf(simulation, pulse, seen, placeAt(point, pulse.time), order, point.velocity),
    );
    const blur = Math.hypot((last[0] - first[0]) * scale.x, (last[1] - first[1]) * scale.y) / 2;
    const radius = blur + halfWidth * scale.x;
    if (distance(seen, place) > radius) return [];
    const kind = isAmbiguous(order) ? ('point' as const) : ('mover' as const);
    return [{ kind, order, source: placeAt(point, frame.time), sigmaZero: rcs / (4 * radius * halfDepth * scale.y) }];
  });

  // The points of one ship, or the runs of one stretch of ground, are told as one.
  const found = new Map<string, Omit<TracedGhost, 'place' | 'share'>>();
  for (const ghost of [...ofGround, ...ofPoints].sort((a, b) => b.sigmaZero - a.sigmaZero)) {
    const key = [ghost.kind, ghost.order.azimuth, ghost.order.range].join();
    const known = found.get(key);
    found.set(key, known ? { ...known, sigmaZero: known.sigmaZero + ghost.sigmaZero } : ghost);
  }
  const ghosts = [...found.values()].sort((a, b) => b.sigmaZero - a.sigmaZero);
  const total = ghosts.reduce(
    (sum, { sigmaZero }) => sum + sigmaZero,
    floor + (await surveyOf(simulation, gate, patch)).mean,
  );
  return ghosts
    .map((ghost) => ({ ...ghost, place, share: ghost.sigmaZero / total }))
    .filter(({ share }) => share >= LEAST_SHARE);
}

/** What a ghost is, in a few words. */
export function describeGhost({ kind, order: { azimuth, range } }: TracedGhost): string {
  if (kind === 'mover') return 'Something that moves, displaced by its own Doppler';
  const times = (count: number, noun: string) => `${Math.abs(count)} ${noun}${Math.abs(count) > 1 ? 's' : ''}`;
  const ways = [
    azimuth === 0 ? [] : `${times(azimuth, 'PRF')} of Doppler ${azimuth > 0 ? 'ahead' : 'behind'}`,
    range === 0 ? [] : `${times(range, 'pulse interval')} ${range > 0 ? 'farther' : 'nearer'}`,
  ].flat();
  return `${range === 0 ? 'Azimuth' : 'Range'} ghost of ${kind === 'point' ? 'a bright point' : 'the ground'} ${ways.join(' and ')}`;
}
