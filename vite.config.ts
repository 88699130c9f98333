import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { assemblyScript } from './scripts/assemblyscript-plugin.js';

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react(), assemblyScript()],
  worker: { format: 'es', plugins: () => [assemblyScript()] },
  build: { outDir: 'dist/studio', target: 'es2023', chunkSizeWarningLimit: 6000 },
});
