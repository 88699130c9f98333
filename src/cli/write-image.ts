import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writePieces } from '../formats/disk-output';
import { tileFileName, writeGeoTiff, writeMosaicIndex } from '../formats/geotiff';
import { mosaicItem, quantityOf, sicdFile, sicdItem } from '../formats/image-products';
import { ASSETS, STAC_FILE, type ImageSource } from '../formats/stac';
import { missedBox } from '../imagery/box-area';
import { boxAround, planMosaic, type Box, type Mosaic } from '../imagery/mosaic';
import type { SwathOutline } from '../imagery/outline';
import { planeRuns } from '../imagery/plane';
import { InputError } from '../math/errors';
import { makeFolder, writeWhole } from './files';
import type { ImageOrder } from './image-flags';
import type { ImagingRun } from './imaging-job';
import { progressPrinter } from './progress';
import { isInShard, listFinished } from './shards';

const INDEX = ASSETS.mosaic.href;
/** Beyond this many samples to a resolution cell, a SICD's checkers call it wasteful. */
const MOST_OVERSAMPLING = 2.2;

/** A loop, because `some` would take longer over a tile than writing it does. */
function holdsImage(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) return true;
  return false;
}

/** Refuses to mix the tiles of two different images. */
function claimFolder(
  folder: string,
  { identity, algorithm }: ImagingRun,
  source: ImageSource,
  { raster, tileSize }: Mosaic,
): void {
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([identity, raster]))
    .digest('hex');
  const path = join(folder, 'image.json');
  if (existsSync(path) && !readFileSync(path, 'utf8').includes(fingerprint)) {
    throw new InputError(
      `${folder} holds an image of another ${source.isSimulated ? 'scenario' : 'recording'}, spacing or box. Give --out another folder, or empty this one.`,
    );
  }
  makeFolder(join(folder, 'tiles'));
  const claim = {
    name: source.name,
    quantity: quantityOf(source),
    algorithm,
    index: INDEX,
    ...raster,
    tileSize,
    fingerprint,
  };
  writeWhole(path, `${JSON.stringify(claim, undefined, 2)}\n`);
}

async function writeMosaic(
  run: ImagingRun,
  { folder, spacing, shard }: ImageOrder,
  outlines: readonly SwathOutline[],
  box: Box,
): Promise<void> {
  const { job, pool } = run;
  const mosaic = planMosaic(outlines, box, spacing);
  if (mosaic.tiles.length === 0) throw missedBox(boxAround(outlines));
  const { source, facts } = await pool.run(job, (worker, ticket) => worker.provenance(ticket, box));
  claimFolder(folder, run, source, mosaic);

  const mine = mosaic.tiles.filter((_, i) => isInShard(shard, i));
  const wanted = mine.filter((tile) => !existsSync(join(folder, tileFileName(tile))));
  if (wanted.length < mine.length) console.error(`Resuming: ${mine.length - wanted.length} tiles are already there`);
  const queue = wanted.values();
  const tick = progressPrinter(wanted.length, 'tiles');
  let hasEchoes = source.isSimulated;
  const drain = async () => {
    for (const tile of queue) {
      const values = await pool.run(job, (worker, ticket) => worker.raster(ticket, tile.raster));
      hasEchoes ||= values.some((power) => power > 0);
      if (holdsImage(values))
        writeWhole(join(folder, tileFileName(tile)), writeGeoTiff(values, tile.raster, source.credit));
      tick();
    }
  };
  // Two for each worker, so that none waits while a tile is written.
  await Promise.all([...pool.workers, ...pool.workers].map(drain));
  const { length: count } = listFinished(
    () => mosaic.tiles.filter((tile) => existsSync(join(folder, tileFileName(tile)))),
    (present) => writeWhole(join(folder, INDEX), writeMosaicIndex(mosaic, present, quantityOf(source), source.credit)),
  );
  if (count === 0 && mine.length === mosaic.tiles.length) throw missedBox(boxAround(outlines));
  if (!hasEchoes && wanted.length === mosaic.tiles.length)
    throw new InputError(
      'The image is black: the samples that hold this ground are all zero. Choose another box or channel, or copy the recording again.',
    );
  writeWhole(join(folder, STAC_FILE), mosaicItem(source, facts, mosaic.raster, spacing));
  console.log(`${join(folder, INDEX)}: ${mosaic.raster.width} x ${mosaic.raster.height} pixels in ${count} tiles`);
}

async function writeSicd(
  { job, pool }: ImagingRun,
  { folder, spacing, acquisition }: ImageOrder,
  box: Box,
): Promise<void> {
  if (existsSync(join(folder, INDEX)))
    throw new InputError(`${folder} holds a mosaic and its ${STAC_FILE}. Give --out another folder.`);
  const plane = await pool.run(job, (worker, ticket) => worker.plane(ticket, box, spacing, acquisition));
  const { source, facts } = await pool.run(job, (worker, ticket) => worker.provenance(ticket, box, plane.shot));
  const oversampling = Math.max(...plane.axes.map(({ band }) => 1 / (band * spacing)));
  if (oversampling > MOST_OVERSAMPLING) {
    const suited = (spacing * oversampling) / 2;
    console.error(
      `Warning: that is ${oversampling.toFixed(1)} pixels to a cell, and checkers expect at most ${MOST_OVERSAMPLING}. Try --spacing ${suited.toPrecision(2)}.`,
    );
  }
  makeFolder(folder);
  const tick = progressPrinter(planeRuns(plane).length, 'runs of rows');
  const path = join(folder, ASSETS.sicd.href);
  const pieces = sicdFile(
    plane,
    source,
    (rows) => pool.run(job, (worker, ticket) => worker.planeRows(ticket, plane, rows)).finally(tick),
    2 * pool.workers.length,
  );
  await writePieces(path, pieces);
  writeWhole(join(folder, STAC_FILE), sicdItem(source, facts, plane));
  console.log(`${path}: ${plane.axes.map(({ pixels }) => pixels).join(' x ')} complex pixels`);
}

export async function writeImage(run: ImagingRun, order: ImageOrder): Promise<void> {
  const outlines = await run.pool.run(run.job, (worker, ticket) => worker.outlines(ticket));
  const box = order.box ?? boxAround(outlines);
  return order.format === 'sicd' ? writeSicd(run, order, box) : writeMosaic(run, order, outlines, box);
}
