import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isOutdated, root, run } from './project.js';

const folder = join(root, 'dist/types');

/** The library's types, with the file extensions that Node's own module resolution asks for. */
export function buildDeclarations() {
  if (!isOutdated('dist/types/index.d.ts', ['src'])) return;
  rmSync(folder, { recursive: true, force: true });
  run('npx', ['tsc', '-p', 'tsconfig.library.json']);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((each) =>
    each.endsWith('.d.ts'),
  )) {
    const file = join(folder, name);
    const resolved = (path) => (existsSync(join(dirname(file), `${path}.d.ts`)) ? `${path}.js` : `${path}/index.js`);
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(
        /(from |import\()['"](\.[^'"]*)['"]/g,
        (_, lead, path) => `${lead}'${resolved(path)}'`,
      ),
    );
  }
}
