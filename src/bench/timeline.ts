import { MARKS } from './marks';

/** An event of Chromium's trace. Its times are in microseconds; `tdur` is the time for which its thread really ran. */
export interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly ts: number;
  readonly dur?: number;
  readonly tdur?: number;
}

/** Marks the tasks in which Cesium makes its WebGL context or draws a frame. */
export const GLOBE_MARK = 'globe at work';

export interface TaskLength {
  readonly seconds: number;
  /** The rest of its time it waited for a core, or for the renderer. */
  readonly runningSeconds: number;
}

export interface VisitTimes {
  /** Seconds from the plan's arrival. */
  readonly visible: number;
  readonly finished: number;
  /** The longest on the main thread, from the one after the plan's arrival to the finished view. */
  readonly ownTask: TaskLength;
  readonly globeTask: TaskLength;
}

function longestOf(tasks: readonly TraceEvent[]): TaskLength {
  const { dur = 0, tdur = dur } = tasks.toSorted((a, b) => (b.dur ?? 0) - (a.dur ?? 0)).at(0) ?? {};
  return { seconds: dur / 1e6, runningSeconds: tdur / 1e6 };
}

/** What a trace of one visit to the studio says of its first image. */
export function visitTimesOf(trace: readonly TraceEvent[]): VisitTimes {
  const events = trace.toSorted((a, b) => a.ts - b.ts);
  const [plan, visible, finished] = [MARKS.plan, MARKS.visible, MARKS.finished].map((mark) => {
    const found = events.find(({ name }) => name === mark);
    if (!found) throw new Error(`The trace lacks the mark "${mark}".`);
    return found;
  });
  const onMainThread = events.filter(({ pid, tid }) => pid === plan.pid && tid === plan.tid);
  const globeMarks = onMainThread.filter(({ name }) => name === GLOBE_MARK);
  const isGlobes = ({ ts, dur = 0 }: TraceEvent) => globeMarks.some((mark) => mark.ts >= ts && mark.ts <= ts + dur);
  const tasks = onMainThread.filter(({ name, ts }) => name === 'RunTask' && ts > plan.ts && ts <= finished.ts);
  return {
    visible: (visible.ts - plan.ts) / 1e6,
    finished: (finished.ts - plan.ts) / 1e6,
    ownTask: longestOf(tasks.filter((task) => !isGlobes(task))),
    globeTask: longestOf(tasks.filter(isGlobes)),
  };
}
