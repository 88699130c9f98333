import { Button } from '../ui/Button';
import { Note, Row } from '../ui/layout';
import { SaveAnswers } from './Answers';
import { builtInLessons, type Lesson } from './lesson';
import { leaveLesson, startLesson } from './session';

/** Offers the next lesson, and to save the answers so far. */
export function LessonEnd({ lesson }: { lesson: Lesson }) {
  const course = [...builtInLessons.values()];
  const next = course.includes(lesson) ? course.at(course.indexOf(lesson) + 1) : undefined;
  return (
    <div className="lesson-part lesson-end">
      <p>
        <strong>The lesson is done.</strong> {next && `Next is “${next.title}”.`}
      </p>
      <Row>
        {next && (
          <Button look="primary" onClick={() => startLesson(next)}>
            Next lesson
          </Button>
        )}
        <Button look={next ? 'plain' : 'primary'} onClick={leaveLesson}>
          Finish
        </Button>
      </Row>
      <Note>Before you finish, save your answers if a teacher needs them. You can also do so under Lessons.</Note>
      <Row>
        <SaveAnswers />
      </Row>
    </div>
  );
}
