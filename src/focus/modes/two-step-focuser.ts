import { rawSource } from '../../echo/raw';
import type { Focuser, FocusTask } from '../focuser';
import { windowRange } from '../weighting';
import { centreWeights, decimatedGate, designFor, isSilent, pointGains, silence } from './recording';
import { observed } from './stages';
import { focusTwoStep } from './two-step';
import { geocodeWindow, windowOver } from './window';

async function focus(task: FocusTask): Promise<Float32Array> {
  const { backend, acquisition, patch, scenario } = task;
  const design = designFor(task, 'meo');
  const { gate, stretch } = decimatedGate(acquisition, patch);
  if (isSilent(gate)) return silence(task);
  const block = windowRange(backend, task.echoes(gate), scenario.imaging.window);
  return observed(task, (observe) => {
    const echoes = rawSource(backend, block, patch.frame.centre, centreWeights(gate, task))(stretch);
    const focused = focusTwoStep(
      backend,
      acquisition.trajectory,
      design,
      echoes,
      windowOver(acquisition, patch),
      observe,
    );
    return geocodeWindow(task, focused, echoes.carrier, pointGains(gate, task));
  });
}

/** The example's windows then have 512 columns of 32,768 rows, which is 128 MB. A coarse window's rows grow with the square of its width. */
export const twoStepFocuser: Focuser = {
  label: 'Two-step resampling',
  mostCells: [1024, 280],
  mostWidthM: 8000,
  focus,
};
