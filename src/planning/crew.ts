import type { Work } from './progress';

/** A call whose result depends only on its arguments. They and the result are plain data, so any thread can make it. */
export interface Task<Result = unknown> {
  readonly work: (...args: never) => Work<Result>;
  readonly args: readonly unknown[];
  readonly start: () => Work<Result>;
}

export const taskOf = <Args extends unknown[], Result>(
  work: (...args: Args) => Work<Result>,
  ...args: Args
): Task<Result> => ({
  work,
  args,
  start: () => work(...args),
});

const areSame = (a: Task, b: Task) => a.work === b.work && a.args.every((arg, i) => arg === b.args[i]);

/** Another thread. It makes one task at a time: a new one, or `rest`, ends the one before. */
export interface Helper {
  readonly perform: (task: Task) => Promise<unknown>;
  readonly rest: () => void;
}

interface Chore {
  readonly task: Task;
  helper?: Helper;
  /** As far as the planner's own thread has got with it. */
  work?: Work<unknown>;
  done?: { readonly result: unknown };
  /** It threw when made ahead of need. It is made again in its turn, so that the error comes where one thread would meet it. */
  hasFailed?: boolean;
}

const STAGE = { stage: 'Planning acquisitions' };

/**
 * Makes tasks ahead of need on other threads. The planner still asks for each result in its own order, and gets what it
 * would have worked out itself. So a plan is the same to the last bit with any number of helpers, however quick they are.
 */
export class Crew {
  /** The most urgent first. */
  private chores: Chore[] = [];
  private expected: readonly Task[] = [];
  private helpers?: readonly Helper[];
  private readonly busyWith = new Map<Helper, Chore>();
  private wake?: () => void;
  /** While the planner has nothing to do but wait for a helper, this settles when it can go on. */
  waiting?: Promise<void>;

  /** `hire` is called once there is something to share, so a small plan starts no thread. Without it, all is done in turn. */
  constructor(private readonly hire?: () => readonly Helper[]) {}

  /** Names the tasks that will probably be asked for after the next one, in order. */
  expect(tasks: readonly Task[]): void {
    this.expected = tasks;
  }

  /** `fallbacks` will be asked for next if this one turns out badly. */
  *perform<Result>(task: Task<Result>, fallbacks: readonly Task[] = []): Work<Result> {
    if (!this.hire) return yield* task.start();
    this.expected = this.expected.filter((other) => !areSame(other, task));
    this.chores = [task, ...fallbacks, ...this.expected].map(
      (each) => this.chores.find((chore) => areSame(chore.task, each)) ?? { task: each },
    );
    const [needed] = this.chores;
    this.shareOut();
    while (needed.helper && !needed.done) yield* this.fillTime();
    if (needed.done) return needed.done.result as Result;
    return (yield* needed.work ?? task.start()) as Result;
  }

  /** Stops the helpers. */
  dismiss(): void {
    for (const helper of this.busyWith.keys()) helper.rest();
    this.busyWith.clear();
    this.chores = [];
    this.wake?.();
  }

  /** The first chore is the planner's own, unless a helper has it already. */
  private get open(): Chore[] {
    return this.chores.slice(1).filter(({ helper, done, hasFailed }) => !helper && !done && !hasFailed);
  }

  private shareOut(): void {
    const unbegun = this.open.filter(({ work }) => !work);
    if (unbegun.length > 0) this.helpers ??= this.hire?.();
    for (const helper of this.helpers ?? []) {
      const present = this.busyWith.get(helper);
      if (present && this.chores.includes(present)) continue;
      const next = unbegun.shift();
      this.busyWith.delete(helper);
      if (next) void this.give(helper, next);
      else if (present) helper.rest();
    }
  }

  private async give(helper: Helper, chore: Chore): Promise<void> {
    chore.helper = helper;
    this.busyWith.set(helper, chore);
    const done = await helper.perform(chore.task).then(
      (result) => ({ result }),
      () => undefined,
    );
    if (this.busyWith.get(helper) !== chore) return;
    this.busyWith.delete(helper);
    Object.assign(chore, { helper: undefined, done, hasFailed: !done });
    if (!done) this.helpers = this.helpers?.filter((other) => other !== helper);
    this.shareOut();
    this.wake?.();
  }

  /** One step of a later task, or a wait if there is none. */
  private *fillTime(): Work<void> {
    const [chore] = this.open;
    if (!chore) {
      this.waiting = new Promise((wake) => (this.wake = wake));
      yield STAGE;
      this.waiting = undefined;
      return;
    }
    try {
      const step = (chore.work ??= chore.task.start()).next();
      if (step.done) chore.done = { result: step.value };
    } catch {
      Object.assign(chore, { work: undefined, hasFailed: true });
    }
    yield STAGE;
  }
}
