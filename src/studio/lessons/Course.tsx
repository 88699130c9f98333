import { CircleCheck } from 'lucide-react';
import { Fragment } from 'react';
import { Button } from '../ui/Button';
import { Note, Row } from '../ui/layout';
import { builtInLessons, type Lesson } from './lesson';
import { PageMarks } from './PageMarks';
import { donePagesOf, useProgress } from './progress';
import { startLesson } from './session';

/** By the id of the lesson that each begins with. */
const CHAPTERS: Readonly<Partial<Record<string, string>>> = {
  range: 'From one echo to an image',
  'curved-swath': 'Planning a pass',
  steering: 'The real world',
  'range-sweep': 'Four modes from the literature',
};

const course = [...builtInLessons].map(([id, lesson], i) => ({ lesson, chapter: CHAPTERS[id], number: i + 1 }));

/** The built-in lessons in order, with how far the student has got. */
export function Course() {
  const answers = useProgress((progress) => progress.answers);
  const firstOpenPage = (lesson: Lesson) => donePagesOf(lesson, answers).indexOf(undefined);
  const open = course.filter(({ lesson }) => firstOpenPage(lesson) >= 0);
  const next = open.at(0);
  const resume = (lesson: Lesson) => startLesson(lesson, Math.max(0, firstOpenPage(lesson)));
  return (
    <>
      <Row>
        {next && (
          <Button look="primary" onClick={() => resume(next.lesson)}>
            {answers.length > 0 ? 'Go on' : 'Start'} with lesson {next.number}
          </Button>
        )}
        <Note>
          {course.length - open.length} of {course.length} done. No radar is assumed. Each takes a few minutes in the
          real studio: read, predict, change one thing, and see.
        </Note>
      </Row>
      <div className="cards course">
        {course.map(({ lesson, chapter, number }) => (
          <Fragment key={number}>
            {chapter && <h3>{chapter}</h3>}
            <button type="button" className="card" onClick={() => resume(lesson)}>
              <strong>
                {number}. {lesson.title}
                {firstOpenPage(lesson) < 0 && <CircleCheck size={14} role="img" aria-label="Done" />}
              </strong>
              <span>{lesson.summary}</span>
              <PageMarks lesson={lesson} />
            </button>
          </Fragment>
        ))}
      </div>
    </>
  );
}
