import { InputError } from '../../math/errors';
import { MAX_ELEVATION_FILE_BYTES, readElevationModel } from '../elevation-model';
import { readExactly, type ByteSource } from './bytes';
import { surfaceOf, type RecordingJob, type RecordingSummary } from './imager';

/** The same job on the ground of an elevation GeoTIFF, and what was assumed in reading that. */
export async function withElevation(
  job: RecordingJob,
  { corners, centre }: RecordingSummary,
  file: ByteSource,
): Promise<{ job: RecordingJob; notes: string[] }> {
  if (file.size > MAX_ELEVATION_FILE_BYTES) {
    throw new InputError(
      `${file.name} is over the limit of ${MAX_ELEVATION_FILE_BYTES / 2 ** 20} MiB. Cut it to the ground round the recording.`,
    );
  }
  const { buffer } = new Uint8Array(await readExactly(file, 0, file.size));
  const { model, notes } = await readElevationModel(buffer, file.name, [corners]);
  return { job: { ...job, elevation: model, heightM: surfaceOf(model, 0).heightAt(centre[0], centre[1]) }, notes };
}
