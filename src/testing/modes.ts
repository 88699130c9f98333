import { ecefToLonLat } from '../earth/wgs84';
import { SimulatedImager } from '../imagery/simulated';
import { simulationJobOf } from '../imagery/job';
import { METRES_PER_DEGREE } from '../imagery/pixel-grid';
import { planMode } from '../planning/modes';
import { placeModeOrbit } from '../planning/modes/switch';
import { exampleScenario } from '../scenario/examples';
import { parseScenario } from '../scenario/scenario';

/** A scenario, or an example by its name, with some fields of some sections changed. */
export function edited(base, changes = {}) {
  const scenario = typeof base === 'string' ? exampleScenario(base) : base;
  const merged = Object.entries(changes).map(([part, change]) => [part, { ...scenario[part], ...change }]);
  return parseScenario({ ...scenario, ...Object.fromEntries(merged) });
}

function elsewhere(id, changes, semiMajorAxisKm, orbitChanges) {
  const scenario = edited(id, { ...changes, agility: { sides: 'left', ...changes.agility } });
  scenario.satellites[0].orbit.semiMajorAxisKm = semiMajorAxisKm;
  const placed = placeModeOrbit(scenario);
  Object.assign(placed.satellites[0].orbit, orbitChanges);
  return placed;
}

const line = (...vertices) => [vertices];

/** For each processor, a design that shares little with its example: another band, orbit, side, heading and height. */
export const secondDesigns = {
  'range-sweep': () =>
    elsewhere(
      'range-sweep',
      {
        mode: { rangeResolutionM: 2.5 },
        target: { lines: line([151, -33, 800], [151.06, -33.02, 800]), resolutionM: 2, corridorWidthM: 3000 },
        radar: { carrierHz: 5.4e9, pulseWidthS: 25e-6, antennaLengthM: 7, antennaHeightM: 2.5 },
        agility: { sides: 'right', maxRollDeg: 33 },
      },
      7050,
      { eccentricity: 0.002, j2: true },
    ),
  'inverse-sliding': () =>
    elsewhere(
      'inverse-sliding',
      {
        mode: { prfHz: 0, requests: [14, 7, 12, 9].map((resolutionM, i) => ({ share: i / 3, resolutionM })) },
        target: { lines: line([20, 64, 300], [20.4, 64.1, 300], [20.8, 64.2, 300], [21.2, 64.3, 300]) },
        radar: { carrierHz: 5.4e9, bandwidthHz: 60e6, pulseWidthS: 20e-6, antennaLengthM: 8, antennaHeightM: 3 },
      },
      7070,
      { j2: true },
    ),
  'streaming-spotlight': () =>
    elsewhere(
      'streaming-spotlight',
      {
        mode: { prfHz: 0 },
        target: { lines: line([-70, -50, 1500], [-70.012, -50.008, 1500]), resolutionM: 0.5, corridorWidthM: 1500 },
        radar: { carrierHz: 5.4e9, bandwidthHz: 250e6, antennaLengthM: 7, antennaHeightM: 3 },
      },
      7000,
      { eccentricity: 0.003, j2: true },
    ),
  meo: () =>
    elsewhere(
      'meo',
      {
        target: { lines: line([10, 45, 200], [10.4, 45.45, 200]), resolutionM: 4, corridorWidthM: 60_000 },
        radar: { carrierHz: 3.2e9, bandwidthHz: 60e6, antennaLengthM: 22, antennaHeightM: 7 },
        agility: { maxRollDeg: 30 },
      },
      14_400,
      { eccentricity: 0.001, j2: true },
    ),
};

export function imagerOf(scenario) {
  const { take, design, problems } = planMode(scenario);
  if (!take) throw new Error(problems[0].cause);
  return SimulatedImager.open(simulationJobOf(scenario, { acquisitions: [take], design }));
}

/** `size` by `size` square pixels of `pixel` metres about a place. */
export function rasterAbout(position, pixel, size) {
  const [lon, lat] = ecefToLonLat(position);
  const latStepDeg = pixel / METRES_PER_DEGREE;
  const lonStepDeg = latStepDeg / Math.cos((lat * Math.PI) / 180);
  const westDeg = lon - (size / 2) * lonStepDeg;
  const northDeg = lat + (size / 2) * latStepDeg;
  return { westDeg, northDeg, lonStepDeg, latStepDeg, width: size, height: size };
}
