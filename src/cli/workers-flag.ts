import { InputError } from '../math/errors';
import type { Arguments } from './command';
import { DEFAULT_WORKERS } from './imaging-pool';

const MOST_WORKERS = 256;

export const workersFlag = { workers: { value: 'N', help: `CPU threads (${DEFAULT_WORKERS} here)` } };

export function workersOf(args: Arguments): number {
  const workers = args.number('workers') ?? DEFAULT_WORKERS;
  if (Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS) return workers;
  throw new InputError(`--workers must be a whole number from 1 to ${MOST_WORKERS}.`);
}
