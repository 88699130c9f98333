import { strToU8, zipSync } from 'fflate';
import { writeComplexArchive } from '../../formats/complex-archive';
import { tileFileName, writeGeoTiff, writeMosaicIndex } from '../../formats/geotiff';
import type { ImagingJob } from '../../imagery/job';
import { boxAround, planMosaic, rasterOver, type Box } from '../../imagery/mosaic';
import type { SwathOutline } from '../../imagery/outline';
import { METRES_PER_DEGREE } from '../../imagery/raster';
import { InputError, isInputError } from '../../math/errors';
import { download, fileNameOf } from '../ui/download';
import { pool } from './workers';

export interface ExportRequest {
  readonly job: ImagingJob;
  readonly view: Box;
  readonly spacing: number;
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

/** A megabyte each, all held until they are saved. */
const MOST_TILES = 200;
const MOST_COMPLEX_PIXELS = 2048 ** 2;

const outsideSwath = () => new InputError('The swath is not in view. Move the globe to it, and export again.');

function swathInView(outlines: readonly SwathOutline[], view: Box): Box {
  const swath = boxAround(outlines);
  const turn = 360 * Math.round((swath[0] + swath[2] - view[0] - view[2]) / 720);
  const box = [
    Math.max(swath[0], view[0] + turn),
    Math.max(swath[1], view[1]),
    Math.min(swath[2], view[2] + turn),
    Math.min(swath[3], view[3]),
  ] as const;
  if (box[0] < box[2] && box[1] < box[3]) return box;
  throw outsideSwath();
}

export async function exportGeoTiff({ job, view, spacing, signal, onProgress }: ExportRequest): Promise<void> {
  const outlines = await pool.run(job, (worker, ticket) => worker.outlines(ticket), { signal });
  const mosaic = planMosaic(outlines, swathInView(outlines, view), spacing);
  if (mosaic.tiles.length > MOST_TILES) {
    throw new InputError(
      `That is ${mosaic.tiles.length} tiles, and the studio exports ${MOST_TILES}. Zoom in, give a larger pixel, or use "meander image".`,
    );
  }
  const files: Record<string, Uint8Array> = {};
  let done = 0;
  await Promise.all(
    mosaic.tiles.map(async (tile) => {
      const values = await pool.run(job, (worker, ticket) => worker.raster(ticket, tile.raster), { signal });
      if (!values.every(Number.isNaN)) files[tileFileName(tile)] = writeGeoTiff(values, tile.raster);
      onProgress(++done / mosaic.tiles.length);
    }),
  );
  const written = mosaic.tiles.filter((tile) => tileFileName(tile) in files);
  if (written.length === 0) throw outsideSwath();
  files['mosaic.vrt'] = strToU8(writeMosaicIndex(mosaic, written));
  download(fileNameOf(`${job.scenario.name} image`, 'zip'), zipSync(files, { level: 0 }), 'application/zip');
}

export async function exportComplex({ job, view, spacing, signal, onProgress }: ExportRequest): Promise<void> {
  const outlines = await pool.run(job, (worker, ticket) => worker.outlines(ticket), { signal });
  const raster = rasterOver(swathInView(outlines, view), spacing);
  const excess = (raster.width * raster.height) / MOST_COMPLEX_PIXELS;
  if (excess > 1) {
    const least = (1.05 * raster.latStepDeg * METRES_PER_DEGREE * Math.sqrt(excess)).toPrecision(2);
    throw new InputError(
      `That is more than 2048 × 2048 complex pixels. Zoom in, or give a pixel of at least ${Number(least)} m.`,
    );
  }
  const pixels = await pool.run(job, (worker, ticket) => worker.complex(ticket, raster), { signal });
  if (pixels.every((value) => value === 0)) throw outsideSwath();
  onProgress(0.8);
  const echoes = await pool
    .run(job, (worker, ticket) => worker.echoes(ticket, raster), { signal })
    .catch((error: unknown) => {
      if (isInputError(error))
        throw new InputError(
          'Echoes are saved for the middle of the view, which the beam does not light. Centre the view on the swath.',
        );
      throw error;
    });
  download(
    fileNameOf(`${job.scenario.name} complex`, 'zip'),
    writeComplexArchive(raster, pixels, echoes),
    'application/zip',
  );
}
