import { afterEach, expect, test, vi } from 'vitest';
import { openBackend } from '../compute/open';
import { simulationJobOf } from '../imagery/job';
import { renderRaster } from '../imagery/raster';
import { SimulatedImager } from '../imagery/simulated';
import { planScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { largest, lj2Job } from '../testing/imaging';
import { rasterAbout } from '../testing/modes';
import { imageInputsOf } from './imaging-inputs';
import { inOrderOfUse, MOST_STORED, TILE_BYTES, tilesAllowed } from './stored-tiles';
import { TileKeeper } from './tile-keeper';

const ORDER = { key: { level: 9, x: 844, y: 150 }, subject: 'image', backend: 'auto' };
const MAP = 'https://maps.example/tiles.json';
const heightTiles = (height) => new Map([[7, { zoom: 9, x: 1, y: 2, heights: new Float32Array(4).fill(height) }]]);

const furnished = lj2Job({
  scene: {
    relief: { type: 'synthetic' },
    reflectors: [{ name: 'Mine', position: [117.05, 37.018] }],
    patterns: [{ position: [117.0501, 37.0181] }],
    picture: { name: 'dot.png', centre: [117.05, 37.018], widthM: 30, columns: 1, rows: 1, grey: 'gA==' },
  },
});

function changed(job, change) {
  const copy = structuredClone(job);
  change(copy);
  return copy;
}

/** Returns a function that asks for a tile as a new visit would, and says whether it had to be made. */
function visitor() {
  const tiles = new Map();
  const shelf = { read: async (name) => tiles.get(name), write: async (name, tile) => void tiles.set(name, tile) };
  return async (job, { order, code = 'first', mapUse, keeper = new TileKeeper(shelf, code) } = {}) => {
    const make = async () => ({ sigmaZero: new Float32Array(1), mapUse, isMade: true });
    const tile = await keeper.tile(job, { ...ORDER, ...order }, make);
    return { isMade: tile.isMade ?? false, mapUse: tile.mapUse, keeper };
  };
}

afterEach(() => vi.useRealTimers());

test.each([
  ['lj2-01', () => furnished],
  ...['inverse-sliding', 'streaming-spotlight'].map((id) => [
    id,
    () => simulationJobOf(exampleScenario(id), planScenario(exampleScenario(id))),
  ]),
])('%s gives the same pixels from nothing but what its tiles are stored by', async (_, jobOf) => {
  const job = jobOf();
  const backend = await openBackend('wasm');
  const raster = rasterAbout(job.reflectors[1].position, 30, 8);
  const pixelsOf = async (each) => renderRaster(await SimulatedImager.open(each), { backend }, raster);
  const whole = await pixelsOf(job);
  expect(largest(whole)).toBeGreaterThan(0);
  expect(await pixelsOf(imageInputsOf(job))).toEqual(whole);
});

test('a tile outlasts new names and whatever only the planner reads', async () => {
  const ask = visitor();
  expect((await ask(furnished)).isMade).toBe(true);
  const renamed = changed(furnished, ({ scenario, acquisitions, reflectors }) => {
    const { target, satellites, scene } = scenario;
    for (const part of [scenario, target, satellites[0], scene.picture, scene.reflectors[0], reflectors[0]])
      part.name = 'Other';
    Object.assign(acquisitions[0], { satellite: 'Other', platform: 'other' });
    Object.assign(scenario, { window: undefined, stations: [{}] });
    scenario.imaging = Object.fromEntries(Object.entries(scenario.imaging).reverse());
    target.priority = 7;
    scene.online = true;
  });
  expect((await ask(renamed)).isMade).toBe(false);
});

test('a tile is made again after any change that could show in it', async () => {
  const ask = visitor();
  await ask(furnished);
  const changes = {
    seed: ({ scenario }) => scenario.seed++,
    vertex: ({ scenario }) => (scenario.target.lines[0][3][0] += 1e-9),
    kind: ({ scenario }) => (scenario.target.kind = 'river'),
    request: ({ scenario }) => scenario.requests.push(scenario.target),
    relief: ({ scenario }) => scenario.scene.relief.heightM++,
    picture: ({ scenario }) => (scenario.scene.picture.grey = 'gQ=='),
    orbitError: ({ scenario }) => (scenario.imaging.orbitError.upM = 1),
    terrain: ({ scenario }) => (scenario.scene.heightTiles = heightTiles(5)),
    otherTerrain: ({ scenario }) => (scenario.scene.heightTiles = heightTiles(6)),
    pulse: ({ acquisitions }) => (acquisitions[0].pulses.recorded[90_000] ^= 1),
    reflector: ({ reflectors }) => reflectors[0].rcs++,
    processing: (job) => (job.design = { processing: { deramp: 'linear' } }),
    map: (job) => (job.map = MAP),
    otherMap: (job) => (job.map = `${MAP}?v=2`),
  };
  for (const [name, change] of Object.entries(changes))
    expect((await ask(changed(furnished, change))).isMade, name).toBe(true);
  for (const order of [{ subject: 'scene' }, { backend: 'reference' }, { key: { ...ORDER.key, x: 845 } }])
    expect((await ask(furnished, { order })).isMade).toBe(true);
  expect((await ask(furnished, { code: 'second' })).isMade).toBe(true);
  expect((await ask(furnished)).isMade).toBe(false);
});

test('a playing pass neither stores tiles nor gets the finished ones', async () => {
  const ask = visitor();
  const made = [];
  for (const until of [3, undefined, 3, undefined]) made.push((await ask(furnished, { order: { until } })).isMade);
  expect(made).toEqual([true, true, true, false]);
});

test('mapped tiles are kept for the day, and not at all once the map has failed', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-05-01T10:00Z') });
  const ask = visitor();
  const job = { ...furnished, map: MAP };
  const mapUse = { mapped: 3, invented: 0 };
  const { keeper } = await ask(job, { mapUse: { mapped: 0, invented: 3, failure: 'The map service is busy.' } });
  // The map forgets a failure when another job opens it, though this job's ground may still lack what failed.
  await ask(job, { mapUse, keeper });
  expect((await ask(job, { mapUse })).isMade).toBe(true);
  await ask(furnished);
  expect(await ask(job)).toMatchObject({ isMade: false, mapUse });
  vi.setSystemTime(new Date('2030-05-02T10:00Z'));
  expect([(await ask(job)).isMade, (await ask(furnished)).isMade]).toEqual([true, false]);
});

test('tiles leave most of a small quota to scenarios, and the longest unused go first', () => {
  expect(tilesAllowed({ quota: 1e11, usage: 5e7 }, 10)).toBe(MOST_STORED);
  expect(tilesAllowed({}, 0)).toBe(MOST_STORED);
  expect(tilesAllowed({ quota: 1.2e8, usage: 3e7 }, 0)).toBe(0);
  const allowed = tilesAllowed({ quota: 2e8, usage: 4e7 }, 0);
  expect(allowed * TILE_BYTES).toBeCloseTo(3e7, -6);
  expect(tilesAllowed({ quota: 2e8, usage: 4e7 + allowed * TILE_BYTES }, allowed)).toBe(allowed);
  expect(inOrderOfUse(['a', 'b', 'c'], ['c', 'gone', 'a'])).toEqual(['b', 'c', 'a']);
  expect(inOrderOfUse(['a', 'b'], 'damaged')).toEqual(['a', 'b']);
});
