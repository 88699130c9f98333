import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tileFileName, writeGeoTiff, writeMosaicIndex } from '../formats/geotiff';
import { boxAround, COARSEST_SPACING, FINEST_SPACING, planMosaic, type Box, type Mosaic } from '../imagery/mosaic';
import { InputError } from '../math/errors';
import type { Arguments, Command } from './command';
import { makeFolder } from './files';
import { imagingFlags, withImaging, type ImagingRun } from './imaging-job';

const INDEX = 'mosaic.vrt';

function spacingOf(args: Arguments): number {
  args.required('spacing');
  const spacing = args.number('spacing') ?? NaN;
  if (spacing >= FINEST_SPACING && spacing <= COARSEST_SPACING) return spacing;
  throw new InputError(`--spacing must be between ${FINEST_SPACING} and ${COARSEST_SPACING} metres.`);
}

function boxOf(text: string | undefined): Box | undefined {
  if (text === undefined) return undefined;
  const parts = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const [west, south, east, north] = parts;
  const isSound =
    Math.abs(west) <= 180 && Math.abs(east) <= 180 && west !== east && south >= -90 && north <= 90 && south < north;
  if (parts.length === 4 && isSound) return [west, south, east < west ? east + 360 : east, north];
  throw new InputError(
    `--bbox must be west,south,east,north in degrees, such as 117.0,36.9,117.1,37.0, not "${text}".`,
  );
}

/** Job arrays count from 0 or from 1, so shard 0 and shard N are the same one. */
function shardOf(text = '1/1'): (tile: number) => boolean {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return (tile) => (tile + 1) % count === index % count;
  throw new InputError(`--shard must be I/N with I from 1 to N, such as 2/8, not "${text}".`);
}

/** A reader, or a run that resumes, sees the whole file or none of it. */
function writeWhole(path: string, contents: string | Uint8Array): void {
  const draft = `${path}.${randomUUID()}.part`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}

/** Refuses to mix the tiles of two different images. */
function claimFolder(folder: string, { job, algorithm }: ImagingRun, { raster, tileSize }: Mosaic): void {
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([job.scenario, raster]))
    .digest('hex');
  const path = join(folder, 'image.json');
  if (existsSync(path) && !readFileSync(path, 'utf8').includes(fingerprint)) {
    throw new InputError(
      `${folder} holds an image of another scenario, spacing or box. Give --out another folder, or empty this one.`,
    );
  }
  makeFolder(join(folder, 'tiles'));
  const quantity = 'Simulated sigma zero, as a power ratio';
  writeWhole(
    path,
    `${JSON.stringify({ name: job.scenario.name, quantity, algorithm, index: INDEX, ...raster, tileSize, fingerprint }, undefined, 2)}\n`,
  );
}

/** Lists the tiles that are there, whichever shard made them, and again if another finished meanwhile. */
function writeIndex(folder: string, mosaic: Mosaic, listed = -1): number {
  const present = mosaic.tiles.filter((tile) => existsSync(join(folder, tileFileName(tile))));
  if (present.length === listed) return listed;
  writeWhole(join(folder, INDEX), writeMosaicIndex(mosaic, present));
  return writeIndex(folder, mosaic, present.length);
}

const spoken = (seconds: number) =>
  seconds < 100
    ? `${Math.ceil(seconds)} s`
    : seconds < 6000
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

function progressPrinter(total: number): () => void {
  const start = performance.now();
  let [done, printed] = [0, start];
  return () => {
    const now = performance.now();
    if (++done < total && now - printed < 2000) return;
    printed = now;
    const left = done < total ? `, about ${spoken((((now - start) / 1000) * (total - done)) / done)} left` : '';
    console.error(`${done} of ${total} tiles${left}`);
  };
}

export const imageCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Write the focused swath as GeoTIFF tiles with a mosaic index; run it again to resume',
  flags: {
    spacing: { value: 'M', help: 'Pixel size in metres' },
    bbox: { value: 'W,S,E,N', help: 'Only this box, in degrees' },
    out: { value: 'DIR', help: 'Where to write' },
    shard: { value: 'I/N', help: 'Only share I of N of the tiles; all shards may write to one folder' },
    ...imagingFlags,
  },
  run(args) {
    const [folder, spacing, box, isMine] = [
      args.required('out'),
      spacingOf(args),
      boxOf(args.text('bbox')),
      shardOf(args.text('shard')),
    ];
    return withImaging(args, async (run) => {
      const { job, pool } = run;
      const outlines = await pool.run(job, (worker, ticket) => worker.outlines(ticket));
      const mosaic = planMosaic(outlines, box ?? boxAround(outlines), spacing);
      const missed = () =>
        new InputError(
          `The swath does not reach that box. It lies within ${boxAround(outlines)
            .map((edge) => edge.toFixed(3))
            .join(',')}.`,
        );
      if (mosaic.tiles.length === 0) throw missed();
      claimFolder(folder, run, mosaic);

      const mine = mosaic.tiles.filter((_, i) => isMine(i));
      const wanted = mine.filter((tile) => !existsSync(join(folder, tileFileName(tile))));
      if (wanted.length < mine.length)
        console.error(`Resuming: ${mine.length - wanted.length} tiles are already there`);
      const [queue, tick] = [wanted.values(), progressPrinter(wanted.length)];
      const drain = async () => {
        for (const tile of queue) {
          const values = await pool.run(job, (worker, ticket) => worker.raster(ticket, tile.raster));
          if (!values.every(Number.isNaN))
            writeWhole(join(folder, tileFileName(tile)), writeGeoTiff(values, tile.raster));
          tick();
        }
      };
      // Two for each worker, so that none waits while a tile is written.
      await Promise.all([...pool.workers, ...pool.workers].map(drain));
      const count = writeIndex(folder, mosaic);
      if (count === 0 && mine.length === mosaic.tiles.length) throw missed();
      console.log(`${join(folder, INDEX)}: ${mosaic.raster.width} x ${mosaic.raster.height} pixels in ${count} tiles`);
    });
  },
};
