import { Link, X } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { planMeasures } from '../../planning/measures';
import { zoomToReflector } from '../image/actions';
import { setImage, useImage } from '../image/image-store';
import { useQuality } from '../image/use-request';
import { notify } from '../state/notices';
import { usePlan } from '../state/plan-store';
import { editScenario } from '../state/scenario-store';
import { setView } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { formatQuantity } from '../ui/format';
import { Note, ProgressBar, Row } from '../ui/layout';
import { applySettings, meets, type Lesson, type Page } from './lesson';
import './lessons.css';
import { imageMeasures, isImageMeasure, measures } from './measures';
import { leaveLesson, lessonLink, turnTo, useLesson } from './session';

/** The page's measure as the studio now stands; nothing while it is being worked out. */
function useMeasured({ reflector }: Lesson, { check: { measure }, view }: Page): number | undefined {
  const plan = usePlan((state) => (state.status === 'current' ? state.plan : undefined));
  const job = useImage((image) => (plan ? image.job : undefined));
  const index = Math.max(
    0,
    job?.reflectors.findIndex(({ name }) => name.toLowerCase() === reflector?.toLowerCase()) ?? 0,
  );
  const quality = useQuality(isImageMeasure(measure) ? job : undefined, job?.reflectors[index]);
  const showReflector = useEffectEvent(() => {
    setImage({ reflector: index });
    if (job && view.camera === 'reflector') zoomToReflector(job, job.reflectors[index]);
  });
  const [hasPlanned, setHasPlanned] = useState(false);
  if (job && !hasPlanned) setHasPlanned(true);
  useEffect(() => (hasPlanned && reflector ? showReflector() : undefined), [hasPlanned, reflector]);

  if (!isImageMeasure(measure)) return plan && planMeasures[measure].of(plan);
  if (plan && !job) return NaN;
  if (!quality.isCurrent || !job) return undefined;
  return quality.value ? imageMeasures[measure].of(quality.value) : NaN;
}

function LessonPage({ lesson, number }: { lesson: Lesson; number: number }) {
  const page = lesson.pages[number];
  const now = useMeasured(lesson, page);
  const [before, setBefore] = useState<number>();
  const [guess, setGuess] = useState<number>();
  const [reached, setReached] = useState<number>();
  if (before === undefined && now !== undefined) setBefore(now);
  if (reached === undefined && guess !== undefined && now !== undefined && meets(page.check, now)) setReached(now);
  const { label, unit } = measures[page.check.measure];
  const isLast = number === lesson.pages.length - 1;
  const [from, to] = [before, reached ?? now].map((value) => (value === undefined ? '…' : formatQuantity(value, unit)));

  return (
    <>
      <p>{page.text}</p>
      <fieldset disabled={guess !== undefined}>
        <legend>{page.question}</legend>
        {page.choices.map((choice, i) => (
          <Button key={choice} aria-pressed={guess === i} onClick={() => setGuess(i)}>
            {choice}
          </Button>
        ))}
      </fieldset>
      {guess !== undefined && (
        <p>
          <strong>Try it.</strong> {page.ask}
        </p>
      )}
      <output className="lesson-measure" aria-label={label}>
        {label} <strong>{guess === undefined || from === to ? to : `${from} → ${to}`}</strong>
      </output>
      {now === undefined && reached === undefined && <ProgressBar label="Measuring" />}
      {guess !== undefined && reached === undefined && (
        <Row>
          <Button
            disabled={before === undefined}
            onClick={() => editScenario((draft) => applySettings(draft, page.change))}
          >
            Do it for me
          </Button>
        </Row>
      )}
      {reached !== undefined && (
        <>
          <p role="status">
            <strong>{guess === page.answer ? 'You predicted it.' : `The answer: ${page.choices[page.answer]}.`}</strong>{' '}
            {page.explanation}
          </p>
          <Row>
            <Button look="primary" onClick={isLast ? leaveLesson : () => turnTo(number + 1)}>
              {isLast ? 'Finish' : 'Next'}
            </Button>
            {isLast && <Button onClick={() => setView({ dialog: 'lessons' })}>More lessons</Button>}
          </Row>
        </>
      )}
    </>
  );
}

async function copyLink(lesson: Lesson): Promise<void> {
  const link = lessonLink(lesson);
  try {
    await navigator.clipboard.writeText(link);
    notify('The lesson’s link is copied.');
  } catch {
    notify(`The browser did not allow copying. The link is ${link}`, 'trouble');
  }
}

export default function LessonCard() {
  const { lesson, page, run } = useLesson();
  if (!lesson) return null;
  return (
    <section className="lesson" aria-label="Lesson">
      <header>
        <div>
          <h2>{lesson.title}</h2>
          <Note>
            Part {page + 1} of {lesson.pages.length}. Your own work is kept.
          </Note>
        </div>
        <IconButton icon={Link} label="Copy this lesson’s link" onClick={() => void copyLink(lesson)} />
        <IconButton icon={X} label="Leave the lesson" onClick={leaveLesson} />
      </header>
      <LessonPage key={`${run} ${page}`} lesson={lesson} number={page} />
    </section>
  );
}
