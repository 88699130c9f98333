import { expect, test } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

let folder;
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'meander-install-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

/** Without the settings that `npm test` passes down, as in a user's own shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(FORCE_COLOR|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

async function installAndUse(source) {
  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--omit=optional', source);
  const meander = join(project, 'node_modules/.bin/meander');
  const result = (name) => JSON.parse(readFileSync(join(project, 'out', name), 'utf8'));

  run(project, meander, 'plan', 'lj2-01', '--out', 'out');
  expect(result('plan.json').coverage).toBe(1);
  run(project, meander, 'quality', 'lj2-01', '--ideal', '--out', 'out');
  expect(result('quality.json').reflectors.map(({ wellFocused }) => wellFocused)).toEqual([true, true, true]);

  for (const part of ['node', 'studio'])
    expect(readFileSync(join(project, 'node_modules/meander/dist', part, 'third-party-notices.txt'), 'utf8')).toMatch(
      /^Natural Earth$[^]*^geotiff \d/m,
    );

  const server = spawn(meander, ['--port', '0'], { cwd: project });
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    const [, script] = /src="\.\/(assets\/[^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(url + script)).headers.get('content-type')).toContain('javascript');
  } finally {
    server.kill();
  }
  return project;
}

test('it installs from its tarball, as a command and as a typed library', async () => {
  const tarball = run('.', 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder)
    .trim()
    .split('\n')
    .at(-1);
  const project = await installAndUse(join(folder, tarball));
  const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/```ts\n([^`]+)```/g)].map(([, text], i) => {
    writeFileSync(
      join(project, `example${i}.ts`),
      `${text}\n// @ts-expect-error The types are real.\nscenario.colour;\n`,
    );
    return `example${i}`;
  });
  const flags = '--strict --skipLibCheck --module nodenext --target es2022 --types node --typeRoots'.split(' ');
  const sources = examples.map((name) => `${name}.ts`);
  run(project, resolve('node_modules/.bin/tsc'), ...flags, resolve('node_modules/@types'), ...sources);
  expect(examples.map((name) => run(project, 'node', `${name}.js`))).toEqual([
    expect.stringMatching(/^1\n.*start 0\.80\n.*middle 0\.80\n.*end 0\.80\n$/),
    '1 ephemeris\n',
    '-13\n',
  ]);
  const startOf = (name) => readFileSync(join(project, name), 'latin1').slice(0, 4);
  expect(['echoes.cphd', 'complex.nitf', 'image.tif'].map(startOf)).toEqual([
    'CPHD',
    'NITF',
    expect.stringMatching(/^II\*|^MM/),
  ]);
});

test('it installs from a git URL', async () => {
  test.setTimeout(400_000);
  const repository = join(folder, 'repository');
  const files = run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n');
  for (const file of files.filter((each) => existsSync(each))) cpSync(file, join(repository, file));
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--quiet',
    '--message',
    'Copy',
  );
  await installAndUse(`git+${pathToFileURL(repository).href}`);
});
