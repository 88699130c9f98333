import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.MEANDER_REFERENCE_DATA;

/** Outside data is not part of the project, so the tests that need it skip themselves without it. */
export const hasReferenceData = folder !== undefined && existsSync(folder);
export const referencePath = (name) => join(folder, name);
export const referenceText = (name) => readFileSync(referencePath(name), 'utf8');

export const referenceRoute = (name) => JSON.parse(referenceText(`${name}.geojson`)).geometry.coordinates;

export function referenceSatellites() {
  const lines = referenceText('sar-satellites.tle').split(/\r?\n/);
  return lines.flatMap((line1, i) =>
    line1.startsWith('1 ') ? [{ name: lines[i - 1].trim(), orbit: { type: 'tle', line1, line2: lines[i + 1] } }] : [],
  );
}
