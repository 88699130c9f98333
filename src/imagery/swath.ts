import { placeOnStrip, type Strip } from '../earth/strip';
import { upAt } from '../earth/wgs84';
import { clamp, linspace } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { azimuthResolution, groundRangeResolution, middleOf, type Dwell } from '../radar/resolution';
import { pulseBefore, type Recording } from '../recording/recording';

/** The footprint at one step: its centre, and the nearest and the farthest that its edge lies from it. */
export interface Footprint {
  readonly centre: Vec3;
  /** The centre, brought down to the ellipsoid. */
  readonly foot: Vec3;
  readonly least: number;
  readonly most: number;
}

/**
 * The ground that a recording holds. It tells quickly, for millions of points, whether each is lit and when. A `step` is a
 * place in the swath's own table of times, and need not be whole.
 */
export interface Swath {
  readonly recording: Recording;
  readonly footprints: readonly Footprint[];
  /** The finest resolution of a typical point, and the typical footprint's long and short diameters, in metres. */
  readonly resolution: number;
  readonly width: number;
  readonly narrowest: number;
  /** Results of the last `locate`: the step of closest approach, and how far out the point lies then. 1 is the edge. */
  readonly step: number;
  readonly radius: number;
  /** The steps whose footprints may touch a ball. */
  stepsNear(centre: Vec3, radius: number, among?: Iterable<number>): number[];
  /** Of some steps, the one that passes closest to a point. */
  closestOf(steps: readonly number[], point: Vec3): number;
  /** Sets `step` and `radius`, from a guess at the step. */
  locate(x: number, y: number, z: number, guess: number): void;
  /** How far the dwell has moved by a step, in halves of itself. That of a staring beam does not move. */
  travelledBy(step: number): number;
  /** The dwell around the closest approach that is nearest to a guess. */
  dwellOf(point: Vec3, guess: number): Dwell;
}

/** The finer of a point's two resolutions on the ground. */
export function finestResolution(recording: Recording, point: Vec3, dwell: Dwell): number {
  const { trajectory, carrier } = recording;
  const bandwidth = recording.bandwidthOf(pulseBefore(recording, middleOf(recording.span)));
  return Math.min(
    azimuthResolution(trajectory, dwell, point, SPEED_OF_LIGHT / carrier),
    groundRangeResolution(trajectory, middleOf(dwell), point, bandwidth),
  );
}

/** Discs that cover a rectangle closely. */
export function discsOver(scene: Strip): Footprint[] {
  const side = Math.min(scene.length, scene.width) / 6;
  const [along, across] = [scene.length, scene.width].map((extent) => {
    const count = clamp(Math.round(extent / side), 1, 100);
    return {
      size: extent / count,
      places: linspace((extent / count - extent) / 2, (extent - extent / count) / 2, count),
    };
  });
  const radius = Math.hypot(along.size, across.size) / 2;
  return along.places.flatMap((x) =>
    across.places.map((y) => {
      const centre = placeOnStrip(scene, x, y);
      return { centre, foot: addScaled(centre, upAt(centre), -scene.height), least: radius, most: radius };
    }),
  );
}
