import { z } from 'zod';
import { create } from 'zustand';
import { lastingStorage, onOtherTabs } from '../state/storage';
import { builtInLessons, idOf, type Lesson } from './lesson';

/** It holds its own question, so that it can be read without the lesson, which may be a teacher's own. */
const answerSchema = z.object({
  lesson: z.string(),
  title: z.string(),
  page: z.int(),
  question: z.string(),
  prediction: z.string(),
  rightAnswer: z.string(),
  answeredUtc: z.string(),
  /** Once the change has been made. */
  outcome: z.object({ measure: z.string(), before: z.string(), after: z.string(), byHand: z.boolean() }).optional(),
});

const progressSchema = z.object({ version: z.literal(1), student: z.string(), answers: z.array(answerSchema) });

export type Answer = z.infer<typeof answerSchema>;
type Progress = z.infer<typeof progressSchema>;

const KEY = 'lesson-progress';
const FRESH: Progress = { version: 1, student: '', answers: [] };

function storedProgress(): Progress | undefined {
  try {
    return progressSchema.parse(JSON.parse(lastingStorage.read(KEY) ?? ''));
  } catch {
    return undefined;
  }
}

/** `isKept` is false once the browser has refused to store it. */
export const useProgress = create<Progress & { isKept: boolean }>(() => ({
  ...(storedProgress() ?? FRESH),
  isKept: true,
}));

// Answers that the browser refused to store exist only here, and must not be replaced.
onOtherTabs([KEY], () => useProgress.getState().isKept && useProgress.setState(storedProgress() ?? FRESH));

function changeProgress(change: (progress: Progress) => Partial<Progress>): void {
  const { isKept, ...here } = useProgress.getState();
  // Another tab may have added answers since this one last looked.
  const latest = (isKept && storedProgress()) || here;
  const changed = { ...latest, ...change(latest) };
  useProgress.setState({ ...changed, isKept: lastingStorage.write(KEY, JSON.stringify(changed)) });
}

export const nameStudent = (student: string): void => changeProgress(() => ({ student }));
export const clearProgress = (): void => changeProgress(() => FRESH);

const keyOf = (lesson: Lesson) => idOf(lesson) ?? `own: ${lesson.title}`;

/** An answer to a question that has since been reworded is kept for the teacher, but does not count for the new one. */
const isTo = (lesson: Lesson, page: number) => (answer: Answer) =>
  answer.lesson === keyOf(lesson) && answer.page === page && answer.question === lesson.pages[page].question;

/** Only the first prediction is kept: a second is made knowing the answer. */
export function notePrediction(lesson: Lesson, page: number, choice: number): void {
  const { question, choices, answer } = lesson.pages[page];
  const given: Answer = {
    lesson: keyOf(lesson),
    title: lesson.title,
    page,
    question,
    prediction: choices[choice],
    rightAnswer: choices[answer],
    answeredUtc: new Date().toISOString().replace(/\.\d+/, ''),
  };
  changeProgress(({ answers }) => ({ answers: answers.some(isTo(lesson, page)) ? answers : [...answers, given] }));
}

export function noteOutcome(lesson: Lesson, page: number, outcome: Answer['outcome']): void {
  changeProgress(({ answers }) => ({
    answers: answers.map((each) => (isTo(lesson, page)(each) && !each.outcome?.byHand ? { ...each, outcome } : each)),
  }));
}

export const isPredicted = ({ prediction, rightAnswer }: Answer): boolean => prediction === rightAnswer;

/** For each of a lesson's pages, its answer if the page is done. */
export const donePagesOf = (lesson: Lesson, answers: readonly Answer[]): (Answer | undefined)[] =>
  lesson.pages.map((_, page) => answers.find((answer) => answer.outcome && isTo(lesson, page)(answer)));

/** A row for each answer, in the order of the course, under a header. */
export function answerTable({ student, answers }: Progress): (string | number)[][] {
  const course = [...builtInLessons.keys()];
  const placeOf = ({ lesson }: Answer) => (course.includes(lesson) ? course.indexOf(lesson) : course.length);
  const yesOrNo = (isSo: boolean) => (isSo ? 'yes' : 'no');
  return [
    [
      'Student',
      'Lesson',
      'Part',
      'Question',
      'Prediction',
      'Right answer',
      'Predicted right',
      'Measure',
      'Before',
      'After',
      'Changed by hand',
      'Answered (UTC)',
    ],
    ...answers
      .toSorted((a, b) => placeOf(a) - placeOf(b) || a.lesson.localeCompare(b.lesson) || a.page - b.page)
      .map((answer) => {
        const { title, page, question, prediction, rightAnswer, outcome, answeredUtc } = answer;
        const result = outcome
          ? [outcome.measure, outcome.before, outcome.after, yesOrNo(outcome.byHand)]
          : ['', '', '', ''];
        return [
          student,
          title,
          page + 1,
          question,
          prediction,
          rightAnswer,
          yesOrNo(isPredicted(answer)),
          ...result,
          answeredUtc,
        ];
      }),
  ];
}
