import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { assemblyScript } from './scripts/assemblyscript-plugin.js';
import { epsgSystems } from './scripts/epsg-plugin.js';
import { cesiumAssets, contentSecurityPolicy, offlineCache, places } from './scripts/studio-plugins.js';

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  define: { CESIUM_BASE_URL: JSON.stringify('./cesium/') },
  // The package's own entry adds the widgets, which need `eval` and are not used.
  resolve: { alias: { cesium: '@cesium/engine' } },
  plugins: [
    react(),
    assemblyScript(),
    epsgSystems(),
    cesiumAssets(),
    places(),
    contentSecurityPolicy(),
    offlineCache(),
  ],
  worker: { format: 'es', plugins: () => [assemblyScript(), epsgSystems()] },
  build: { outDir: 'dist/studio', target: 'es2023', chunkSizeWarningLimit: 6000 },
});
