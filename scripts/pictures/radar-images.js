import { rasterise } from './chromium.js';
import { engine, lightingAt, planExample } from './engine.js';
import { arrow, box, figure, INK, moved, pixels, scaleBar, words } from './svg.js';

const METRES_PER_DEGREE = engine.radians(engine.EQUATORIAL_RADIUS);

/** The direction in which the radar looks at a time, in radians anticlockwise from east. */
function lookBearing(acquisition, time) {
  const { satellite, centre } = lightingAt(acquisition, time);
  const { east, north } = engine.localFrame(engine.ecefToGeodetic(centre));
  const sight = engine.subtract(centre, satellite);
  return Math.atan2(engine.dot(sight, north), engine.dot(sight, east));
}

/** Focuses the ground round the beam's centre, a `share` of the way through the first acquisition. North is up. */
async function imageOf({ scenario, plan }, { share, spacingM, width, height, blackDb, whiteDb }) {
  const { acquisition } = plan.acquisitions[0];
  const time = share * acquisition.duration;
  const [lon, lat] = engine.ecefToLonLat(lightingAt(acquisition, time).centre);
  const north = (height * spacingM) / 2 / METRES_PER_DEGREE;
  const east = (width * spacingM) / 2 / METRES_PER_DEGREE / Math.cos(engine.radians(lat));
  const { raster, power } = await engine.renderImage(await engine.simulateEchoes(scenario, plan), {
    spacingM,
    box: [lon - east, lat - north, lon + east, lat + north],
    backend: 'wasm',
  });
  const shadeAt = (column, row) =>
    (engine.decibels(power[row * raster.width + column]) - blackDb) / (whiteDb - blackDb);
  const bearing = lookBearing(acquisition, time);
  const towards = (reach) => moved([172, height - 25], reach * Math.cos(bearing), -reach * Math.sin(bearing));
  const key = [
    box([0, height - 50], [290, height], '#fff'),
    scaleBar([14, height - 14], 1000 / spacingM),
    arrow(towards(-18), towards(18), INK, 2),
    words([200, height - 20], 'Radar’s look'),
  ];
  const image = pixels([0, 0, raster.width, raster.height], raster.width, raster.height, shadeAt);
  return rasterise(figure(width, height, image, key), { quality: 55 });
}

export const swath = () =>
  imageOf(planExample('ligurian-coast'), {
    share: 0.5,
    spacingM: 50,
    width: 900,
    height: 480,
    blackDb: -17,
    whiteDb: -3,
  });

export const detail = () =>
  imageOf(planExample('spotlight'), { share: 0.5, spacingM: 0.5, width: 900, height: 360, blackDb: -24, whiteDb: 4 });

export function ghost() {
  const example = planExample('ligurian-coast', ({ imaging }) => Object.assign(imaging, { forcedPrfHz: 4390 }));
  return imageOf(example, { share: 0.538, spacingM: 10, width: 900, height: 480, blackDb: -18, whiteDb: -2 });
}

export function mountains() {
  const relief = { type: 'synthetic', heightM: 3500, wavelengthKm: 7 };
  const example = planExample('stripmap', ({ scene }) => Object.assign(scene, { relief, ground: 'uniform' }));
  return imageOf(example, { share: 0.5, spacingM: 14, width: 900, height: 400, blackDb: -22, whiteDb: 10 });
}
