import { shareToEdge, type Strip } from '../earth/strip';
import { distance, type Vec3 } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { middleOf, type Dwell } from '../radar/resolution';
import { statedDwellOf } from '../recording/dwells';
import { sceneOf, type Recording } from '../recording/recording';
import { discsOver, finestResolution, type Footprint, type Swath } from './swath';

/** The scene of a recording that has no beam. A step is the middle of a point's dwell, in seconds. */
export class AreaSwath implements Swath {
  readonly footprints: readonly Footprint[];
  readonly resolution: number;
  readonly width: number;
  readonly narrowest: number;
  step = 0;
  radius = 0;
  private readonly scene: Strip;
  private readonly halfDwell: number;

  constructor(readonly recording: Recording) {
    this.scene = sceneOf(recording);
    const { centre, length, width } = this.scene;
    const dwell = this.dwellOf(centre);
    this.footprints = discsOver(this.scene);
    this.resolution = finestResolution(recording, centre, dwell);
    this.width = Math.max(length, width);
    this.narrowest = Math.min(length, width);
    this.halfDwell = (dwell.end - dwell.start) / 2;
  }

  stepsNear(centre: Vec3, radius: number): number[] {
    return distance(centre, this.scene.centre) < radius + this.width + 9000 ? [0] : [];
  }

  closestOf(): number {
    return 0;
  }

  locate(x: number, y: number, z: number): void {
    const { heardAt, trajectory, span } = this.recording;
    const dwell = this.dwellOf([x, y, z]);
    const time = middleOf(dwell);
    this.step = time - span.start;
    this.radius = dwell.end > dwell.start ? shareToEdge(this.scene, x, y, z) : Infinity;
    if (!heardAt || this.radius >= 1) return;
    const { near, far } = heardAt(time);
    const range = distance(positionAt(trajectory, time), [x, y, z]);
    this.radius = Math.max(this.radius, Math.abs(2 * range - near - far) / (far - near));
  }

  travelledBy(step: number): number {
    return step / this.halfDwell;
  }

  dwellOf(point: Vec3): Dwell {
    return statedDwellOf(this.recording, point);
  }
}
