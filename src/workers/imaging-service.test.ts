import { expect, test } from 'vitest';
import { ecefToLonLat } from '../earth/wgs84';
import { ideal, largest, lj2Job, meanDb } from '../testing/imaging';
import { rasterAbout } from '../testing/modes';
import { ImagingPool, isCancellation } from './imaging-pool';
import { TilePyramid, tileRaster } from '../imagery/pyramid';
import { ImagingService } from './imaging-service';

const job = lj2Job();
const middle = job.reflectors[1].position;
const [lonDeg, latDeg] = ecefToLonLat(middle);

const poolOf = () => Object.assign(new ImagingPool([new ImagingService()]), { backend: 'wasm' });

test('urgent requests go first, and cancelled ones stop whether waiting or running', async () => {
  const [pool, order, dropped] = [poolOf(), [], new AbortController()];
  const ask = (name, priority, signal) => pool.run(job, () => order.push(name), { priority: () => priority, signal });
  const requests = [ask('late', 3), ask('never', 0, dropped.signal).catch(isCancellation), ask('soon', 1)];
  dropped.abort();
  expect((await Promise.all(requests))[1]).toBe(true);
  expect(order).toEqual(['soon', 'late']);

  const running = new AbortController();
  let inner;
  const long = pool.run(
    job,
    (worker, ticket) => {
      inner = worker.raster(ticket, rasterAbout(middle, 20, 1024));
      running.abort();
      return inner;
    },
    { signal: running.signal },
  );
  await expect(long).rejects.toSatisfy(isCancellation);
  await expect(inner).rejects.toSatisfy(isCancellation);
});

test('a plan reaches a worker one acquisition to a task, and must arrive whole', async () => {
  const [service, tasks] = [new ImagingService(), []];
  const pool = Object.assign(new ImagingPool([service]), { backend: 'wasm' });
  const take = service.takeAcquisition.bind(service);
  let isSameTask = false;
  service.takeAcquisition = (...values) => {
    tasks.push(isSameTask);
    isSameTask = true;
    process.nextTick(() => (isSameTask = false));
    take(...values);
  };
  const twice = { ...job, acquisitions: [job.acquisitions[0], job.acquisitions[0]] };
  expect(await pool.run(twice, (worker, ticket) => worker.outlines(ticket))).toHaveLength(2);
  expect(tasks).toEqual([false, false]);

  take(1, job.acquisitions[0]);
  await expect(service.loadTaken(9, job, 2)).rejects.toThrow('did not reach');
});

test('the pyramid focuses only tiles that the swath touches, and averages them upwards', async () => {
  const [pool, uniform, made] = [poolOf(), { ...lj2Job(ideal({}, { ground: 'uniform' })), reflectors: [] }, []];
  const outlines = await pool.run(uniform, (worker, ticket) => worker.outlines(ticket));
  const pyramid = new TilePyramid(outlines, (key) => {
    made.push(key);
    return pool.run(uniform, (worker, ticket) => worker.raster(ticket, tileRaster(key)));
  });
  expect(await pyramid.tile({ level: 0, x: 0, y: 0 })).toBeUndefined();
  expect(meanDb(await pyramid.tile({ level: 0, x: 1, y: 0 }))).toBeCloseTo(-10, 0);
  expect(made.length).toBeLessThan(20);
  expect(pyramid.overviewTiles(6)).toEqual(made);
  expect(pyramid.overviewTiles(2)).toBeUndefined();
  const [first, second] = made;
  const finer = { level: first.level + 1, x: 2 * first.x, y: 2 * first.y };
  expect([first, { level: 0, x: 1, y: 0 }].map((key) => pyramid.isMadeFrom(key, first))).toEqual([true, true]);
  expect([second, finer, { level: 0, x: 0, y: 0 }].some((key) => pyramid.isMadeFrom(key, first))).toBe(false);
  expect(pyramid.isMadeFrom(first, finer)).toBe(false);
  expect(pyramid.valueAt(lonDeg, latDeg).level).toBe(pyramid.overviewLevel);
  expect(pyramid.valueAt(lonDeg + 0.1, latDeg).sigmaZero).toBeNaN();
});

test('a grid that follows the swath saves what that of [Wang-terrain] does', async () => {
  const [grids] = await poolOf().run(job, (worker, ticket) => worker.grids(ticket));
  // They count 9.14e10 and 5.28e9 points at 0.4 m, on a route of which only a figure is published.
  const at40cm = (count) => count * (grids.spacingM / 0.4) ** 2;
  expect(Math.abs(at40cm(grids.conventional) / 9.14e10 - 1)).toBeLessThan(0.15);
  expect(Math.abs(at40cm(grids.evenColumns) / 5.28e9 - 1)).toBeLessThan(0.15);
  expect(grids.conventional / grids.terrainMatching).toBeGreaterThan(9.14e10 / 5.28e9);
});

test('the inspector goes from raw echoes to a peak in the middle, and the shear filter matters', async () => {
  const [pool, clean, spot] = [poolOf(), lj2Job(ideal()), { lonDeg, latDeg, pixelM: 0.3 }];
  const stages = await pool.run(clean, (worker, ticket) => worker.inspect(ticket, spot));
  expect(stages.map((stage) => stage.title)).toEqual([
    'Raw echoes',
    'Range compressed',
    'Migration removed',
    'One of 16 subapertures',
    'One of 4 subapertures',
    'Spectrum',
    'Focused image',
  ]);
  // A reflector of 40 dBsm on the boresight: an amplitude of 100, before compression and after it.
  expect(largest(stages[0].values) / 100).toBeCloseTo(1, 1);
  const { values } = stages.at(-1);
  expect(values.indexOf(largest(values))).toBe(128 * 256 + 128);
  expect(largest(values) / 1e4).toBeCloseTo(1, 1);
  expect((await pool.run(clean, (worker, ticket) => worker.shear(ticket, spot))).errorDb).toBeGreaterThan(-13);
  await expect(pool.run(clean, (worker, ticket) => worker.inspect(ticket, { ...spot, lonDeg: 100 }))).rejects.toThrow(
    /never lights/,
  );
});
