import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const moduleId = 'virtual:highs-binary';

/** The solver's WebAssembly in base64, as the default export of `virtual:highs-binary`, so that it loads alike everywhere. */
export function highsBinary() {
  return {
    name: 'highs-binary',
    resolveId: (id) => (id === moduleId ? `\0${moduleId}` : undefined),
    load(id) {
      if (id !== `\0${moduleId}`) return undefined;
      const binary = readFileSync(join(dirname(createRequire(import.meta.url).resolve('highs')), 'highs.wasm'));
      return `export default "${binary.toString('base64')}";`;
    },
  };
}
