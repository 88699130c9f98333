import { ecefToGeodetic, ecefToLonLat, geodeticToEcef, localFrame, lonLatToEcef } from '../earth/wgs84';
import { simulationJobOf } from '../imagery/job';
import { lonLatOf, pixelSize } from '../imagery/pixel-grid';
import { SimulatedImager } from '../imagery/simulated';
import { sinc } from '../math/scalar';
import { addScaled, distance, dot, subtract, unit } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { planScenario } from '../planning/planner';
import { beamAt } from '../radar/beam';
import { edited } from './modes';

export const LIGHT = 299792458;
/** Only echoes: no noise of any kind, and no pulse lost. */
export const CLEAN = { noise: false, quantise: false, lostPulses: 'none', beam: 'design' };

const plans = new Map();

/** An example's plan, with changes that the planner sees. `open` images it with changes to its scene and its imaging. */
export function planned(id, changes = {}) {
  const scenario = edited(id, changes);
  const key = JSON.stringify([id, changes]);
  if (!plans.has(key)) plans.set(key, planScenario(scenario));
  const plan = plans.get(key);
  const [take] = plan.acquisitions;
  const jobWith = (imaged = {}) => simulationJobOf(edited(scenario, imaged), plan);
  const open = (imaged, overrides = {}) => SimulatedImager.open({ ...jobWith(imaged), reflectors: [], ...overrides });
  return { take, jobWith, open };
}

export const rangeOf = ({ trajectory }, time, place) => distance(positionAt(trajectory, time), place);
export const rangeRateOf = (acquisition, time, place) =>
  (rangeOf(acquisition, time + 0.01, place) - rangeOf(acquisition, time - 0.01, place)) / 0.02;

/** The ground, as high as `near`, that has some range and range rate at a time. */
export function groundWith(acquisition, time, near, range, rate) {
  const { height } = ecefToGeodetic(near);
  let place = near;
  for (let round = 0; round < 12; round++) {
    const { east, north } = localFrame(ecefToGeodetic(place));
    const missOf = (at) => [rangeOf(acquisition, time, at) - range, rangeRateOf(acquisition, time, at) - rate];
    const [p, q] = missOf(place);
    const [[a, c], [b, d]] = [east, north].map((axis) =>
      missOf(addScaled(place, axis, 1)).map((miss, i) => miss - [p, q][i]),
    );
    const moved = addScaled(
      addScaled(place, east, (b * q - d * p) / (a * d - b * c)),
      north,
      (c * p - a * q) / (a * d - b * c),
    );
    place = geodeticToEcef({ ...ecefToGeodetic(moved), height });
  }
  return place;
}

/** The two-way power of a uniform aperture. */
export function patternPower({ trajectory, flown, radar }, time, place) {
  const beam = beamAt(trajectory, flown, time);
  const sight = unit(subtract(place, beam.position));
  const field = (size, axis) => sinc((size * radar.carrierHz * dot(sight, axis)) / LIGHT);
  return (field(radar.antennaLengthM, beam.azimuthAxis) * field(radar.antennaHeightM, beam.elevationAxis)) ** 4;
}

/** The cross-section that an image holds, and where its middle lies. */
export function blobIn(pixels, raster, height = 0) {
  let [total, x, y] = [0, 0, 0];
  pixels.forEach((power, at) => {
    if (!(power > 0)) return;
    total += power;
    x += power * ((at % raster.width) + 0.5);
    y += power * (Math.floor(at / raster.width) + 0.5);
  });
  return {
    rcs: total * pixelSize(raster) ** 2,
    middle: lonLatToEcef([...lonLatOf(raster, x / total, y / total), height]),
  };
}

/** A picture of one white pixel, whose sigma zero is 0 dB. */
export const brightSquare = (place, widthM) => ({
  name: 'Square',
  centre: ecefToLonLat(place).slice(0, 2),
  widthM,
  columns: 1,
  rows: 1,
  grey: '/w==',
});
