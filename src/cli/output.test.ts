import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { meander } from '../testing/command-line';

const root = mkdtempSync(join(tmpdir(), 'meander-output-'));
afterAll(() => rmSync(root, { recursive: true }));

const plan = (folder, ...args) => meander('plan', ...args, '--workers', '1', '--out', join(root, folder));
const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(join(root, folder)).map((name) => [name, readFileSync(join(root, folder, name), 'utf8')]),
  );

test('a folder holds one plan, and keeps what the user put there or edited', async () => {
  await plan('used', 'stripmap', '--export');
  writeFileSync(join(root, 'used/notes.txt'), 'Mine');
  writeFileSync(join(root, 'used/swaths.kml'), 'Edited');
  const { err } = await plan('used', 'spotlight');
  await plan('fresh', 'spotlight');
  expect(Object.keys(contentsOf('used'))).toEqual(
    [...Object.keys(contentsOf('fresh')), 'notes.txt', 'swaths.kml'].sort(),
  );
  expect(contentsOf('used')).toMatchObject({
    'plan.json': contentsOf('fresh')['plan.json'],
    'notes.txt': 'Mine',
    'swaths.kml': 'Edited',
  });
  expect(err).toMatch(/swaths.kml in .* earlier plan/);
});

test('a file of the user’s that has the name of one of the plan’s is not replaced', async () => {
  mkdirSync(join(root, 'own'));
  writeFileSync(join(root, 'own/plan.json'), '{"holiday": true}');
  expect(await plan('own', 'stripmap')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/plan.json, which Meander did not write/),
  });
  expect(contentsOf('own')).toEqual({ 'plan.json': '{"holiday": true}' });
});

test('a folder of the first release, which has no record, is written again', async () => {
  await plan('old', 'stripmap');
  rmSync(join(root, 'old/.meander-files.json'));
  expect((await plan('old', 'spotlight')).status).toBe(0);
});

describe.skipIf(process.platform !== 'linux')('a run that cannot finish', () => {
  const limited = (kilobytes, command) =>
    spawnSync(
      'bash',
      ['-c', `node bin/meander.js --version && ulimit -f ${kilobytes} && node bin/meander.js ${command}`],
      { encoding: 'utf8' },
    );

  test('for want of room leaves the earlier plan whole', async () => {
    await plan('full', 'spotlight');
    const before = contentsOf('full');
    const { status, stderr } = limited(40, `plan stripmap --workers 1 --out ${join(root, 'full')}`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .*\.csv: the file is larger.*Make room/)]);
    expect(contentsOf('full')).toEqual(before);
  });

  test('for want of room leaves no part of a tile', () => {
    const { status, stderr } = limited(
      4,
      `image stripmap --spacing 5 --bbox 32.31,30.958,32.314,30.962 --workers 1 --out ${join(root, 'tiles')}`,
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .*\.tif/)]);
    expect(readdirSync(join(root, 'tiles/tiles'))).toEqual([]);
  });

  test('says that the disk is full, also under its standard output', () =>
    expect(limited('unlimited', 'link stripmap --file > /dev/full')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/the disk is full/),
    }));

  test('by an interrupt leaves no draft', async () => {
    const folder = join(root, 'echoes');
    const flags = [
      '--ideal',
      '--backend',
      'wasm',
      '--bbox',
      '32.28,30.93,32.34,30.99',
      '--out',
      join(folder, 'echoes.cphd'),
    ];
    const child = spawn(process.execPath, ['bin/meander.js', 'echoes', 'stripmap', ...flags], { stdio: 'ignore' });
    await vi.waitUntil(() => existsSync(folder) && readdirSync(folder).length > 0, { timeout: 200_000, interval: 2 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(readdirSync(folder)).toEqual([]);
  }, 240_000);
});
