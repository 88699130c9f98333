import { InputError } from '../math/errors';
import type { Arguments } from './command';

/** One of `count` runs that share the work of one command. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const UNSHARDED: Shard = { index: 1, count: 1 };

export function shardOf(args: Arguments): Shard {
  const text = args.text('shard');
  if (text === undefined) return UNSHARDED;
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard must be I/N with I from 1 to N, such as 2/8, not "${text}".`);
}

/** Job arrays count from 0 or from 1, so shard 0 and shard N are the same one. Items count from 0. */
export const isInShard = ({ index, count }: Shard, item: number): boolean => (item + 1) % count === index % count;

/**
 * Writes the list of what is finished, whichever shard made it, and again if more was finished meanwhile. So the last
 * list written is whole, in whatever order the shards end.
 */
export function listFinished<Item>(find: () => Item[], write: (finished: Item[]) => void): Item[] {
  for (let finished = find(); ;) {
    write(finished);
    const now = find();
    if (now.length === finished.length) return finished;
    finished = now;
  }
}
