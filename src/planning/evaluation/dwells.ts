import { addScaled, type Vec3 } from '../../math/vec3';
import type { Acquisition } from '../../radar/acquisition';
import type { BeamLaw } from '../../radar/beam';
import { dwellFinder, type LitDwell } from '../../radar/dwell';
import { wavelengthOf } from '../../radar/radar';
import { azimuthResolution, type Dwell } from '../../radar/resolution';
import type { TargetPoint } from '../take';

/** A point counts as covered up to this much coarser than was asked. */
export const RESOLUTION_TOLERANCE = 1.1;

export interface PointDwell {
  readonly dwell: LitDwell;
  readonly resolution: number;
  /** Whether the resolution asked for is met, across the point's whole corridor. */
  readonly covered: boolean;
}

export type Arc = Pick<Acquisition, 'trajectory' | 'duration' | 'radar'>;

/**
 * Returns a function that gives a point's finest dwell under one beam law, if it is lit at all.
 * A staring beam's dwells are cut short by the acquisition's ends by design, which `allowsCutDwells` accepts.
 * `isHeard` tells whether enough of a dwell's echoes are recorded.
 */
export function dwellJudge(
  arc: Arc,
  law: BeamLaw,
  allowsCutDwells = false,
  isHeard: (place: Vec3, dwell: Dwell) => boolean = () => true,
) {
  const dwellsOf = dwellFinder(arc, law);
  const judge = (position: TargetPoint['position'], asked: number): PointDwell | undefined => {
    const judged = dwellsOf(position).map((dwell) => {
      const resolution = azimuthResolution(arc.trajectory, dwell, position, wavelengthOf(arc.radar));
      const covered =
        (dwell.complete || allowsCutDwells) && resolution <= RESOLUTION_TOLERANCE * asked && isHeard(position, dwell);
      return { dwell, resolution, covered };
    });
    return judged.sort((a, b) => Number(b.covered) - Number(a.covered) || a.resolution - b.resolution)[0];
  };
  return ({ position, resolution, toCorridorEdge }: TargetPoint): PointDwell | undefined => {
    const centre = judge(position, resolution);
    if (!centre?.covered || !toCorridorEdge) return centre;
    const covered = [-1, 1].every((side) => judge(addScaled(position, toCorridorEdge, side), resolution)?.covered);
    return { ...centre, covered };
  };
}
