import type { Terrain } from '../earth/terrain';
import type { Scenario } from './scenario';

/** The scene's relief, or nothing where the target's own heights describe the ground. */
export function reliefOf(_scenario: Scenario): Terrain | undefined {
  return undefined;
}
