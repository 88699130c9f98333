import { ecefToGeodetic, localFrame, lonLatToEcef } from '../../earth/wgs84';
import type { RecordingJob } from '../../formats/recordings/imager';
import type { Spot } from '../../imagery/closeup';
import { maxOf } from '../../math/scalar';
import { dot, subtract } from '../../math/vec3';
import { setImage } from '../image/image-store';
import { pool } from '../image/workers';
import { notify, notifyError } from '../state/notices';
import { useRecording, type OpenRecording } from '../state/recording-store';
import { flyTo, openStep } from '../state/view-store';

/** Behind the tiles in view. */
const FIRST_POINT_PRIORITY = 2.9;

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

/** Adds the brightest point near a spot to those that are measured. */
export async function measureNear(spot: Spot, priority = 0): Promise<void> {
  const asked = current();
  if (!asked) return;
  const position = await pool.run(asked.job, (worker, ticket) => worker.brightest(ticket, spot), {
    priority: () => priority,
  });
  const open = current();
  if (open?.job.files !== asked.job.files) return;
  const place = { name: `Point ${open.places.length + 1}`, position, rcs: open.typicalPower };
  useRecording.setState({ open: { ...open, places: [...open.places, place] } });
  setImage({ reflector: open.places.length });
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
  const [lonDeg, latDeg] = opened.summary.centre;
  // The middle may be unlit, and then the user picks the first point.
  measureNear({ lonDeg, latDeg, pixelM: Infinity }, FIRST_POINT_PRIORITY).catch(() => undefined);
}

export function closeRecording(): void {
  show(undefined);
  setImage({ spot: undefined, reflector: 1 });
  flyTo({ kind: 'swath' });
}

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
