import type { Lesson } from './lesson';
import { donePagesOf, useProgress } from './progress';

/** A bar with a piece for each of a lesson's pages, filled once that page is done. */
export function PageMarks({ lesson, current }: { lesson: Lesson; current?: number }) {
  const answers = useProgress((progress) => progress.answers);
  return (
    <span className="page-marks" aria-hidden>
      {donePagesOf(lesson, answers).map((answer, page) => (
        <i key={page} className={answer ? 'done' : page === current ? 'current' : undefined} />
      ))}
    </span>
  );
}
