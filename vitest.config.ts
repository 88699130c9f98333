import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyscript-plugin.js';
import { directImports } from './scripts/direct-imports-plugin.js';
import { epsgSystems } from './scripts/epsg-plugin.js';
import { highsBinary } from './scripts/highs-plugin.js';
import { outlines } from './scripts/outlines-plugin.js';
import { places } from './scripts/places-plugin.js';

export default defineConfig({
  cacheDir: '.cache/vitest',
  plugins: [assemblyScript(), directImports(), epsgSystems(), highsBinary(), places(), outlines()],
  test: {
    include: ['src/**/*.test.ts'],
    // Dawn cannot be loaded in a worker thread.
    pool: 'forks',
    maxWorkers: 2,
    setupFiles: ['src/testing/setup.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
