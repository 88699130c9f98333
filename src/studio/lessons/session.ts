import { create } from 'zustand';
import { InputError } from '../../math/errors';
import { documentToFragment, linkFields, linkToDocument } from '../../scenario/link';
import { studioAddress } from '../state/links';
import { editScenario, history, newId, useDocument } from '../state/scenario-store';
import { flyTo, openStep, setView, useView } from '../state/view-store';
import { applySettings, builtInLessons, openingScenario, parseLesson, type Lesson } from './lesson';

export const useLesson = create<{ lesson?: Lesson; page: number; run?: string }>(() => ({ page: 0 }));

/** Puts back the user's own work, view and undo history. */
let restore: (() => void) | undefined;

export function turnTo(page: number): void {
  const { settings, view } = useLesson.getState().lesson?.pages[page] ?? {};
  useLesson.setState({ page });
  if (!settings || !view) return;
  editScenario((draft) => applySettings(draft, settings));
  history().clear();
  openStep(view.step, view.panel);
  if (view.camera) flyTo({ kind: view.camera === 'pass' ? 'pass' : 'target' });
}

export function leaveLesson(): void {
  const putBack = restore;
  restore = undefined;
  useLesson.setState({ lesson: undefined });
  putBack?.();
  setView({ isInLesson: false });
}

export function startLesson(lesson: Lesson): void {
  if (!restore) {
    const document = useDocument.getState();
    const { step, panel, camera, acquisition } = useView.getState();
    const { pastStates, futureStates } = history();
    restore = () => {
      useDocument.setState(document, true);
      useDocument.temporal.setState({ pastStates, futureStates });
      setView({ step, panel, acquisition, destination: camera ? { kind: 'pose', pose: camera } : { kind: 'target' } });
    };
  }
  const id = newId();
  useDocument.setState({ scenario: openingScenario(lesson), id, keep: false, isLesson: true });
  useLesson.setState({ lesson, run: id });
  setView({ isInLesson: true, dialog: undefined, acquisition: 0, satellite: undefined, dockSize: 'normal' });
  turnTo(0);
}

// Opening anything else ends the lesson, with the user's own work one undo away.
useDocument.subscribe((document) => {
  if (!restore || document.isLesson) return;
  // Once the undo history has noted the change, so that the lesson leaves no step in it.
  queueMicrotask(() => {
    const { step, destination } = useView.getState();
    leaveLesson();
    useDocument.setState(document, true);
    setView({ step, destination });
  });
});

/** A built-in lesson's link names it; any other's holds it whole. */
export function lessonLink(lesson: Lesson): string {
  const [id] = [...builtInLessons].find(([, each]) => each === lesson) ?? [];
  return studioAddress() + (id ? `#lesson=${id}` : documentToFragment(lesson, { lesson: 'own' }));
}

export function openLessonLink(link: string): void {
  const id = linkFields(link).get('lesson') ?? '';
  const lesson = id === 'own' ? parseLesson(linkToDocument(link)) : builtInLessons.get(id);
  if (!lesson) throw new InputError(`There is no lesson "${id.slice(0, 60)}". Choose one under Lessons.`);
  startLesson(lesson);
}
