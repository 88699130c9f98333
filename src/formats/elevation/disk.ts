import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { readInput } from '../disk-input';
import type { ReadModel } from './read';
import type { StatedHeights } from './vertical';
import type { WantedGround } from './wanted';

/** An elevation GeoTIFF on the disk, with any mask beside it. */
export async function readElevationFile(
  path: string,
  requests: readonly WantedGround[],
  stated?: StatedHeights,
): Promise<ReadModel> {
  const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('./read');
  const contents = (file: string) => new Uint8Array(readInput(file, MAX_ELEVATION_FILE_BYTES)).buffer;
  const mask = existsSync(`${path}.msk`) ? contents(`${path}.msk`) : undefined;
  return readElevationModel({ name: basename(path), bytes: contents(path), mask }, requests, stated);
}

/** The scenario on the ground of an elevation GeoTIFF, and what was assumed in reading that. */
export async function onElevationFile(
  scenario: Scenario,
  path: string,
  stated?: StatedHeights,
): Promise<{ scenario: Scenario; notes: string[] }> {
  const { model, notes } = await readElevationFile(path, requestsOf(scenario), stated);
  return { scenario: { ...scenario, scene: { ...scenario.scene, relief: model } }, notes };
}
