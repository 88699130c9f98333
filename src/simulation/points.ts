import { utcToSeconds } from '../earth/time';
import { addScaled, type Vec3 } from '../math/vec3';
import type { Acquisition } from '../radar/acquisition';
import { bestDwell, dwellFinder } from '../radar/dwell';
import { middleOf } from '../radar/resolution';
import type { Scatterer } from '../radar/scatterer';

/** A bright point during one acquisition. It is at `position` at `time`, in seconds from the acquisition's start. */
export interface PassingPoint {
  readonly position: Vec3;
  readonly rcs: number;
  readonly velocity?: Vec3;
  readonly time: number;
}

export const placeAt = ({ position, velocity, time }: PassingPoint, when: number): Vec3 =>
  velocity ? addScaled(position, velocity, when - time) : position;

export function pointsDuring(acquisition: Acquisition, scatterers: readonly Scatterer[]): PassingPoint[] {
  let dwellsOf: ReturnType<typeof dwellFinder> | undefined;
  const crossings = new Map<Vec3, number>();
  const crossingOf = (anchor: Vec3) => {
    dwellsOf ??= dwellFinder(acquisition, acquisition.flown);
    const time =
      crossings.get(anchor) ?? middleOf(bestDwell(dwellsOf(anchor)) ?? { start: 0, end: acquisition.duration });
    crossings.set(anchor, time);
    return time;
  };
  return scatterers.map(({ position, rcs, motion }) => {
    if (!motion) return { position, rcs, velocity: undefined, time: 0 };
    const { velocity, epoch, anchor } = motion;
    const time = epoch === undefined ? crossingOf(anchor) : epoch - utcToSeconds(acquisition.startUtc);
    return { position, rcs, velocity, time };
  });
}
