import { unimportedEntries } from './entry-chunks.js';
import { thirdPartyNotices } from './notices.js';
import { isOutdated, root } from './project.js';

const sources = [
  'src',
  'shaders',
  'assembly',
  'public',
  'scripts',
  'index.html',
  'vite.config.ts',
  'package-lock.json',
];

/** Each Node entry point is one file in `dist/node`, named by its key. */
const nodeEntries = {
  index: 'src/index.ts',
  meander: 'src/cli/main.ts',
  'imaging-thread': 'src/cli/imaging-thread.ts',
  'planning-thread': 'src/cli/planning-thread.ts',
};

/** Bundles each entry for Node, as a file in `outDir` named by its key. */
export async function bundleForNode(entries, outDir) {
  const [{ build }, { enginePlugins }] = await Promise.all([import('vite'), import('./engine-plugins.js')]);
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [enginePlugins(), unimportedEntries(), thirdPartyNotices().write],
    ssr: { noExternal: true, external: ['webgpu'] },
    build: {
      ssr: true,
      outDir,
      target: 'node20',
      rolldownOptions: { input: entries, output: { chunkFileNames: '[name]-[hash].js' } },
    },
  });
}

export async function buildNode() {
  if (isOutdated('dist/node/meander.js', sources)) await bundleForNode(nodeEntries, 'dist/node');
}

export async function buildStudio() {
  if (!isOutdated('dist/studio/index.html', sources)) return;
  console.error('Building the studio...');
  const { build } = await import('vite');
  await build({ root, logLevel: 'error' });
}
