import type { Matrix } from '../compute/spectral/matrix';
import { maxOf, mean } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { twoWayWavenumber } from '../radar/radar';
import { closestApproach, type Approach } from '../radar/range-model';
import type { Dwell } from '../radar/resolution';
import { toGround } from '../recording/frame';
import { azimuthCell, bandOf, rangeCell } from '../recording/gate';
import { widened, type Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import type { FocusTask } from './focuser';
import { GAIN_STEPS, NODES, readWindow } from './read-window';

/** A part of the scene in the coordinates of closest approach: all that a frequency-domain processor makes at once. */
export interface ImageWindow extends Approach {
  readonly centre: Vec3;
  readonly halfTime: number;
  readonly halfDepth: number;
}

/** Where a point of the ground lies in an image, and the phase that the image's sample there carries for it. */
export interface ImagePlace {
  readonly row: number;
  readonly column: number;
  readonly phase: number;
}

/**
 * How an image in a processor's own coordinates lies on the ground. Times `gain`, and with its place's phase taken off,
 * a sample is what backprojection sums: one unit for each pulse of a unit echo.
 */
export interface ImageGeometry {
  readonly gain: number;
  /** Where a processor's model only approximates, the place depends on the pulses that light the point. */
  readonly placeOf: (point: Vec3, aperture: Dwell) => ImagePlace;
  /** The metres by which that model misses a point's range at a pulse, where that can be mended afterwards. */
  readonly missOf?: (point: Vec3, aperture: Dwell) => (pulse: number) => number;
}

/** The image is oversampled for interpolation. */
export interface FocusedWindow extends ImageGeometry {
  readonly image: Matrix;
}

/** A window reaches this many resolution cells beyond its patch, as the simulated ground does. */
const MARGIN_CELLS = 8;

/** The ground at `a` half-widths and `b` half-depths from a patch's centre. */
export const groundOf = ({ frame, halfWidth, halfDepth, shear }: Patch, a: number, b: number): Vec3 =>
  toGround(frame, a * halfWidth, a * halfWidth * shear + b * halfDepth);

/** The least window that holds some points. `guess` is a time near their closest approach. */
export function windowAround(
  { trajectory }: Recording,
  centre: Vec3,
  points: readonly Vec3[],
  guess: number,
): ImageWindow {
  const middle = closestApproach(trajectory, centre, guess);
  const approaches = points.map((point) => closestApproach(trajectory, point, middle.time));
  return {
    ...middle,
    centre,
    halfTime: maxOf(approaches.map(({ time }) => Math.abs(time - middle.time))),
    halfDepth: maxOf(approaches.map(({ range }) => Math.abs(range - middle.range))),
  };
}

/** A patch with room round it for the sidelobes of its neighbours. */
export function padded(recording: Recording, patch: Patch, cells = MARGIN_CELLS): Patch {
  const { frame, aperture, bandShare } = patch;
  const cell = azimuthCell(frame, recording.carrier, aperture.end - aperture.start);
  return widened(patch, cells * cell, cells * rangeCell(bandShare * recording.bandwidth));
}

export function windowOver(recording: Recording, patch: Patch): ImageWindow {
  const wider = padded(recording, patch);
  const corners = [-1, 1].flatMap((a) => [-1, 1].map((b) => groundOf(wider, a, b)));
  return windowAround(recording, patch.frame.centre, corners, patch.frame.time);
}

/** Geometric correction: reads the image where each of the task's places appears in it, as a focuser must write it. */
export function geocodeWindow(
  { backend, recording, patch, places, output }: FocusTask,
  { image, gain, placeOf }: FocusedWindow,
  gainAt: (point: Vec3) => number,
): void {
  const wavenumber = twoWayWavenumber(bandOf(recording, patch).carrier);
  // A patch of no width would put the nodes on top of each other.
  const spread = { ...patch, halfWidth: Math.max(patch.halfWidth, 1), halfDepth: Math.max(patch.halfDepth, 1) };
  const { halfWidth, halfDepth, shear } = spread;
  const found = NODES.flatMap((a) =>
    NODES.map((b) => {
      const { row, column, phase } = placeOf(groundOf(spread, a, b), patch.aperture);
      return [row, column, (-phase - wavenumber * (a * halfWidth * shear + b * halfDepth)) / (2 * Math.PI)];
    }),
  );
  const whole = found[0].map((_, k) => Math.round(mean(found.map((node) => node[k]))));
  const nodes = found.flatMap((node) => [...node.map((value, k) => value - whole[k]), 0]);

  // A pattern has nulls, which no cubic follows, so gains come from a finer table.
  const gains = Float64Array.from({ length: (GAIN_STEPS + 1) ** 2 }, (_, i) => {
    const [a, b] = [Math.floor(i / (GAIN_STEPS + 1)), i % (GAIN_STEPS + 1)].map((step) => (2 * step) / GAIN_STEPS - 1);
    return gain * gainAt(groundOf(spread, a, b));
  });
  backend.run(readWindow, { image, patch: spread, origin: [whole[0], whole[1]], nodes, gains, places, output });
}
