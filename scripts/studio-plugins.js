import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import sirv from 'sirv';

const require = createRequire(import.meta.url);
const cesiumBuild = join(dirname(require.resolve('cesium/package.json')), 'Build/Cesium');

/** The files that Cesium fetches at run time, served under `cesium/`. */
export function cesiumAssets() {
  const needed = [
    'Workers',
    'Assets/approximateTerrainHeights.json',
    'Assets/Images',
    'Assets/Textures/NaturalEarthII',
  ];
  return {
    name: 'cesium-assets',
    configureServer: (server) => void server.middlewares.use('/cesium', sirv(cesiumBuild)),
    writeBundle({ dir }) {
      for (const path of needed) cpSync(join(cesiumBuild, path), join(dir, 'cesium', path), { recursive: true });
    },
  };
}

/**
 * In the page itself, since a static host may not allow headers. Cesium and the charts set inline styles. The page
 * contacts no other host: its workers do, when the user asks, and a page's policy does not bind them.
 */
export function contentSecurityPolicy() {
  const content = [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content }, injectTo: 'head-prepend' },
    ],
  };
}

/** Writes the service worker, with the list of every built file and a hash that changes with any of them. */
export function offlineCache() {
  return {
    name: 'offline-cache',
    apply: 'build',
    writeBundle: {
      order: 'post',
      sequential: true,
      handler({ dir }) {
        const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' });
        const files = paths.filter((path) => statSync(join(dir, path)).isFile()).sort();
        const hash = files.reduce((sum, file) => sum.update(readFileSync(join(dir, file))), createHash('sha256'));
        const urls = ['./', ...files.map((file) => file.replaceAll('\\', '/'))];
        const header = `const RELEASE = '${hash.digest('hex').slice(0, 12)}';\nconst FILES = ${JSON.stringify(urls)};\n`;
        writeFileSync(
          join(dir, 'service-worker.js'),
          header + readFileSync(new URL('service-worker.js', import.meta.url), 'utf8'),
        );
      },
    },
  };
}
