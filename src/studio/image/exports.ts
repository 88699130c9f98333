import { strToU8, zipSync } from 'fflate';
import { writeComplexArchive } from '../../formats/complex-archive';
import { tileFileName, writeGeoTiff, writeMosaicIndex } from '../../formats/geotiff';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { mosaicItem, quantityOf, sicdFile, sicdItem } from '../../formats/image-products';
import { ASSETS, STAC_FILE } from '../../formats/stac';
import { planeRuns } from '../../imagery/plane';
import { boxAround, planMosaic, rasterOver, type Box } from '../../imagery/mosaic';
import type { SwathOutline } from '../../imagery/outline';
import { METRES_PER_DEGREE } from '../../imagery/pixel-grid';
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

const MOST_SICD_PIXELS = 4096 ** 2;
const MOST_ECHO_BYTES = 400e6;

const nameOf = (job: ImagingJob) => (isSimulation(job) ? job.scenario.name : job.name.replace(/\.\w+$/, ''));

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
  const box = swathInView(outlines, view);
  const mosaic = planMosaic(outlines, box, spacing);
  if (mosaic.tiles.length > MOST_TILES) {
    throw new InputError(
      `That is ${mosaic.tiles.length} tiles, and the studio exports ${MOST_TILES}. Zoom in, give a larger pixel, or use "meander image".`,
    );
  }
  const { source, facts } = await pool.run(job, (worker, ticket) => worker.provenance(ticket, box), { signal });
  const files: Record<string, Uint8Array> = {};
  let done = 0;
  await Promise.all(
    mosaic.tiles.map(async (tile) => {
      const values = await pool.run(job, (worker, ticket) => worker.raster(ticket, tile.raster), { signal });
      if (!values.every(Number.isNaN)) files[tileFileName(tile)] = writeGeoTiff(values, tile.raster, source.credit);
      onProgress(++done / mosaic.tiles.length);
    }),
  );
  const written = mosaic.tiles.filter((tile) => tileFileName(tile) in files);
  if (written.length === 0) throw outsideSwath();
  files[ASSETS.mosaic.href] = strToU8(writeMosaicIndex(mosaic, written, quantityOf(source), source.credit));
  files[STAC_FILE] = strToU8(mosaicItem(source, facts, mosaic.raster, spacing));
  download(fileNameOf(`${nameOf(job)} image`, 'zip'), zipSync(files, { level: 0 }), 'application/zip');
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
  download(fileNameOf(`${nameOf(job)} complex`, 'zip'), writeComplexArchive(raster, pixels, echoes), 'application/zip');
}

async function boxInView({ job, view, signal }: ExportRequest): Promise<Box> {
  return swathInView(await pool.run(job, (worker, ticket) => worker.outlines(ticket), { signal }), view);
}

export async function exportSicd(request: ExportRequest): Promise<void> {
  const { job, spacing, signal, onProgress } = request;
  const box = await boxInView(request);
  const plane = await pool.run(job, (worker, ticket) => worker.plane(ticket, box, spacing), { signal });
  if (plane.axes[0].pixels * plane.axes[1].pixels > MOST_SICD_PIXELS) {
    throw new InputError(
      'That is more than 4096 × 4096 complex pixels. Zoom in, or use the command line with --format sicd.',
    );
  }
  const { source, facts } = await pool.run(job, (worker, ticket) => worker.provenance(ticket, box, plane.shot), {
    signal,
  });
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const file = sicdFile(
    plane,
    source,
    (rows) => pool.run(job, (worker, ticket) => worker.planeRows(ticket, plane, rows), { signal }),
    pool.workers.length,
  );
  for await (const piece of file) onProgress(pieces.push(piece) / (planeRuns(plane).length + 2));
  const files = {
    [ASSETS.sicd.href]: new Uint8Array(await new Blob(pieces).arrayBuffer()),
    [STAC_FILE]: strToU8(sicdItem(source, facts, plane)),
  };
  download(fileNameOf(`${nameOf(job)} sicd`, 'zip'), zipSync(files, { level: 0 }), 'application/zip');
}

async function exportEchoes(request: ExportRequest, format: 'cphd' | 'raw'): Promise<void> {
  const { job, signal } = request;
  const box = await boxInView(request);
  const file = await pool.run(
    job,
    (worker, ticket) => worker.echoFile(ticket, { box, mostBytes: MOST_ECHO_BYTES }, format),
    { signal },
  );
  download(fileNameOf(`${nameOf(job)} echoes`, format === 'cphd' ? 'cphd' : 'zip'), file);
}

export const exportCphd = (request: ExportRequest): Promise<void> => exportEchoes(request, 'cphd');
export const exportRaw = (request: ExportRequest): Promise<void> => exportEchoes(request, 'raw');
