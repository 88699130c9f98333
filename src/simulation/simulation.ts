import { utcToSeconds } from '../earth/time';
import type { World } from '../ground/scene';
import { hash } from '../math/hash';
import type { Acquisition } from '../radar/acquisition';
import type { ImagingOptions } from '../scenario/sections/imaging';
import { errorsOf, type Errors } from './errors';
import { pointsDuring, type PassingPoint } from './points';
import type { Load } from './receiver';

/** One acquisition over a world, as it really happens. */
export interface Simulation {
  readonly world: World;
  readonly acquisition: Acquisition;
  readonly errors: Errors;
  /** The world's bright points, on this acquisition's clock. */
  readonly points: readonly PassingPoint[];
  /** Metres between the ground's scatterers. Passes that may be compared have the same. */
  readonly grain: () => number;
  /** For all that is new at each pass: the noise and the weather. */
  readonly seed: number;
  readonly noise: boolean;
  /** Whether transmissions eclipse echoes and nadir returns arrive. */
  readonly interference: boolean;
  readonly ambiguities: boolean;
  /** Missing for a receiver that neither clips nor quantises. */
  readonly headroomDb?: number;
  /** The receiver's load at even steps of time, as far as it has been looked up. */
  readonly loads: Map<number, Load>;
}

export function simulationOf(
  world: World,
  acquisition: Acquisition,
  imaging: ImagingOptions,
  grain: () => number,
): Simulation {
  const start = utcToSeconds(acquisition.startUtc);
  const seed = hash(Math.floor(start), Math.round(1000 * (start % 1)), world.seed);
  return {
    world,
    acquisition,
    errors: errorsOf(acquisition, imaging, seed),
    points: pointsDuring(acquisition, world.points),
    grain,
    seed,
    noise: imaging.noise,
    interference: imaging.lostPulses !== 'none',
    ambiguities: imaging.ambiguities,
    headroomDb: imaging.quantise ? imaging.headroomDb : undefined,
    loads: new Map(),
  };
}
