import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Finds a program, and failing that installs Debian's packages for it, where that is allowed. */
export function findOrInstall(names, packages) {
  if (onPath(names) || process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return onPath(names);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
  return onPath(names);
}

/** Finds or installs GNU parallel, on which the manual's job arrays are tested. */
export function findParallel() {
  const parallel = findOrInstall(['parallel'], ['parallel']);
  // Another program of that name comes with moreutils.
  if (parallel && spawnSync(parallel, ['--version'], { encoding: 'utf8' }).stdout?.startsWith('GNU')) return;
  if (process.env.CI) throw new Error('There is no GNU parallel on PATH.');
  console.error('There is no GNU parallel on PATH, so its test is skipped.');
}
