import type { Matrix } from '../compute/spectral/matrix';
import { sampleAt } from '../compute/spectral/resample';
import { clamp, lerp, maxOf, wrapAngle } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { twoWayWavenumber } from '../radar/radar';
import { closestApproach, type Approach } from '../radar/range-model';
import type { Dwell } from '../radar/resolution';
import { toGround, toRadar } from '../recording/frame';
import { azimuthCell, bandOf, rangeCell, type Patch } from '../recording/gate';
import type { Recording } from '../recording/recording';
import type { FocusTask } from './focuser';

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
/** The geometry is exact at these places on each axis of a patch, and cubic between them. */
const INNER = 0.4;
const NODES = [-1, -INNER, INNER, 1];
const GAIN_STEPS = 20;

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
  return {
    ...patch,
    halfWidth: patch.halfWidth + cells * azimuthCell(frame, recording.carrier, aperture.end - aperture.start),
    halfDepth: patch.halfDepth + cells * rangeCell(bandShare * recording.bandwidth),
  };
}

export function windowOver(recording: Recording, patch: Patch): ImageWindow {
  const wider = padded(recording, patch);
  const corners = [-1, 1].flatMap((a) => [-1, 1].map((b) => groundOf(wider, a, b)));
  return windowAround(recording, patch.frame.centre, corners, patch.frame.time);
}

/** Lagrange's weights, written out because they are needed twice for every pixel. */
function fillNodeWeights(at: number, into: Float64Array): void {
  const outer = (at * at - INNER * INNER) / (2 * (1 - INNER * INNER));
  const inner = 0.5 - outer;
  into[0] = outer * (1 - at);
  into[1] = inner * (1 - at / INNER);
  into[2] = inner * (1 + at / INNER);
  into[3] = outer * (1 + at);
}

function readGain(gains: Float64Array, a: number, b: number): number {
  const x = clamp(((a + 1) * GAIN_STEPS) / 2, 0, GAIN_STEPS - 1e-9);
  const y = clamp(((b + 1) * GAIN_STEPS) / 2, 0, GAIN_STEPS - 1e-9);
  const at = Math.floor(x) * (GAIN_STEPS + 1) + Math.floor(y);
  const next = at + GAIN_STEPS + 1;
  return lerp(lerp(gains[at], gains[at + 1], y % 1), lerp(gains[next], gains[next + 1], y % 1), x % 1);
}

/** Geometric correction: reads the image where each of the task's points appears in it, as a focuser must return it. */
export async function geocodeWindow(
  { backend, recording, patch, points }: FocusTask,
  { image, gain, placeOf }: FocusedWindow,
  gainAt: (point: Vec3) => number,
): Promise<Float32Array> {
  const { carrier } = bandOf(recording, patch);
  // A patch of no width would put the nodes on top of each other.
  const spread = { ...patch, halfWidth: Math.max(patch.halfWidth, 1), halfDepth: Math.max(patch.halfDepth, 1) };
  const { frame, halfWidth, halfDepth, shear } = spread;
  const nodes = Float64Array.from(
    NODES.flatMap((a) =>
      NODES.flatMap((b) => {
        const point = groundOf(spread, a, b);
        const { row, column, phase } = placeOf(point, patch.aperture);
        return [row, column, -phase - twoWayWavenumber(carrier) * (a * halfWidth * shear + b * halfDepth)];
      }),
    ),
  );

  // A pattern has nulls, which no cubic follows, so gains come from a finer table.
  const gains = Float64Array.from({ length: (GAIN_STEPS + 1) ** 2 }, (_, i) => {
    const [a, b] = [Math.floor(i / (GAIN_STEPS + 1)), i % (GAIN_STEPS + 1)].map((step) => (2 * step) / GAIN_STEPS - 1);
    return gain * gainAt(groundOf(spread, a, b));
  });

  const count = points.length / 3;
  const places = new Float64Array(2 * count);
  const corrections = new Float64Array(2 * count);
  const radar = new Float64Array(2);
  const across = new Float64Array(4);
  const down = new Float64Array(4);
  for (let i = 0; i < count; i++) {
    toRadar(frame, points[3 * i], points[3 * i + 1], points[3 * i + 2], radar);
    const a = radar[0] / halfWidth;
    const b = (radar[1] - shear * radar[0]) / halfDepth;
    fillNodeWeights(a, across);
    fillNodeWeights(b, down);
    corrections[2 * i + 1] = readGain(gains, a, b);
    let row = 0;
    let column = 0;
    let phase = 0;
    for (let node = 0; node < 16; node++) {
      const weight = across[node >> 2] * down[node & 3];
      row += weight * nodes[3 * node];
      column += weight * nodes[3 * node + 1];
      phase += weight * nodes[3 * node + 2];
    }
    places[2 * i] = row;
    places[2 * i + 1] = column;
    corrections[2 * i] = wrapAngle(phase);
  }

  const values = await backend.read(sampleAt(backend, image, places));
  const samples = new Float32Array(2 * count);
  for (let at = 0; at < samples.length; at += 2) {
    const cos = corrections[at + 1] * Math.cos(corrections[at]);
    const sin = corrections[at + 1] * Math.sin(corrections[at]);
    samples[at] = values[at] * cos - values[at + 1] * sin;
    samples[at + 1] = values[at] * sin + values[at + 1] * cos;
  }
  return samples;
}
