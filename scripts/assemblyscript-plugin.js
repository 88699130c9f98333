import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

const moduleId = 'virtual:wasm-kernels';
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert'];
const sources = join(root, 'assembly');

async function compile(files) {
  const hash = createHash('sha256').update(flags.join());
  for (const file of files) hash.update(readFileSync(file));
  const cached = join(root, '.cache', `kernels-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);

  const { main } = await import('assemblyscript/asc');
  let binary;
  const messages = [];
  const { error } = await main(['index.ts', '--baseDir', sources, '--outFile', 'kernels.wasm', ...flags], {
    stderr: { write: (text) => messages.push(text) },
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`The WebAssembly kernels do not compile:\n${messages.join('')}`);
  mkdirSync(join(root, '.cache'), { recursive: true });
  // Parallel builds share the cache, so the file appears whole or not at all.
  writeFileSync(`${cached}.${process.pid}`, binary);
  renameSync(`${cached}.${process.pid}`, cached);
  return binary;
}

/** Compiles `assembly/index.ts` and offers the binary, in base64, as the default export of `virtual:wasm-kernels`. */
export function assemblyScript() {
  return {
    name: 'assemblyscript',
    resolveId: (id) => (id === moduleId ? `\0${moduleId}` : undefined),
    async load(id) {
      if (id !== `\0${moduleId}`) return undefined;
      const names = readdirSync(sources, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
      const files = names.sort().map((name) => join(sources, name));
      for (const file of files) this.addWatchFile(file);
      return `export default ${JSON.stringify((await compile(files)).toString('base64'))};`;
    },
  };
}
