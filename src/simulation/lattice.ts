import { InputError } from '../math/errors';
import { minOf } from '../math/scalar';
import { HALF_POWER_WIDTH } from '../radar/radar';
import type { FullImage } from '../recording/patch';

/** A world's scatterers lie this share of the resolution apart that is asked of its ground. */
const SHARE_OF_RESOLUTION = 0.85;
/** Farther apart than this many cells, peak to null, a lattice would begin to show through the speckle. */
const SPARSEST = 1.1;
/** A spacing that the user states may be this many times closer than is needed. The work grows as its square. */
const MOST_REFINEMENT = 8;

/** The largest of `base` times the powers of `step` that is at most `most`. */
const rungBelow = (most: number, base: number, step: number): number =>
  base * step ** Math.floor(Math.log(most / base) / Math.log(step) + 1e-9);

/**
 * The spacing of the scatterers on ground for which a resolution was `asked`. It follows from the request, and not from
 * any band or pass. It is only halved or doubled until it suits the `finest` resolution that any pass has there.
 */
export function grainFor(asked: number, finest: number, stated?: number): number {
  const needed = rungBelow((SPARSEST * finest) / HALF_POWER_WIDTH, SHARE_OF_RESOLUTION * asked, 2);
  if (stated === undefined) return needed;
  if (stated * MOST_REFINEMENT >= needed) return stated;
  throw new InputError(
    `Scatterers ${stated} m apart are far too many for a resolution of ${finest.toPrecision(2)} m. Make scene.scattererSpacingM at least ${(needed / 4).toPrecision(2)}, or leave it out.`,
  );
}

/**
 * The spacing of the lattice for an image whose cells measure so many metres on the ground. At full resolution it is the
 * world's own. A coarse image could not afford all those scatterers, and takes fewer and stronger ones. Which ones
 * depends on the resolution that is wanted, so two passes still share them.
 */
export function latticeFor(grain: number, cells: readonly [number, number], image?: FullImage): number {
  if (!image) return Math.max(grain, rungBelow((SPARSEST * minOf(cells)) / 2, grain, 2));
  const densest = Math.max(1.25 * minOf(cells), 0.45 * Math.sqrt(cells[0] * cells[1]));
  const wanted = Math.min((1.05 * image.resolution) / HALF_POWER_WIDTH, densest);
  return wanted > grain ? Math.max(grain, rungBelow(wanted, 1, 2 ** (1 / 8))) : grain;
}

/** The same for a ghost, whose blur over so many cells hides a sparser lattice. */
export function ghostLatticeFor(own: number, cells: readonly [number, number], blurredCells: number): number {
  const sparsest = (blurredCells > 4 ? 1.8 : 0.85) * Math.sqrt(cells[0] * cells[1]);
  return Math.max(own, rungBelow(sparsest, own, Math.SQRT2));
}
