import { InputError } from '../../math/errors';
import { MAX_ELEVATION_FILE_BYTES, readElevationModel } from '../elevation/read';
import type { StatedHeights } from '../elevation/vertical';
import { readExactly, type ByteSource } from './bytes';
import { surfaceOf, type RecordingJob, type RecordingSummary } from './imager';

/** The same job on the ground of an elevation GeoTIFF, and what was assumed in reading that. */
export async function withElevation(
  job: RecordingJob,
  { corners, centre, heightM }: RecordingSummary,
  file: ByteSource,
  stated?: StatedHeights,
): Promise<{ job: RecordingJob; notes: string[] }> {
  if (file.size > MAX_ELEVATION_FILE_BYTES) {
    throw new InputError(
      `${file.name} is over the limit of ${MAX_ELEVATION_FILE_BYTES / 2 ** 20} MiB. Cut it to the ground round the recording.`,
    );
  }
  const { buffer } = new Uint8Array(await readExactly(file, 0, file.size));
  const scene = { lines: [], points: [], areas: [[corners.map(([lon, lat]): [number, number] => [lon, lat])]] };
  const { model, notes } = await readElevationModel({ name: file.name, bytes: buffer }, [scene], stated);
  return {
    job: { ...job, elevation: model, heightM: surfaceOf(model, heightM).heightAt(centre[0], centre[1]) },
    notes,
  };
}
