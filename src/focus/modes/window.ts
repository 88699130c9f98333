import type { Matrix } from '../../compute/spectral/matrix';
import { sampleAt } from '../../compute/spectral/resample';
import { azimuthCell, rangeCell, type EchoGate, type Patch } from '../../echo/block';
import { toGround, toRadar } from '../../echo/frame';
import { patternTowards } from '../../echo/scatterer';
import { clamp, lerp, maxOf, mean, thinned, wrapAngle } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { closestApproach, type Approach } from '../../planning/modes/range-model';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { twoWayWavenumber } from '../chirp-scaling';
import type { FocusTask } from '../focuser';
import { MOST_COMPENSATION } from '../weighting';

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
 * An image in the processor's own coordinates, oversampled for interpolation. Times `gain`, and with its place's phase
 * taken off, a sample is what backprojection sums: one unit for each pulse of a unit echo.
 */
export interface FocusedWindow {
  readonly image: Matrix;
  readonly gain: number;
  readonly placeOf: (point: Vec3) => ImagePlace;
}

/** A window reaches this many resolution cells beyond its patch, as the simulated ground does. */
const MARGIN_CELLS = 8;
/** The geometry is exact at these places on each axis of a patch, and cubic between them. */
const INNER = 0.4;
const NODES = [-1, -INNER, INNER, 1];
const GAIN_STEPS = 20;

const groundOf = ({ frame, halfWidth, halfDepth, shear }: Patch, a: number, b: number): Vec3 =>
  toGround(frame, a * halfWidth, a * halfWidth * shear + b * halfDepth);

export function windowOver({ trajectory, radar }: Acquisition, patch: Patch): ImageWindow {
  const { frame, aperture, bandShare } = patch;
  const padded = {
    ...patch,
    halfWidth: patch.halfWidth + MARGIN_CELLS * azimuthCell(frame, radar.carrierHz, aperture.end - aperture.start),
    halfDepth: patch.halfDepth + MARGIN_CELLS * rangeCell(bandShare * radar.bandwidthHz),
  };
  const middle = closestApproach(trajectory, frame.centre, frame.time);
  const corners = [-1, 1].flatMap((a) =>
    [-1, 1].map((b) => closestApproach(trajectory, groundOf(padded, a, b), middle.time)),
  );
  return {
    ...middle,
    centre: frame.centre,
    halfTime: maxOf(corners.map(({ time }) => Math.abs(time - middle.time))),
    halfDepth: maxOf(corners.map(({ range }) => Math.abs(range - middle.range))),
  };
}

/** Pulses are weighted for the patch's centre, so a point elsewhere in the beam needs this much more gain. */
export function patternCorrection({ pulses, acquisition }: EchoGate, centre: Vec3): (point: Vec3) => number {
  const widths = beamwidthsOf(acquisition.radar);
  const beams = thinned(pulses, 9).map(({ beam }) => beam);
  const patternAt = (point: Vec3) =>
    beams.map((beam) => Math.max(patternTowards(beam, widths, point), 1 / MOST_COMPENSATION));
  const atCentre = patternAt(centre);
  return (point) => 1 / Math.sqrt(mean(patternAt(point).map((pattern, i) => (pattern / atCentre[i]) ** 2)));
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
  { backend, patch, points }: Pick<FocusTask, 'backend' | 'patch' | 'points'>,
  { image, gain, placeOf }: FocusedWindow,
  carrier: number,
  gainAt: (point: Vec3) => number,
): Promise<Float32Array> {
  // A patch of no width would put the nodes on top of each other.
  const spread = { ...patch, halfWidth: Math.max(patch.halfWidth, 1), halfDepth: Math.max(patch.halfDepth, 1) };
  const { frame, halfWidth, halfDepth, shear } = spread;
  const nodes = Float64Array.from(
    NODES.flatMap((a) =>
      NODES.flatMap((b) => {
        const point = groundOf(spread, a, b);
        const { row, column, phase } = placeOf(point);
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
  const [places, corrections] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  const [radar, across, down] = [new Float64Array(2), new Float64Array(4), new Float64Array(4)];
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
