import type { Vec3 } from '../../math/vec3';
import type { PlannedAcquisition } from '../../planning/plan';
import { heardRanges, type Acquisition } from '../../radar/acquisition';
import type { RangeSpan } from '../../radar/footprint';

/** The little of a planned acquisition that says which ground it records. Unlike the pulses, it is quick to copy. */
export interface BeamPath {
  readonly acquisition: Pick<Acquisition, 'trajectory' | 'flown' | 'radar' | 'groundHeight'>;
  readonly instants: readonly {
    readonly time: number;
    readonly centre: Vec3;
    /** Only where the receiver does not listen to the whole footprint. */
    readonly heard?: RangeSpan;
  }[];
}

export function beamPathOf({ acquisition, evaluation }: PlannedAcquisition): BeamPath {
  const { trajectory, flown, radar, groundHeight, pulses } = acquisition;
  return {
    acquisition: { trajectory, flown, radar, groundHeight },
    instants: evaluation.motion.map(({ time, centre }) => ({
      time,
      centre,
      heard: pulses.isWindowed ? heardRanges(acquisition, time) : undefined,
    })),
  };
}
