import { ArrowDown } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { editScenario } from '../state/scenario-store';
import { openStep, setView, useView } from '../state/view-store';
import { Button } from '../ui/Button';
import { formatQuantity } from '../ui/format';
import { ProgressBar, Row } from '../ui/layout';
import { COMPARISON_PANEL, useSnapshots, type Snapshot } from './comparison/snapshots';
import { applySettings, meets, type Lesson, type Page } from './lesson';
import { LessonEnd } from './LessonEnd';
import { measures } from './measures';
import { noteOutcome, notePrediction } from './progress';
import { NewTerms, Prose } from './Prose';
import { turnTo } from './session';
import { newTermsOf } from './terms';
import { useSnapshot } from './use-snapshot';

interface Props {
  readonly lesson: Lesson;
  readonly number: number;
}

/** A part of the page that comes later, and scrolls into sight as it does. */
function Later({ children }: { children: ReactNode }) {
  const part = useRef<HTMLDivElement>(null);
  useEffect(() => {
    part.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  return (
    <div ref={part} className="lesson-part">
      {children}
    </div>
  );
}

function openControl({ control, view }: Page): void {
  const step = control?.step ?? view.step;
  if (step !== useView.getState().step) openStep(step, step === view.step ? view.panel : undefined);
}

/** Marks the control that the page names for as long as it is rendered. */
function Task({ page, isReady, onHelp }: { page: Page; isReady: boolean; onHelp: () => void }) {
  useEffect(() => {
    if (!page.control) return undefined;
    openControl(page);
    setView({ askedControl: page.control.label });
    return () => setView({ askedControl: undefined });
  }, [page]);
  const showControl = () => {
    openControl(page);
    // A step that has only now been opened is not on the page yet.
    requestAnimationFrame(() => {
      const control = document.querySelector<HTMLElement>('.field.asked :is(input, select)');
      control?.closest('details')?.setAttribute('open', '');
      control?.focus();
    });
  };
  return (
    <Row>
      {page.control && <Button onClick={showControl}>Show me where</Button>}
      <Button disabled={!isReady} onClick={onHelp}>
        Do it for me
      </Button>
    </Row>
  );
}

const openComparison = () => setView({ panel: COMPARISON_PANEL, dockSize: 'normal' });

/** On a phone the panels lie below the lesson. */
const scrollToPanels = () =>
  requestAnimationFrame(() =>
    document.querySelector('.dock')?.scrollIntoView({ block: 'nearest', behavior: 'smooth' }),
  );

function showComparison(): void {
  openComparison();
  scrollToPanels();
}

function showPanel({ step, panel }: Page['view']): void {
  openStep(step, panel);
  setView({ dockSize: 'normal' });
  scrollToPanels();
}

/** Offers the panel of before and after for as long as it is rendered. */
function Comparison({ before, after }: { before: Snapshot; after?: Snapshot }) {
  useEffect(() => (after ? useSnapshots.setState({ before, after }) : undefined), [before, after]);
  useEffect(() => {
    setView({ hasComparison: true });
    // A student who made the change in a panel may still be dragging there.
    if (!document.activeElement?.closest('.panel .field')) openComparison();
    return () => {
      setView({ hasComparison: false });
      useSnapshots.setState({}, true);
    };
  }, []);
  return <Button onClick={showComparison}>See before and after</Button>;
}

/** Read, predict, change one thing, and see what came of it. */
export function LessonPage({ lesson, number }: Props) {
  const page = lesson.pages[number];
  const isLast = number === lesson.pages.length - 1;
  const [inText, inAsk, inExplanation] = useMemo(() => newTermsOf(lesson)[number], [lesson, number]);
  const now = useSnapshot(lesson, page);
  const [before, setBefore] = useState<Snapshot>();
  const [guess, setGuess] = useState<number>();
  const [reached, setReached] = useState<Snapshot>();
  const [wasHelped, setWasHelped] = useState(false);
  if (!before && now) setBefore(now);
  if (!reached && guess !== undefined && now && meets(page.check, now.value)) setReached(now);
  const { label, unit } = measures[page.check.measure];
  const [from, to] = [before, now].map((snapshot) => (snapshot ? formatQuantity(snapshot.value, unit) : '…'));

  const record = useEffectEvent(() =>
    noteOutcome(lesson, number, { measure: label, before: from, after: to, byHand: !wasHelped }),
  );
  useEffect(() => (reached ? record() : undefined), [reached]);
  const predict = (choice: number) => {
    setGuess(choice);
    notePrediction(lesson, number, choice);
  };
  const help = () => {
    setWasHelped(true);
    editScenario((draft) => applySettings(draft, page.change));
  };

  return (
    <>
      <p>
        <Prose>{page.text}</Prose>
      </p>
      {page.view.panel && (
        <div className="panel-link">
          <Button icon={ArrowDown} onClick={() => showPanel(page.view)}>
            Show the {page.view.panel} panel
          </Button>
        </div>
      )}
      <NewTerms terms={inText} />
      <fieldset disabled={guess !== undefined}>
        <legend>
          <Prose>{page.question}</Prose>
        </legend>
        {page.choices.map((choice, i) => (
          <Button key={choice} aria-pressed={guess === i} onClick={() => predict(i)}>
            {choice}
          </Button>
        ))}
      </fieldset>
      {guess !== undefined && (
        <Later>
          <p>
            <strong>Try it.</strong> <Prose>{page.ask}</Prose>
          </p>
          <NewTerms terms={inAsk} />
          <output className="lesson-measure" aria-label={label}>
            <span>
              <Prose>{label}</Prose>
            </span>
            <strong>{from === to ? to : `${from} → ${to}`}</strong>
            {!now && <ProgressBar label="Measuring" />}
          </output>
          {!reached && <Task page={page} isReady={!!before} onHelp={help} />}
        </Later>
      )}
      {before && reached && (
        <Later>
          <p role="status">
            <strong>{guess === page.answer ? 'You predicted it.' : `The answer: ${page.choices[page.answer]}.`}</strong>{' '}
            <Prose>{page.explanation}</Prose>
          </p>
          <NewTerms terms={inExplanation} />
          <Row>
            {!isLast && (
              <Button look="primary" onClick={() => turnTo(number + 1)}>
                Next
              </Button>
            )}
            <Comparison before={before} after={now} />
          </Row>
          {isLast && <LessonEnd lesson={lesson} />}
        </Later>
      )}
    </>
  );
}
