import { create } from 'zustand';
import { InputError } from '../../math/errors';
import { documentToFragment, linkFields, linkToDocument } from '../../scenario/link';
import type { Scenario } from '../../scenario/scenario';
import { studioAddress } from '../state/links';
import { isSame } from '../state/patch';
import { history, newId, useDocument } from '../state/scenario-store';
import { flyTo, openStep, setView, useView } from '../state/view-store';
import { builtInLessons, idOf, parseLesson, scenarioAt, type Lesson } from './lesson';

interface Session {
  readonly lesson?: Lesson;
  readonly page: number;
  /** Tells one start of a lesson from the next. */
  readonly run?: string;
}

export const useLesson = create<Session>(() => ({ page: 0 }));

/** Puts back the user's own work, view and undo history. */
let restore: (() => void) | undefined;

/** What a student draws is their own, even where the page asks for it. */
const GROUND = /^(name|requests|target(\.(lines|areas|points)\b.*)?)$/;

/** A copy in which the settings at some paths are blank. */
function withoutPaths(scenario: Scenario, paths: readonly string[]): unknown {
  const copy: unknown = structuredClone(scenario);
  for (const keys of paths.map((path) => path.split('.'))) {
    const holder = keys
      .slice(0, -1)
      .reduce((part: unknown, key) => (part instanceof Object ? Reflect.get(part, key) : undefined), copy);
    if (holder instanceof Object) Reflect.set(holder, keys[keys.length - 1], null);
  }
  return copy;
}

/** Every page opens as its text describes it, whatever the student changed on the one before. */
function openPage(lesson: Lesson, page: number, run: string): void {
  const { step, panel, camera } = lesson.pages[page].view;
  const opening = scenarioAt(lesson, page);
  const apartFromTask = (scenario: Scenario) =>
    withoutPaths(
      scenario,
      Object.keys(lesson.pages[page].change).filter((path) => !GROUND.test(path)),
    );
  const done = scenarioAt({ ...lesson, pages: lesson.pages.slice(0, page + 1) }, page + 1);
  const isOwnWork = (scenario: Scenario) =>
    [opening, done].every((given) => !isSame(apartFromTask(scenario), apartFromTask(given)));
  useDocument.setState({ scenario: opening, id: newId(), keep: false, isLesson: true, isOwnWork });
  history().clear();
  useLesson.setState({ lesson, page, run });
  openStep(step, panel);
  setView({ acquisition: 0, cursor: 0.5, isPlaying: false });
  if (camera) flyTo({ kind: 'target' });
}

export function turnTo(page: number): void {
  const { lesson, run } = useLesson.getState();
  if (lesson && run) openPage(lesson, page, run);
}

export function leaveLesson(): void {
  const putBack = restore;
  restore = undefined;
  useLesson.setState({ lesson: undefined });
  putBack?.();
  setView({ isInLesson: false });
}

export function startLesson(lesson: Lesson, page = 0): void {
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
  openPage(lesson, page, newId());
  // The card opens the panels once it has loaded, so that a student never meets charts with no text.
  const dockSize = useView.getState().isInLesson ? 'normal' : 'closed';
  setView({ isInLesson: true, dialog: undefined, satellite: undefined, dockSize });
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
  const id = idOf(lesson);
  return studioAddress() + (id ? `#lesson=${id}` : documentToFragment(lesson, { lesson: 'own' }));
}

export function openLessonLink(link: string): void {
  const id = linkFields(link).get('lesson') ?? '';
  const lesson = id === 'own' ? parseLesson(linkToDocument(link)) : builtInLessons.get(id);
  if (!lesson) throw new InputError(`There is no lesson "${id.slice(0, 60)}". Choose one under Lessons.`);
  startLesson(lesson);
}
