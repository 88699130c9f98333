import type { SimulationJob } from '../imagery/job';
import type { Target } from '../scenario/sections/target';

const unnamed = <Part extends object>(part: Part) => ({ ...part, name: undefined });

const groundOf = ({ lines, areas, points, smooth, kind }: Target) => ({ lines, areas, points, smooth, kind });

/**
 * A job cut down to what its image depends on: it would image the same. Names go, and so does all that only the planner
 * reads, since the acquisitions hold what came of it.
 */
export function imageInputsOf({ scenario, acquisitions, resolutions, design, reflectors, map }: SimulationJob) {
  const { seed, target, requests, scene, imaging } = scenario;
  return {
    scenario: {
      seed,
      target: groundOf(target),
      requests: requests.map(groundOf),
      scene: {
        ...scene,
        relief: unnamed(scene.relief),
        picture: scene.picture && unnamed(scene.picture),
        reflectors: scene.reflectors.map(unnamed),
        movers: scene.movers.map(unnamed),
        online: undefined,
      },
      imaging,
    },
    acquisitions: acquisitions.map((acquisition) => ({ ...acquisition, satellite: undefined, platform: undefined })),
    resolutions,
    design: design && { algorithm: design.algorithm, processing: design.processing, strip: design.strip },
    reflectors: reflectors.map(unnamed),
    // Only a landscape is drawn from the map.
    map: scene.ground === 'landscape' ? map : undefined,
  };
}
