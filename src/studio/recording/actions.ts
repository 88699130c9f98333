import { ecefToGeodetic, localFrame, lonLatToEcef } from '../../earth/wgs84';
import type { RecordingJob } from '../../formats/recordings/imager';
import type { Spot } from '../../imagery/closeup';
import { boxAround, rasterOver } from '../../imagery/mosaic';
import { METRES_PER_DEGREE } from '../../imagery/pixel-grid';
import type { ReflectorQuality } from '../../imagery/quality';
import { isInputError } from '../../math/errors';
import { maxOf } from '../../math/scalar';
import { dot, subtract } from '../../math/vec3';
import type { Reflector } from '../../radar/scatterer';
import { setImage } from '../image/image-store';
import { pool } from '../image/workers';
import { notify, notifyError } from '../state/notices';
import { useRecording, type OpenRecording } from '../state/recording-store';
import { useDocument } from '../state/scenario-store';
import { flyTo, openStep } from '../state/view-store';

/** Behind the tiles in view. */
const FIRST_POINT_PRIORITY = 2.9;
/** The first point is looked for in an image this many pixels tall, among a few places ten times as bright as the usual. */
const SEARCH_PIXELS = 256;
const MOST_CANDIDATES = 6;
const LEAST_CONTRAST = 10;
/** A point's widths against those predicted. */
const SHARPEST = 0.88;
const WIDEST_FIRST = 1.4;

const current = () => useRecording.getState().open;

function show(open: OpenRecording | undefined): void {
  useRecording.setState({ open });
  setImage({ failure: undefined, isPaused: false, tilesMade: 0, tilesFromStorage: 0 });
}

/** Opens a job's files in a worker, which refuses what it cannot read. */
async function read(job: RecordingJob, signal?: AbortSignal): Promise<Omit<OpenRecording, 'places'>> {
  const { summary, typicalPower } = await pool.run(job, (worker, ticket) => worker.survey(ticket), { signal });
  return { job, summary, typicalPower };
}

/** Nothing is sharper than the radar's own response, so a peak that seems to be is a grain of speckle. */
const isPoint = ({ azimuth, range }: ReflectorQuality, widest = Infinity) =>
  [azimuth, range].every(({ irwM, predictedM }) => irwM > SHARPEST * predictedM && irwM < widest * predictedM);

async function brightestNear({ job, typicalPower }: OpenRecording, spot: Spot, priority = 0) {
  const options = { priority: () => priority };
  const position = await pool.run(job, (worker, ticket) => worker.brightest(ticket, spot), options);
  const place = { name: '', position, rcs: typicalPower };
  return { place, quality: await pool.run(job, (worker, ticket) => worker.quality(ticket, place), options) };
}

function addPlace(to: OpenRecording, place: Reflector): void {
  const open = current();
  if (open?.job.files !== to.job.files) return;
  useRecording.setState({
    open: { ...open, places: [...open.places, { ...place, name: `Point ${open.places.length + 1}` }] },
  });
  setImage({ reflector: open.places.length });
}

/** Adds the brightest point near a spot to those that are measured. A miss is said in passing, since the next click mends it. */
export async function measureNear(spot: Spot): Promise<void> {
  const open = current();
  if (!open) return;
  try {
    const { place, quality } = await brightestNear(open, spot);
    if (quality && isPoint(quality)) addPlace(open, place);
    else notify('There is only speckle there, which has no response to measure. Click nearer to a bright point.');
  } catch (error) {
    if (!isInputError(error)) throw error;
    notify(error.message);
  }
}

/** Measures the first of the image's brightest places that is a lone point, if any is. */
async function measureFirstPoint(open: OpenRecording): Promise<void> {
  const options = { priority: () => FIRST_POINT_PRIORITY };
  const box = boxAround(await pool.run(open.job, (worker, ticket) => worker.outlines(ticket), options));
  const pixelM = Math.max(((box[3] - box[1]) * METRES_PER_DEGREE) / SEARCH_PIXELS, open.summary.resolutionM);
  const raster = rasterOver(box, pixelM);
  const powers = await pool.run(open.job, (worker, ticket) => worker.raster(ticket, raster), options);
  const bright = [...powers.keys()]
    .filter((i) => powers[i] > LEAST_CONTRAST * open.typicalPower)
    .sort((a, b) => powers[b] - powers[a]);
  for (const i of bright.slice(0, MOST_CANDIDATES)) {
    if (current()?.job.files !== open.job.files || current()?.places.length !== 0) return;
    const lonDeg = raster.westDeg + ((i % raster.width) + 0.5) * raster.lonStepDeg;
    const latDeg = raster.northDeg - (Math.floor(i / raster.width) + 0.5) * raster.latStepDeg;
    const { place, quality } = await brightestNear(open, { lonDeg, latDeg, pixelM: pixelM / 4 }, FIRST_POINT_PRIORITY);
    if (quality && isPoint(quality, WIDEST_FIRST) && current()?.places.length === 0) return addPlace(open, place);
  }
}

export function showWholeRecording(): void {
  const summary = current()?.summary;
  if (!summary) return;
  const [lon, lat] = summary.centre;
  const position = lonLatToEcef([lon, lat, summary.heightM]);
  const { east, north } = localFrame(ecefToGeodetic(position));
  const [width, height] = [east, north].map(
    (axis) =>
      2.1 * maxOf(summary.corners.map((corner) => Math.abs(dot(subtract(lonLatToEcef(corner), position), axis)))),
  );
  flyTo({ kind: 'image', position: lonLatToEcef([lon, lat]), width, height });
}

export async function openRecording(files: readonly File[], signal: AbortSignal): Promise<void> {
  const name = files.length === 1 ? files[0].name : 'Raw recording';
  const settings = { algorithm: 'subaperture', window: 'none', compensatePattern: true, looks: 1 } as const;
  const opened = await read({ name, files, settings }, signal);
  show({ ...opened, places: [] });
  setImage({ spot: undefined });
  openStep('image');
  showWholeRecording();
  // If none is found, the user picks the first point.
  measureFirstPoint({ ...opened, places: [] }).catch(() => undefined);
}

function forgetRecording(): void {
  show(undefined);
  setImage({ spot: undefined, reflector: 1 });
}

export function closeRecording(): void {
  forgetRecording();
  flyTo({ kind: 'swath' });
}

// Whoever opens another scenario wants its image, which a recording would hide. A lesson only sets the recording aside.
useDocument.subscribe(({ id, isLesson }, before) => {
  const open = current();
  if (!open || id === before.id || isLesson || before.isLesson) return;
  forgetRecording();
  notify(`${open.job.name} was closed, to show this scenario’s image.`);
});

export function changeSettings(change: Partial<RecordingJob['settings']>): void {
  const open = current();
  if (open) show({ ...open, job: { ...open.job, settings: { ...open.job.settings, ...change } } });
}

/** For a change to what is read. If it is refused, the recording stays as it was. */
export async function reopen(change: Partial<RecordingJob>): Promise<void> {
  const open = current();
  if (!open) return;
  try {
    // The survey takes the quick algorithm, whichever the tiles use.
    const job = { ...open.job, ...change };
    const opened = await read({ ...job, settings: { ...job.settings, algorithm: 'subaperture' } });
    if (current()?.job.files === job.files) show({ ...opened, job, places: [] });
  } catch (error) {
    notifyError(error);
  }
}

export async function loadElevation(file: File): Promise<void> {
  const open = current();
  if (!open) return;
  const { job, notes } = await pool.run(open.job, (worker) => worker.elevate(open.job, open.summary, file));
  for (const note of notes) notify(`${file.name}: ${note}`);
  await reopen(job);
}
