import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { meander as inProcess } from '../testing/command-line';
import { listFinished } from './shards';

const root = mkdtempSync(join(tmpdir(), 'meander-arrays-'));
afterAll(() => rmSync(root, { recursive: true }));
const [withParallel, withSlurm] = [...readFileSync('docs/command-line.md', 'utf8').matchAll(/```bash\n(.+?)```/gs)].map(
  ([, block]) => block,
);
const hasParallel = spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout?.startsWith('GNU');

function shell(script, settings) {
  const env = {
    ...process.env,
    ...settings,
    PARALLEL_HOME: root,
    PATH: [join(root, 'bin'), process.env.PATH].join(delimiter),
  };
  return execFileSync('sh', ['-ec', script], { cwd: root, env, encoding: 'utf8', stdio: 'pipe' });
}

const bytesOf = (...path) => readFileSync(join(root, ...path));

test.skipIf(!hasParallel)('the manual’s shards, run at once by GNU parallel, give what one run does', () => {
  mkdirSync(join(root, 'bin'));
  symlinkSync(resolve('bin/meander.js'), join(root, 'bin/meander'));
  const printed = shell(withParallel, { PARALLEL: '--jobs 3' });
  expect(printed.match(/^Place \d/gm).sort()).toEqual(['Place 1', 'Place 2']);
  const tiles = readdirSync(join(root, 'swath/tiles'));
  expect(tiles).toHaveLength(4);
  expect(
    String(bytesOf('swath/mosaic.vrt'))
      .match(/r\d_c\d.tif/g)
      .sort(),
  ).toEqual(tiles);

  const [focus] = /meander focus.*(?=--shard)/s.exec(withParallel);
  shell(`${focus} --out whole`);
  const files = readdirSync(join(root, 'whole'), { recursive: true }).filter((name) => name.includes('.'));
  expect(files).toEqual(expect.arrayContaining(['quality.json', 'chip-2.npy', 'mosaic.vrt', 'tiles/r1_c1.tif']));
  expect(files.filter((name) => !bytesOf('whole', name).equals(bytesOf('focused', name)))).toEqual([]);
});

test('the manual’s Slurm script gives each task its shard, with flags that the commands have', async () => {
  const calls = shell(`meander() { echo "$@"; }\n${withSlurm}`, { SLURM_ARRAY_TASK_ID: '7', SLURM_CPUS_PER_TASK: '4' });
  const [, tasks] = /--array=1-(\d+)/.exec(withSlurm);
  for (const command of ['image', 'focus']) {
    const [call] = new RegExp(`^${command} .*`, 'm').exec(calls);
    const { out: help } = await inProcess(command, '--help');
    expect(call).toContain(`--shard 7/${tasks} --workers 4`);
    for (const flag of call.match(/--\S+/g)) expect(help).toContain(`${flag} `);
  }
});

test('a list is written again if another shard finishes meanwhile', () => {
  const finished = ['mine'];
  const written = [];
  listFinished(
    () => [...finished],
    (list) => written.push(list) === 1 && finished.push('theirs'),
  );
  expect(written).toEqual([['mine'], ['mine', 'theirs']]);
});
