import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, statSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../math/errors';
import { causeOf } from './disk-input';
import type { Pieces } from './recordings/write-raw';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const DRAFT = /^(.+)\.[\da-f-]{36}\.part$/;
/** A draft that nothing has written to for this long belongs to a run that was killed. */
const ABANDONED_MILLISECONDS = 3_600_000;

export const draftOf = (path: string): string => `${path}.${randomUUID()}.part`;

/** A refusal for what the system would not write. Any other error is a fault, and stays as it is. */
export function unwritable(path: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const isFull = /^E(NOSPC|DQUOT|FBIG)$/.test(String(error.code));
  return new InputError(
    `Cannot write ${path}: ${causeOf(error)}. ${isFull ? 'Make room, or write elsewhere' : 'Give another path'}.`,
  );
}

export function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // What could not be written mostly cannot be removed either, and the first failure is the one to report.
  }
}

async function sweepDrafts(folder: string, names: readonly string[]): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!names.includes(DRAFT.exec(name)?.[1] ?? '')) continue;
    const written = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - written > ABANDONED_MILLISECONDS) removeQuietly(join(folder, name));
  }
}

/**
 * Writes files into a folder. None takes its name until all are whole, and a failure or an interrupt leaves the folder
 * as it was. Text is asked for only when its turn comes.
 */
export async function writeTogether(
  folder: string,
  files: Readonly<Record<string, Pieces | (() => string)>>,
): Promise<void> {
  const drafts = Object.entries(files).map(([name, contents]) => ({
    path: join(folder, name),
    draft: draftOf(join(folder, name)),
    contents,
  }));
  const discard = () => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off('exit', discard);
    for (const { draft } of drafts) removeQuietly(draft);
  };
  // A listener takes away what a signal does by itself, so it is raised again, unless the program has its own.
  const interrupt = (signal: NodeJS.Signals) => {
    if (process.listenerCount(signal) > 1) return;
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on('exit', discard);
  let current = folder;
  try {
    await mkdir(folder, { recursive: true });
    await sweepDrafts(folder, Object.keys(files));
    for (const { path, draft, contents } of drafts) {
      current = path;
      await writeFile(draft, typeof contents === 'function' ? contents() : contents);
    }
    for (const { path, draft } of drafts) renameSync(draft, (current = path));
  } catch (error) {
    throw unwritable(current, error);
  } finally {
    discard();
  }
}
