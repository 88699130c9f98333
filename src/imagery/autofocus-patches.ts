import { clamp, mean } from '../math/scalar';
import { add, scale } from '../math/vec3';
import { middleOf } from '../radar/resolution';
import { groundScale, radarFrame } from '../recording/frame';
import { pulsesWithin } from '../recording/gate';
import type { Patch } from '../recording/patch';
import type { Swath } from './swath';
import { cellOf } from './view';

/** Each aperture starts this share of a dwell after the last, or a little more, so every pulse is in two. */
const STRIDE = 0.3;
/** The most cells each side of a patch's centre in azimuth, and in range. */
const HALF_CELLS = { azimuth: 512, range: 384 };
/** Beyond this many patches each is shallower, down to so many cells each side, so that a long strip stays quick. */
const MANY = { patches: 16, halfCells: 64 };
/** The share of the Doppler band that the pulses sample which a patch may fill. */
const BAND_SHARE = 0.7;

/** Patches along the middle of a swath whose apertures overlap from its start to its end. A spotlight has one. */
export function autofocusPatches(swath: Swath, bandShare: number): Patch[] {
  const { recording, footprints } = swath;
  const places = footprints.map(({ centre }, step) => ({ centre, step, dwell: swath.dwellOf(centre, step) }));
  const groups: (typeof places)[] = [];
  for (const place of places.toSorted((a, b) => middleOf(a.dwell) - middleOf(b.dwell))) {
    const { dwell } = place;
    const group = groups.at(-1);
    if (!(dwell.end > dwell.start)) continue;
    if (group && middleOf(dwell) - middleOf(group[0].dwell) < STRIDE * (dwell.end - dwell.start)) group.push(place);
    else groups.push([place]);
  }
  const halfRows = clamp((HALF_CELLS.range * MANY.patches) / groups.length, MANY.halfCells, HALF_CELLS.range);
  return groups.map((group) => {
    const centre = scale(group.map((place) => place.centre).reduce(add), 1 / group.length);
    const aperture = swath.dwellOf(centre, mean(group.map(({ step }) => step)));
    const view = { frame: radarFrame(recording.trajectory, middleOf(aperture), centre), aperture, bandShare };
    const [cellX, cellY] = cellOf(recording, view);
    const [first, end] = pulsesWithin(recording, aperture);
    const { x, y } = groundScale(view.frame);
    return {
      ...view,
      shear: 0,
      halfWidth: Math.min(Math.min(HALF_CELLS.azimuth, (BAND_SHARE * (end - first)) / 2) * cellX, swath.width / 2 / x),
      halfDepth: Math.min(halfRows * cellY, swath.width / 2 / y),
    };
  });
}
