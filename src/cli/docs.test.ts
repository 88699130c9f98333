import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseLesson } from '../studio/lessons/lesson';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n([^\`]+)\`\`\``, 'g'))].map(([, block]) => block);
const folder = mkdtempSync(join(tmpdir(), 'meander-docs-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The README's two commands start the server and this very suite.
test.each(pages.slice(1).filter((page) => blocksOf(page, 'sh').length > 0))('the commands of %s run', (page) => {
  const script = `set -e\nmeander() { node "${resolve('bin/meander.js')}" "$@"; }\n${blocksOf(page, 'sh').join('\n')}`;
  expect(() =>
    execFileSync('sh', ['-c', script], { cwd: mkdtempSync(join(folder, 'page-')), stdio: 'pipe' }),
  ).not.toThrow();
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = links.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the teacher’s guide shows a valid lesson', () => {
  expect(parseLesson(JSON.parse(blocksOf('docs/teachers-guide.md', 'json')[0])).pages).toHaveLength(1);
});
