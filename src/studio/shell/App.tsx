import { Tooltip } from 'radix-ui';
import { lazy, useEffect } from 'react';
import { useShownRecording } from '../state/recording-store';
import { useScenario } from '../state/scenario-store';
import { useView } from '../state/view-store';
import { Boundary } from '../ui/Boundary';
import { Confirmation } from '../ui/Confirmation';
import { Dialogs } from './Dialogs';
import { Dock } from './Dock';
import { Notices } from './Notices';
import { listenForShortcuts } from './shortcuts';
import { StepRail } from './StepRail';
import { TopBar } from './TopBar';
import { Verdict } from './Verdict';

const LessonCard = lazy(() => import('../lessons/LessonCard'));
const RecordingCard = lazy(() => import('../recording/RecordingCard'));
// Asked for at once, so that it is fetched and compiled while the shell first renders.
const globeModule = import('../globe/Globe');
const Globe = lazy(() => globeModule);

export function App() {
  const theme = useView((view) => view.theme);
  const isPresenting = useView((view) => view.isPresenting);
  const isInLesson = useView((view) => view.isInLesson);
  const recording = useShownRecording();
  const name = useScenario((scenario) => scenario.name);
  useEffect(() => document.documentElement.setAttribute('data-theme', theme), [theme]);
  useEffect(() => void (document.title = `${name} · Meander`), [name]);
  useEffect(() => listenForShortcuts(), []);

  return (
    <Tooltip.Provider delayDuration={300} disableHoverableContent>
      <div className={`studio${isPresenting ? ' presenting' : ''}${isInLesson ? ' teaching' : ''}`}>
        <TopBar />
        <StepRail />
        <main className="stage">
          <div className="globe">
            <Boundary name="Globe">
              <Globe />
            </Boundary>
            <Notices />
          </div>
          <Dock />
        </main>
        <aside className="verdict" aria-label="Verdict" tabIndex={0}>
          <Boundary name="Lesson" quiet>
            {isInLesson && <LessonCard />}
          </Boundary>
          <Boundary name="Verdict">{recording ? <RecordingCard recording={recording} /> : <Verdict />}</Boundary>
        </aside>
        <Dialogs />
        <Confirmation />
      </div>
    </Tooltip.Provider>
  );
}
