import { isInputError } from '../../math/errors';

/** Milliseconds for which a service's failure stands, so that a broken tile is not asked for again and again. */
const FAILURE_STANDS = 10_000;

/** Loads each key once, and remembers the `most` that were used last. A load that finds nothing is not remembered. */
export class RecentLoads<Value> {
  private readonly loading = new Map<string, Promise<Value>>();
  private readonly ended = new Map<string, { readonly value: Promise<Value>; readonly expires: number }>();

  constructor(private readonly most: number) {}

  load(key: string, start: () => Promise<Value>): Promise<Value> {
    const known = this.ended.get(key);
    this.ended.delete(key);
    if (known && known.expires > Date.now()) {
      this.ended.set(key, known);
      return known.value;
    }
    const running = this.loading.get(key);
    if (running) return running;
    const value = start();
    this.loading.set(key, value);
    const end = (lasts: number) => {
      this.loading.delete(key);
      if (lasts > 0) this.ended.set(key, { value, expires: Date.now() + lasts });
      if (this.ended.size > this.most) this.ended.delete(this.ended.keys().next().value ?? key);
    };
    value.then(
      (result) => end(result === undefined ? 0 : Infinity),
      (error: unknown) => end(isInputError(error) ? FAILURE_STANDS : 0),
    );
    return value;
  }
}
