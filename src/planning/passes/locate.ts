import { linspace, lerp } from '../../math/scalar';
import { dot, mix, norm, subtract, type Vec3 } from '../../math/vec3';
import { restFrame, type PlatformFrame } from '../../radar/beam';
import type { Pass } from './search';

/** A place at the moment when it lies square to the satellite's flight. */
export interface Located {
  readonly time: number;
  readonly roll: number;
  readonly slantRange: number;
  /** How fast the place's scan angle falls. */
  readonly scanRate: number;
  readonly frame: PlatformFrame;
}

const FRAME_STEP = 2;

/** Returns a function that tells when and where a place comes abeam, if it does in this pass. It is quickest for neighbours. */
export function abeamLocator(pass: Pass, zeroDoppler: boolean): (position: Vec3) => Located | undefined {
  const times = linspace(pass.from, pass.to, Math.ceil((pass.to - pass.from) / FRAME_STEP) + 1);
  const frames = times.map((time) => restFrame(pass.trajectory, time, zeroDoppler));
  // At zero Doppler `ahead` is not quite square to the satellite's own position.
  const leadOf = (position: Vec3, i: number) =>
    dot(position, frames[i].ahead) - dot(frames[i].position, frames[i].ahead);
  let i = 0;
  return (position) => {
    while (i > 0 && leadOf(position, i) < 0) i--;
    while (i + 2 < frames.length && leadOf(position, i + 1) > 0) i++;
    const before = leadOf(position, i);
    const after = leadOf(position, i + 1);
    if (!(before >= 0 && after <= 0)) return undefined;
    const share = before / (before - after);
    const between = (axis: keyof PlatformFrame) => mix(frames[i][axis], frames[i + 1][axis], share);
    const frame = {
      position: between('position'),
      ahead: frames[i].ahead,
      right: between('right'),
      down: between('down'),
    };
    const sight = subtract(position, frame.position);
    const slantRange = norm(sight);
    return {
      time: lerp(times[i], times[i + 1], share),
      roll: Math.atan2(dot(sight, frame.right), dot(sight, frame.down)),
      slantRange,
      scanRate: (before - after) / (times[i + 1] - times[i]) / slantRange,
      frame,
    };
  };
}
