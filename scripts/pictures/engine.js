import { bundleForNode } from '../bundles.js';
import { isOutdated } from '../project.js';

const ENTRY = 'scripts/pictures/internals.js';
const BUNDLE = '.cache/pictures/engine.js';

if (isOutdated(BUNDLE, [ENTRY, 'src', 'assembly'])) await bundleForNode({ engine: ENTRY }, '.cache/pictures');
export const engine = await import(`../../${BUNDLE}`);

/** An example and its plan. `change` may edit the scenario first. */
export function planExample(name, change) {
  const scenario = engine.exampleScenario(name);
  change?.(scenario);
  return { scenario, plan: engine.planScenario(scenario) };
}

/** The beam, its centre on the ground and its footprint, as designed for a time. */
export function lightingAt({ trajectory, design, radar }, time) {
  const beam = engine.beamAt(trajectory, design, time);
  return {
    satellite: beam.position,
    centre: engine.groundPoint(beam.position, beam.boresight),
    footprint: engine.footprintOutline(beam, engine.beamwidthsOf(radar), 0, 20),
  };
}

export const swathOutline = ({ evaluation: { swath } }) => {
  const steps = engine.thinned(swath, 60);
  return [...steps.map(({ left }) => left), ...steps.map(({ right }) => right).reverse()];
};

/** Returns a function from an Earth-fixed position to its kilometres from `origin` along each of `axes`. */
export const measuredFrom = (origin, axes) => (position) =>
  axes.map((axis) => engine.dot(engine.subtract(position, origin), axis) / 1000);

/** Kilometres along the track, across it towards the beam, and up, from the beam's centre in mid-acquisition. */
export function trackCoordinates(acquisition) {
  const { reject, subtract, unit } = engine;
  const time = acquisition.duration / 2;
  const { satellite, centre } = lightingAt(acquisition, time);
  const up = engine.upAt(centre);
  const along = unit(reject(engine.velocityAt(acquisition.trajectory, time), up));
  const across = unit(reject(reject(subtract(centre, satellite), up), along));
  return measuredFrom(centre, [along, across, up]);
}
