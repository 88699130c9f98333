import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { pictures } from '../../scripts/pictures/list.js';

const BIBLIOGRAPHY = 'docs/bibliography.md';

const filesIn = (folder, kind) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${String(name).replaceAll('\\', '/')}`)
    .filter((file) => kind.test(file));
const pages = ['README.md', ...filesIn('docs', /\.md$/)];
const code = ['src', 'assembly', 'shaders'].flatMap((folder) => filesIn(folder, /\.(tsx?|wgsl)$/));
const found = (file, pattern) => [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, match]) => match);
const distinct = (values) => [...new Set<string>(values)].sort();

test('every citation is in the bibliography, and every entry is cited', () => {
  const citing = [...pages, ...code].filter((file) => file !== BIBLIOGRAPHY);
  const cited = citing.flatMap((file) => found(file, /\[([A-Z][A-Za-z]+-[A-Za-z\d]{3,})[\],]/g));
  expect(distinct(cited)).toEqual(found(BIBLIOGRAPHY, /^\| `(\S+)`/gm).sort());
});

test('the code gives no equation’s number without its work', () => {
  expect(code.filter((file) => found(file, /\b(equations? \(?\d+)/gi).length > 0)).toEqual([]);
});

test('the manual shows just the pictures that the script makes for it', () => {
  const made = Object.keys(pictures).filter((file) => file.startsWith('docs/'));
  const shown = pages.flatMap((page) =>
    found(page, /!\[[^\]]+\]\(([^)]+)\)/g).map((path) => posix.join(posix.dirname(page), path)),
  );
  expect(distinct(shown)).toEqual(distinct(made));
  expect(filesIn('docs/pictures', /./).sort()).toEqual(distinct(made));
  expect(Object.keys(pictures).filter((file) => !existsSync(file))).toEqual([]);
});
