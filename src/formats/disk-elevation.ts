import { basename } from 'node:path';
import { verticesOf } from '../scenario/routes';
import type { Scenario } from '../scenario/scenario';
import { readInput } from './disk-input';

/** The scenario on the ground of an elevation GeoTIFF, and what was assumed in reading that. */
export async function onElevationFile(
  scenario: Scenario,
  path: string,
): Promise<{ scenario: Scenario; notes: string[] }> {
  const { MAX_ELEVATION_FILE_BYTES, readElevationModel } = await import('./elevation-model');
  const { buffer } = new Uint8Array(readInput(path, MAX_ELEVATION_FILE_BYTES));
  const { model, notes } = await readElevationModel(buffer, basename(path), [verticesOf(scenario)]);
  return { scenario: { ...scenario, scene: { ...scenario.scene, relief: model } }, notes };
}
