import { ChevronLeft, Link, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import { notify } from '../state/notices';
import { setView } from '../state/view-store';
import { IconButton } from '../ui/Button';
import { Note } from '../ui/layout';
import { builtInLessons, type Lesson } from './lesson';
import { LessonPage } from './LessonPage';
import './lessons.css';
import { PageMarks } from './PageMarks';
import { leaveLesson, lessonLink, turnTo, useLesson } from './session';

async function copyLink(lesson: Lesson): Promise<void> {
  const link = lessonLink(lesson);
  try {
    await navigator.clipboard.writeText(link);
    notify('The lesson’s link is copied.');
  } catch {
    notify(`The browser did not allow copying. The link is ${link}`, 'trouble');
  }
}

function Card({ lesson, page }: { lesson: Lesson; page: number }) {
  const card = useRef<HTMLElement>(null);
  // The page before was read to its end, in its column or, on a phone, down the window.
  useEffect(() => [card.current?.parentElement, window].forEach((scroller) => scroller?.scrollTo(0, 0)), []);
  const place = [...builtInLessons.values()].indexOf(lesson) + 1;
  return (
    <section ref={card} className="lesson" aria-label="Lesson">
      <header>
        <div>
          <h2>{lesson.title}</h2>
          <Note>
            {place > 0 ? `Lesson ${place} of ${builtInLessons.size}, part` : 'Part'} {page + 1} of {lesson.pages.length}
          </Note>
        </div>
        {page > 0 && <IconButton icon={ChevronLeft} label="Back a part" onClick={() => turnTo(page - 1)} />}
        <IconButton icon={Link} label="Copy this lesson’s link" onClick={() => void copyLink(lesson)} />
        <IconButton icon={X} label="Leave the lesson, back to your own work" onClick={leaveLesson} />
      </header>
      <PageMarks lesson={lesson} current={page} />
      <LessonPage lesson={lesson} number={page} />
    </section>
  );
}

export default function LessonCard() {
  const { lesson, page, run } = useLesson();
  useLayoutEffect(() => setView({ dockSize: 'normal' }), []);
  return lesson && <Card key={`${run} ${page}`} lesson={lesson} page={page} />;
}
