import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TILE } from '../bench/imaging';
import type { BenchResult } from '../bench/workload';
import { InputError } from '../math/errors';

const IMAGES: Record<string, readonly string[]> = {
  'meander image lj2-01 at 20 m': ['--spacing', '20'],
  'meander image lj2-01 at 0.6 m': ['--spacing', '0.6', '--bbox', '117.040,37.010,117.060,37.025'],
};
export const IMAGE_COMMANDS = Object.keys(IMAGES);
export const ofOther = (name: string): string => `${name}, the other release`;

function runMeander(program: string, args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { encoding: 'utf8' });
  if (status !== 0)
    throw new InputError(`${program} failed: ${stderr.trim().split('\n').at(-1)}. Run "npm ci" in its checkout.`);
  return stdout;
}

/** The program of another checkout, once it is built. */
export function programIn(checkout: string): string {
  const program = join(checkout, 'bin', 'meander.js');
  if (!existsSync(program))
    throw new InputError(`There is no ${program}. Give --against the folder of a checkout of Meander.`);
  runMeander(program, ['--help']);
  return program;
}

function secondsOf(program: string, flags: readonly string[]): number {
  const out = mkdtempSync(join(tmpdir(), 'meander-bench-'));
  try {
    const start = performance.now();
    runMeander(program, ['image', 'lj2-01', ...flags, '--backend', 'wasm', '--workers', '1', '--out', out]);
    return (performance.now() - start) / 1000;
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** Whole commands, from the start of the process to its end: the quicker of two turns, in which the programs alternate. */
export function timeImageCommand(name: string, other?: string): BenchResult[] {
  const programs = other ? [process.argv[1], other] : [process.argv[1]];
  const turns = [0, 1].map(() => programs.map((program) => secondsOf(program, IMAGES[name])));
  return programs.map((_, i) => ({
    name: i === 0 ? name : ofOther(name),
    backend: 'wasm',
    seconds: Math.min(turns[0][i], turns[1][i]),
    note: 'one worker; starting and planning included',
  }));
}

/** The other release's own measure of a tile. */
export function timeOthersTile(other: string): BenchResult[] {
  const results = JSON.parse(
    runMeander(other, ['bench', '--backend', 'wasm', '--only', TILE, '--json']),
  ) as BenchResult[];
  return results.map(({ backend, seconds }) => ({ name: ofOther(TILE), backend, seconds }));
}
