import { defineConfig } from 'vitest/config';
import { enginePlugins } from './scripts/engine-plugins.js';
import { directImports } from './scripts/direct-imports-plugin.js';

export default defineConfig({
  cacheDir: '.cache/vitest',
  plugins: [enginePlugins(), directImports()],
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
