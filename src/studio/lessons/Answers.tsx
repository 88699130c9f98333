import { Download, Trash2 } from 'lucide-react';
import { ask } from '../ui/Confirmation';
import { Button } from '../ui/Button';
import { downloadTable } from '../ui/download';
import { countOf } from '../ui/format';
import { Note, Row } from '../ui/layout';
import { answerTable, clearProgress, isPredicted, nameStudent, useProgress } from './progress';

/** Without it, Excel misreads every letter beyond ASCII. */
const BYTE_ORDER_MARK = '\ufeff';

async function confirmClearing(): Promise<void> {
  const answer = await ask({
    title: 'Clear your answers?',
    text: 'Your name, your answers and your progress leave this browser. Save them first if a teacher needs them.',
    choices: [{ value: 'clear', label: 'Clear them' }],
  });
  if (answer) clearProgress();
}

/** Saves a student's answers as a table for their teacher. */
export function SaveAnswers() {
  const progress = useProgress();
  const { student, answers } = progress;
  const save = () => void downloadTable(`Meander answers ${student}`, answerTable(progress), BYTE_ORDER_MARK);
  return (
    <>
      <input
        className="input student"
        aria-label="Your name"
        placeholder="Your name"
        maxLength={100}
        value={student}
        onChange={({ target }) => nameStudent(target.value)}
      />
      <Button icon={Download} disabled={answers.length === 0} onClick={save}>
        Save my answers
      </Button>
    </>
  );
}

export function Answers() {
  const { answers, isKept } = useProgress();
  return (
    <>
      <h3>Your answers</h3>
      <Note>
        {answers.length > 0 &&
          `You predicted ${answers.filter(isPredicted).length} of ${countOf(answers.length, 'answer')} at the first try. `}
        {isKept
          ? 'Answers stay in this browser until you save them as a file for your teacher.'
          : 'This browser cannot store your answers, so save them before you close the tab.'}
      </Note>
      <Row>
        <SaveAnswers />
        <Button look="quiet" icon={Trash2} disabled={answers.length === 0} onClick={() => void confirmClearing()}>
          Clear
        </Button>
      </Row>
    </>
  );
}
