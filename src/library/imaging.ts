import { basename } from 'node:path';
import type { BackendChoice } from '../compute/open';
import { lonLatToEcef, type LonLat } from '../earth/wgs84';
import { mostEchoBytes, saveEchoes, writePieces } from '../formats/disk-output';
import { writeGeoTiff } from '../formats/geotiff';
import { mosaicItem, sicdFile, sicdItem } from '../formats/image-products';
import { openOnDisk } from '../formats/recordings/disk';
import type { RecordingFile } from '../formats/recordings/files';
import { RecordingImager, type RecordingSettings } from '../formats/recordings/imager';
import type { OpenOptions } from '../formats/recordings/opened';
import { checkedMap, openMap } from '../formats/tiles/any-map';
import { idealised, simulationJobOf } from '../imagery/job';
import { boxAround, COARSEST_SPACING, FINEST_SPACING, rasterOver, type Box } from '../imagery/mosaic';
import { outlineOf } from '../imagery/outline';
import { planeOver, renderPlane } from '../imagery/plane';
import { measureReflector, type ReflectorQuality } from '../imagery/quality';
import type { Raster } from '../imagery/pixel-grid';
import { renderRaster } from '../imagery/raster';
import { recordBox } from '../imagery/record-box';
import { onDevice } from '../imagery/resilient-device';
import { SimulatedImager } from '../imagery/simulated';
import { ghostsAt, type TracedGhost } from '../imagery/trace-ghosts';
import { InputError } from '../math/errors';
import type { Plan } from '../planning/plan';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { provenanceOf } from '../workers/provenance';

/** Echoes that can be focused: a recording's, or a plan's. */
export type Echoes = RecordingImager | SimulatedImager;

export interface ComputeOptions {
  readonly backend?: BackendChoice;
}

export interface ImageOptions extends ComputeOptions {
  readonly spacingM: number;
  /** By default, all that is lit. */
  readonly box?: Box;
}

export interface RenderedImage {
  readonly raster: Raster;
  /** Row by row from the north-west corner; NaN where nothing is lit. */
  readonly power: Float32Array;
  /** A STAC item, as text. */
  readonly item: string;
  /** Whom the ground's map must be credited to, if it has one. */
  readonly credit?: string;
}

/** Larger images are for the command line, which writes them tile by tile. */
const MOST_PIXELS = 4096 ** 2;

function boxFor(echoes: Echoes, { spacingM, box }: ImageOptions): Box {
  if (!(spacingM >= FINEST_SPACING && spacingM <= COARSEST_SPACING)) {
    throw new InputError(`spacingM must be between ${FINEST_SPACING} and ${COARSEST_SPACING} metres.`);
  }
  if (box && !(box[0] < box[2] && box[1] < box[3]))
    throw new InputError('box must be west, south, east and north, in degrees.');
  return box ?? boxAround(echoes.shots.map(({ swath }) => outlineOf(swath)));
}

/** Opens a CPHD file or a raw recording. Its samples stay where they are until they are focused. */
export function openRecording(
  file: RecordingFile,
  options: OpenOptions & Partial<RecordingSettings> = {},
): Promise<RecordingImager> {
  const {
    algorithm = 'subaperture',
    window = 'none',
    compensatePattern = true,
    looks = 1,
    autofocus = false,
    without,
    ...reading
  } = options;
  const name = typeof file === 'string' ? basename(file) : 'recording';
  const settings = { algorithm, window, compensatePattern, looks, autofocus, without };
  return RecordingImager.open({ ...reading, name, files: [file], settings }, openOnDisk);
}

/** The echoes of a plan, which are simulated as they are needed. `map` is a folder of vector tiles, or a TileJSON. */
export async function simulateEchoes(
  scenario: Scenario,
  plan: Plan,
  { ideal = false, map }: { readonly ideal?: boolean; readonly map?: string } = {},
): Promise<SimulatedImager> {
  if (plan.acquisitions.length === 0)
    throw new InputError('The plan has no acquisition to simulate. Its problems say why.');
  const checked = parseScenario(scenario);
  return SimulatedImager.open(
    simulationJobOf(ideal ? idealised(checked) : checked, plan),
    await openMap(await checkedMap(map)),
  );
}

/** The complex chip round a place, and the response that it holds. Nothing if the place is never lit. */
export function focusAt(
  echoes: Echoes,
  [lon, lat, height]: LonLat,
  options: ComputeOptions = {},
): Promise<ReflectorQuality | undefined> {
  const position = lonLatToEcef([lon, lat, height ?? echoes.surface.heightAt(lon, lat)]);
  return onDevice(options.backend ?? 'auto', (runner) =>
    measureReflector(echoes, runner, { name: `${lon}, ${lat}`, position, rcs: 1 }),
  );
}

/** The ghosts at a place in a plan's image, the strongest first, each with the place that it comes from. */
export const traceGhosts = (echoes: SimulatedImager, [lonDeg, latDeg]: LonLat): Promise<TracedGhost[]> =>
  ghostsAt(echoes, { lonDeg, latDeg, pixelM: 0 });

export async function renderImage(echoes: Echoes, options: ImageOptions): Promise<RenderedImage> {
  const box = boxFor(echoes, options);
  const raster = rasterOver(box, options.spacingM);
  if (raster.width * raster.height > MOST_PIXELS)
    throw new InputError('That is more than 4096 x 4096 pixels. Give a smaller box or a larger spacingM.');
  const power = await onDevice(options.backend ?? 'auto', (runner) => renderRaster(echoes, runner, raster));
  const { source, facts } = provenanceOf(echoes, box);
  return { raster, power, item: mosaicItem(source, facts, raster, options.spacingM, 'geotiff'), credit: source.credit };
}

export const imageToGeoTiff = ({ power, raster, credit }: RenderedImage): Uint8Array =>
  writeGeoTiff(power, raster, credit);

/** Writes complex pixels as a SICD, and resolves to its STAC item. */
export async function writeSicd(echoes: Echoes, path: string, options: ImageOptions): Promise<string> {
  const box = boxFor(echoes, options);
  const plane = planeOver(echoes, box, options.spacingM);
  const { source, facts } = provenanceOf(echoes, box, plane.shot);
  await onDevice(options.backend ?? 'auto', (runner) =>
    writePieces(
      path,
      sicdFile(plane, source, (rows) => renderPlane(echoes, runner, plane, rows)),
    ),
  );
  return sicdItem(source, facts, plane, basename(path));
}

/** Writes the simulated echoes of a box: as CPHD if the path ends in `.cphd`, and otherwise as a raw recording. */
export const writeEchoes = (
  echoes: SimulatedImager,
  path: string,
  options: ComputeOptions & { readonly box: Box },
): Promise<void> =>
  onDevice(options.backend ?? 'auto', async (runner) =>
    saveEchoes(runner, await recordBox(echoes, runner, { box: options.box, mostBytes: mostEchoBytes(path) }), path),
  );
