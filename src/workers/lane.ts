import type { Crew } from '../planning/crew';
import type { Progress, Work } from '../planning/progress';

/** Milliseconds of work between looks at the mailbox. */
const SLICE = 40;

/** Runs one piece of work at a time, in slices, so that its thread still hears messages. */
export class Lane {
  private latest = 0;
  private crew?: Crew;

  /** Ends the work in hand, which then has no result. Returns whether nothing newer has been asked since. */
  clear(): () => boolean {
    const own = ++this.latest;
    this.crew?.dismiss();
    this.crew = undefined;
    return () => own === this.latest;
  }

  /** Ends the work before it. `crew` is the one that the work was given. */
  async run<Result>(
    work: Work<Result>,
    report?: (progress: Progress) => void,
    crew?: Crew,
  ): Promise<Result | undefined> {
    const isWanted = this.clear();
    this.crew = crew;
    try {
      for (let sliceStart = performance.now(); isWanted();) {
        const step = work.next();
        if (step.done) return step.value;
        if (performance.now() - sliceStart < SLICE && !step.value.partial && !crew?.waiting) continue;
        report?.(step.value);
        await (crew?.waiting ?? new Promise((resume) => setTimeout(resume)));
        sliceStart = performance.now();
      }
      return undefined;
    } finally {
      if (isWanted()) this.clear();
    }
  }
}
