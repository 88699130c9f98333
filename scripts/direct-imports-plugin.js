import { dirname, resolve } from 'node:path';

const NUMERIC =
  /[\\/]src[\\/](math|earth|orbit|radar|compute|recording|focus|planning|ground|simulation|imagery|testing)[\\/]/;

/**
 * Vitest reads every imported name through a getter, at each use, which makes numeric loops several times slower than they
 * are when built. This reads the names of the numeric folders once. No test mocks those.
 */
export const directImports = () => ({
  name: 'direct-imports',
  enforce: 'post',
  transform(code, id) {
    if (!/[\\/]src[\\/].*\.ts$/.test(id) || id.includes('node_modules')) return undefined;
    let count = 0;
    const direct = code.replace(/^import \{([^}\n]+)\} from "(\.[^"]+)";/gm, (whole, names, path) => {
      if (!NUMERIC.test(resolve(dirname(id), path))) return whole;
      const module = `__direct${count++}`;
      return `import * as ${module} from "${path}"; const {${names.replaceAll(' as ', ': ')}} = ${module};`;
    });
    return { code: direct, map: null };
  },
});
