import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { WasmBackend } from '../compute/wasm';
import { ecefToLonLat, lonLatToEcef } from '../earth/wgs84';
import { onlineStore, VectorMap } from '../formats/tiles/vector-map';
import { segmentsOf } from '../ground/segments';
import { clamp, decibels, mean, tabulate } from '../math/scalar';
import { positionAt } from '../orbit/trajectory';
import { placeOrbit } from '../planning/passes/place-orbit';
import { planScenario } from '../planning/planner';
import { cross, dot, sub, unit } from '../testing/audit';
import { lj2Job, meanDb } from '../testing/imaging';
import { edited, rasterAbout } from '../testing/modes';
import { hasReferenceData, referencePath } from '../testing/reference-data';
import { modelOf } from '../testing/relief';
import { standIn, vectorTile } from '../testing/stand-ins';
import { simulationJobOf } from './job';
import { bestView } from './quality';
import { renderRaster } from './raster';
import { SimulatedImager } from './simulated';

const runner = { backend: await WasmBackend.open() };
const plus = (a, b, times) => a.map((value, i) => value + times * b[i]);

async function imagerOn(job, tiles) {
  const service = await standIn({ map: tiles });
  const imager = await SimulatedImager.open({ ...job, reflectors: [] }, new VectorMap(() => onlineStore(service.map)));
  return Object.assign(imager, { close: service.close });
}

/** The middle of the example, and places that many metres away from the radar and across. */
async function middleOf(job) {
  const centre = job.reflectors[1].position;
  const { shot, dwell } = bestView(await SimulatedImager.open(job), centre);
  const sight = unit(sub(centre, positionAt(shot.recording.trajectory, (dwell.start + dwell.end) / 2)));
  const [lon, lat] = ecefToLonLat(centre);
  const up = unit(sub(lonLatToEcef([lon, lat, 1]), lonLatToEcef([lon, lat])));
  const away = unit(plus(sight, up, -dot(sight, up)));
  const placeAt = (along, across = 0) =>
    ecefToLonLat(plus(plus(centre, away, along), cross(up, away), across)).slice(0, 2);
  return { centre, away, placeAt, tanIncidence: -dot(sight, away) / dot(sight, up) };
}

/** Returns the mean in decibels over a strip of ground, between two distances from the centre away from the radar. */
async function profileOf(imager, { centre, placeAt }, pixel, size, halfWidth) {
  const raster = rasterAbout(centre, pixel, size);
  const image = await renderRaster(imager, runner, raster);
  const valueAt = ([lon, lat]) =>
    image[
      Math.floor((raster.northDeg - lat) / raster.latStepDeg) * size +
        Math.floor((lon - raster.westDeg) / raster.lonStepDeg)
    ];
  return (from, to) =>
    decibels(
      mean(tabulate(1600, (k) => valueAt(placeAt(from + ((to - from) * (k % 40)) / 39, halfWidth * (k / 800 - 1))))),
    );
}

test('a mapped building lies over towards the radar, is bright at its foot, and casts a shadow', async () => {
  const job = lj2Job({ imaging: { noise: false } });
  const middle = await middleOf(job);
  const { placeAt, tanIncidence } = middle;
  const square = (from, to, half) => [placeAt(from, -half), placeAt(from, half), placeAt(to, half), placeAt(to, -half)];
  const features = [
    { layer: 'aeroway', tags: { class: 'apron' }, ring: square(-300, 300, 300) },
    { layer: 'building', tags: { render_height: 24 }, ring: square(0, 20, 30) },
  ];
  const imager = await imagerOn(job, (...key) => vectorTile(features, ...key));
  const between = await profileOf(imager, middle, 1, 200, 20);
  imager.close();
  const [layover, shadow] = [24 / tanIncidence, 24 * tanIncidence];
  const paving = between(-layover - 25, -layover - 8);
  expect(between(-layover + 2, -layover + 18) - paving).toBeGreaterThan(8);
  expect(between(-1, 0) - between(-layover + 22, -5)).toBeGreaterThan(10);
  expect(between(8, 18 + shadow) - paving).toBeLessThan(-3);
  expect(Math.abs(between(25 + shadow, 45 + shadow) - paving)).toBeLessThan(2);
  expect(imager.scene.mapUse()).toMatchObject({ invented: 0, failure: undefined });
});

test('a cliff shades the level ground behind it, as far as its height times the tangent of the incidence', async () => {
  const changes = { scene: { ground: 'uniform' }, imaging: { noise: false } };
  const middle = await middleOf(lj2Job(changes));
  const [lon, lat] = middle.placeAt(0);
  const beyond = (place) => dot(sub(lonLatToEcef(place), middle.centre), middle.away);
  const relief = modelOf(
    [lon - 0.012, lat - 0.01, lon + 0.012, lat + 0.01],
    400,
    400,
    (...place) => 400 * clamp(-beyond(place) / 10, 0, 1),
  );
  const job = lj2Job({ ...changes, scene: { ground: 'uniform', relief } });
  const between = await profileOf(await SimulatedImager.open({ ...job, reflectors: [] }), middle, 5, 160, 100);
  const end = 400 * middle.tanIncidence - 10;
  expect(between(20, end - 20)).toBeLessThan(-25);
  expect(Math.abs(between(end + 20, end + 120) + 10)).toBeLessThan(1);
});

test('small patches beside a winding shore have their sea where the true scene has it', async () => {
  // The sea is made so bright that it would saturate the receiver.
  const job = lj2Job({ imaging: { noise: false, quantise: false } });
  const imager = await SimulatedImager.open({ ...job, reflectors: [] });
  const { chart, cover: plain } = imager.scene;
  const [u, v] = chart.fromEcef(job.reflectors[1].position);
  const shore = tabulate(721, (k) => {
    const angle = (k * Math.PI) / 360;
    const radius = 900 + 500 * Math.sin(5 * angle);
    return [u + radius * Math.cos(angle), v + radius * Math.sin(angle)];
  });
  imager.scene.cover = async (...view) => {
    const cover = await plain(...view);
    const sight = { ...cover.sight, backscatter: { ...cover.sight.backscatter, sea: 1000 } };
    return {
      ...cover,
      sight,
      features: { ...cover.features, sea: { outline: segmentsOf(shore), u, v, inside: true } },
    };
  };
  const whole = rasterAbout(job.reflectors[1].position, 20, 6);
  const gaps = [];
  for (let k = 0; k < 100; k++) {
    const [x, y] = [(k % 10) - 4.5, Math.floor(k / 10) - 4.5].map((step) => 14 * step);
    const raster = {
      ...whole,
      westDeg: whole.westDeg + x * whole.lonStepDeg,
      northDeg: whole.northDeg + y * whole.latStepDeg,
    };
    const truth = await renderRaster(imager, runner, raster, 'scene');
    const isAllSea = truth.every((value) => value > 100);
    if (isAllSea) gaps.push(Math.abs(meanDb(await renderRaster(imager, runner, raster)) - meanDb(truth)));
  }
  expect(gaps.length).toBeGreaterThan(15);
  expect(Math.max(...gaps)).toBeLessThan(2);
});

describe.skipIf(!hasReferenceData)('north Paris at 1 m', () => {
  test('has the Bassin de la Villette at least 10 dB below the city', async () => {
    const lines = [
      [
        [2.36, 48.881],
        [2.385, 48.89],
      ],
    ];
    const scenario = edited('ligurian-coast', {
      target: { lines, resolutionM: 1, smooth: false },
      window: { days: 1 },
    });
    const placed = placeOrbit(scenario);
    const pathOf = (zoom, x, y) => referencePath(`ground/openmaptiles/${zoom}/${x}/${y}.pbf`);
    const imager = await imagerOn(
      simulationJobOf(placed, planScenario(placed)),
      (...key) => existsSync(pathOf(...key)) && readFileSync(pathOf(...key)),
    );
    const levelAt = async (place, size) =>
      meanDb(await renderRaster(imager, runner, rasterAbout(lonLatToEcef(place), 1, size)));
    const [basin, city] = [await levelAt([2.3733, 48.88555], 24), await levelAt([2.3785, 48.8845], 200)];
    imager.close();
    expect(city - basin).toBeGreaterThan(10);
  });
});
