import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { enginePlugins } from './scripts/engine-plugins.js';
import { unimportedEntries } from './scripts/entry-chunks.js';
import { thirdPartyNotices } from './scripts/notices.js';
import { cesiumAssets, contentSecurityPolicy, offlineCache } from './scripts/studio-plugins.js';

const notices = thirdPartyNotices();

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  define: { CESIUM_BASE_URL: JSON.stringify('./cesium/') },
  // The package's own entry adds the widgets, which need `eval` and are not used.
  resolve: { alias: { cesium: '@cesium/engine' } },
  plugins: [
    react(),
    enginePlugins(),
    cesiumAssets(),
    unimportedEntries(),
    notices.write,
    contentSecurityPolicy(),
    offlineCache(),
  ],
  worker: {
    format: 'es',
    plugins: () => [enginePlugins(), unimportedEntries(), notices.gather],
  },
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    chunkSizeWarningLimit: 6000,
    // One chunk for what the entry shares with lazy chunks. Split further, zod's schemas would be made before its setup.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'shell', tags: ['$initial'], test: (id) => !/index\.html$|main\.tsx$/.test(id) }],
        },
      },
    },
  },
});
