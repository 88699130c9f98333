import { Download } from 'lucide-react';
import { useState } from 'react';
import { readJsonFile } from '../../formats/scenario-file';
import { InputError } from '../../math/errors';
import { explanationOf } from '../state/notices';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { download } from '../ui/download';
import { Row } from '../ui/layout';
import { Answers } from './Answers';
import { Course } from './Course';
import { builtInLessons, parseLesson } from './lesson';
import './lessons.css';
import { startLesson } from './session';

// Fetched while the student chooses, so that a lesson opens with its text.
void import('./LessonCard');

const MAX_LESSON_BYTES = 2_000_000;
const [model] = builtInLessons.values();

async function startFromFile(file: File): Promise<void> {
  if (file.size > MAX_LESSON_BYTES)
    throw new InputError(`A lesson may be at most ${MAX_LESSON_BYTES / 1e6} MB. Check that this is the right file.`);
  startLesson(parseLesson(readJsonFile(new Uint8Array(await file.arrayBuffer()), 'lesson')));
}

export default function LessonsDialog() {
  const [refusal, setRefusal] = useState('');
  return (
    <Dialog title="Lessons" wide>
      <Course />
      <Answers />
      <h3>For teachers</h3>
      <Row>
        <Button
          icon={Download}
          onClick={() => download('lesson.json', JSON.stringify(model, undefined, 2), 'application/json')}
        >
          Save a lesson to start from
        </Button>
        <label className="row">
          Open your own
          <input
            type="file"
            accept=".json,application/json"
            onChange={({ target }) => {
              const [file] = target.files ?? [];
              if (file) startFromFile(file).catch((error: unknown) => setRefusal(explanationOf(error)));
              target.value = '';
            }}
          />
        </label>
      </Row>
      {refusal && (
        <p className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
