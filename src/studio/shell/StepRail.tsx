import { lazy } from 'react';
import { STEPS } from '../state/steps';
import { openStep, useView } from '../state/view-store';
import { steps } from '../steps/steps';
import { Boundary } from '../ui/Boundary';

const ModePicker = lazy(() => import('../modes/ModePicker'));

export function StepRail() {
  const open = useView((view) => view.step);
  const isPresenting = useView((view) => view.isPresenting);
  const { title, Controls } = steps[open];
  return (
    <aside className="rail" aria-label="Steps and their controls">
      {!isPresenting && (
        <div className="mode-slot">
          <Boundary name="Mode" quiet>
            <ModePicker />
          </Boundary>
        </div>
      )}
      <nav className="steps" aria-label="Steps">
        {STEPS.map((step, i) => (
          <button
            key={step}
            type="button"
            aria-current={step === open ? 'step' : undefined}
            onClick={() => openStep(step)}
          >
            <span aria-hidden>{i + 1}</span>
            {steps[step].title}
          </button>
        ))}
      </nav>
      {!isPresenting && (
        <div className="controls" key={open}>
          <Boundary name={title}>
            <Controls />
          </Boundary>
        </div>
      )}
    </aside>
  );
}
