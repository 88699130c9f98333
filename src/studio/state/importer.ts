import type { ImportWorker } from '../../workers/import';
import { supervisedWorker } from './worker';

export const importer = supervisedWorker<ImportWorker>(
  () => new Worker(new URL('../../workers/import.ts', import.meta.url), { type: 'module' }),
);
