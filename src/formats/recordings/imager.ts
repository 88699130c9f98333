import { stripCorners } from '../../earth/strip';
import { ecefToLonLat, type LonLat } from '../../earth/wgs84';
import { sceneFocusers } from '../../focus/focusers';
import type { AlgorithmName, OptionalStep } from '../../focus/options';
import { Imager, Shot, type ImagerOptions } from '../../imagery/imager';
import type { Surface } from '../../imagery/raster-ground';
import { InputError } from '../../math/errors';
import { radians } from '../../math/scalar';
import { sceneOf } from '../../recording/recording';
import { modelTerrain } from '../../scenario/model-terrain';
import type { ElevationModel } from '../../scenario/sections/relief';
import type { FileOpener, RecordingFile } from './files';
import { openRecordingFiles } from './open';
import type { OpenedRecording, OpenOptions } from './opened';

export interface RecordingSettings extends Pick<ImagerOptions, 'window' | 'compensatePattern' | 'looks'> {
  readonly algorithm: AlgorithmName;
  readonly autofocus?: boolean;
  readonly without?: readonly OptionalStep[];
}

/** All that focusing a file needs, as plain data for a worker. */
export interface RecordingJob extends OpenOptions {
  readonly name: string;
  readonly files: readonly RecordingFile[];
  readonly settings: RecordingSettings;
  /** The ground's heights, in place of one for all. */
  readonly elevation?: ElevationModel;
}

export interface RecordingSummary extends Omit<OpenedRecording, 'recording'> {
  readonly startUtc: string;
  readonly seconds: number;
  readonly pulses: number;
  readonly carrierHz: number;
  readonly bandwidthHz: number;
  readonly hasBeam: boolean;
  readonly hasChirps: boolean;
  /** Of its scene. */
  readonly centre: LonLat;
  readonly corners: readonly LonLat[];
  readonly lengthM: number;
  readonly widthM: number;
  readonly heightM: number;
}

export function summaryOf({ recording, ...file }: OpenedRecording): RecordingSummary {
  const { startUtc, span, times, carrier, bandwidth, beam, chirps } = recording;
  const scene = sceneOf(recording);
  return {
    ...file,
    startUtc,
    seconds: span.end - span.start,
    pulses: times.length,
    carrierHz: carrier,
    bandwidthHz: bandwidth,
    hasBeam: beam !== undefined,
    hasChirps: chirps !== undefined,
    centre: ecefToLonLat(scene.centre),
    corners: stripCorners(scene).map(ecefToLonLat),
    lengthM: scene.length,
    widthM: scene.width,
    heightM: scene.height,
  };
}

export function surfaceOf(elevation: ElevationModel | undefined, height: number): Surface {
  const terrain = elevation && modelTerrain(elevation, () => height);
  return { isLevel: !terrain, heightAt: (lonDeg, latDeg) => terrain?.(radians(lonDeg), radians(latDeg)) ?? height };
}

/** An imager of stored echoes. */
export class RecordingImager extends Imager {
  readonly summary: RecordingSummary & { readonly resolutionM: number };

  private constructor(
    readonly job: RecordingJob,
    opened: OpenedRecording,
  ) {
    const { settings, elevation } = job;
    const focuser = sceneFocusers[settings.algorithm];
    const shot = new Shot(opened.recording, focuser, settings);
    const { resolution, narrowest, footprints } = shot.swath;
    if (!(resolution > 1e-3 && resolution < narrowest && footprints.every(({ most }) => most < 3e6))) {
      throw new InputError('Its pulses and its beam make no image of any ground. Check its positions, times and beam.');
    }
    super([shot], focuser, settings, surfaceOf(elevation, sceneOf(opened.recording).height));
    this.summary = { ...summaryOf(opened), resolutionM: resolution };
  }

  static async open(job: RecordingJob, openFiles: FileOpener): Promise<RecordingImager> {
    return new RecordingImager(job, await openRecordingFiles(await openFiles(job.files), job));
  }
}
