import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.MEANDER_REFERENCE_DATA;

/** Outside data is not part of the project, so the tests that need it skip themselves without it. */
export const hasReferenceData = folder !== undefined && existsSync(folder);
const referencePath = (name) => join(folder, name);
export const referenceText = (name) => readFileSync(referencePath(name), 'utf8');
