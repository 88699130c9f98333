import { maxOf } from '../math/scalar';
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
  /** The most for which any of the tasks really ran, without its waits for a core or for the renderer. */
  readonly runningSeconds: number;
}

export interface VisitTimes {
  /** Seconds from the plan's arrival. */
  readonly visible: number;
  readonly finished: number;
  /** The longest on the main thread, from the one in which the plan arrives to the finished view. */
  readonly ownTask: TaskLength;
  readonly globeTask: TaskLength;
}

const longestOf = (tasks: readonly TraceEvent[]): TaskLength => ({
  seconds: maxOf([0, ...tasks.map(({ dur = 0 }) => dur)]) / 1e6,
  runningSeconds: maxOf([0, ...tasks.map(({ dur = 0, tdur = dur }) => tdur)]) / 1e6,
});

export function firstMark(trace: readonly TraceEvent[], mark: string): TraceEvent {
  const [found] = trace.filter(({ name }) => name === mark).sort((a, b) => a.ts - b.ts);
  if (!found) throw new Error(`The trace lacks the mark "${mark}".`);
  return found;
}

/** On the thread of two marks. Chromium hands over a mouse's moves in the task of a frame, and their handling still counts as ours. */
export function longestTasksBetween(
  trace: readonly TraceEvent[],
  from: TraceEvent,
  to: TraceEvent,
): Pick<VisitTimes, 'ownTask' | 'globeTask'> {
  const events = trace.filter(
    ({ pid, tid, ts, dur = 0 }) => pid === from.pid && tid === from.tid && ts + dur > from.ts,
  );
  const named = (wanted: string) => events.filter(({ name }) => name === wanted);
  const globeMarks = named(GLOBE_MARK);
  const isGlobes = ({ ts, dur = 0 }: TraceEvent) => globeMarks.some((mark) => mark.ts >= ts && mark.ts <= ts + dur);
  const [tasks, handlers] = ['RunTask', 'EventDispatch'].map((name) => named(name).filter(({ ts }) => ts <= to.ts));
  return {
    ownTask: longestOf([...tasks, ...handlers].filter((task) => !isGlobes(task))),
    globeTask: longestOf(tasks.filter(isGlobes)),
  };
}

/** What a trace of one visit to the studio says of its first image. */
export function visitTimesOf(trace: readonly TraceEvent[]): VisitTimes {
  const [plan, visible, finished] = [MARKS.plan, MARKS.visible, MARKS.finished].map((mark) => firstMark(trace, mark));
  return {
    visible: (visible.ts - plan.ts) / 1e6,
    finished: (finished.ts - plan.ts) / 1e6,
    ...longestTasksBetween(trace, plan, finished),
  };
}
