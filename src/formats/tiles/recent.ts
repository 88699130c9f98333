import QuickLRU from 'quick-lru';
import { isInputError } from '../../math/errors';

/** Milliseconds for which a service's failure stands, so that a broken tile is not asked for again and again. */
const FAILURE_STANDS = 10_000;

/** Loads each key once, and remembers at least the `most` that were used last. A load that finds nothing is not remembered. */
export class RecentLoads<Value> {
  private readonly loading = new Map<string, Promise<Value>>();
  private readonly ended: QuickLRU<string, Promise<Value>>;

  constructor(most: number) {
    this.ended = new QuickLRU({ maxSize: most });
  }

  load(key: string, start: () => Promise<Value>): Promise<Value> {
    const known = this.ended.get(key) ?? this.loading.get(key);
    if (known) return known;
    const value = start();
    this.loading.set(key, value);
    const end = (lasts: number) => {
      this.loading.delete(key);
      if (lasts > 0) this.ended.set(key, value, { maxAge: lasts });
    };
    value.then(
      (result) => end(result === undefined ? 0 : Infinity),
      (error: unknown) => end(isInputError(error) ? FAILURE_STANDS : 0),
    );
    return value;
  }
}
