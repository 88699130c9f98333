import { MARKS } from '../../bench/marks';

/** Resolves once the first image has come this far, or else after `longest` milliseconds, since there may never be one. */
export function firstImageReaches(stage: 'visible' | 'finished', longest: number): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      clearTimeout(timer);
      observer.disconnect();
      resolve();
    };
    const timer = setTimeout(stop, longest);
    const observer = new PerformanceObserver((marks) => marks.getEntriesByName(MARKS[stage]).length > 0 && stop());
    observer.observe({ type: 'mark', buffered: true });
  });
}
