import { rawSource } from '../../echo/raw';
import type { Focuser, FocusTask } from '../focuser';
import { windowRange } from '../weighting';
import { centreWeights, decimatedGate, designFor, isSilent, pointGains, silence } from './recording';
import { observed } from './stages';
import { focusGlimpse, focusTwoStep } from './two-step';
import { geocodeWindow, windowOver } from './window';

/** A coarse tile takes this share of the aperture or less, and sees its square of any quadratic phase. */
const GLIMPSE = 1 / 8;

async function focus(task: FocusTask): Promise<Float32Array> {
  const { backend, acquisition, patch, scenario } = task;
  const design = designFor(task, 'meo');
  const { gate, stretch } = decimatedGate(acquisition, patch);
  if (isSilent(gate)) return silence(task);
  const block = windowRange(backend, task.echoes(gate), scenario.imaging.window);
  return observed(task, (observe) => {
    const echoes = rawSource(backend, block, patch.frame.centre, centreWeights(gate, task))(stretch);
    const isGlimpse = patch.aperture.end - patch.aperture.start < GLIMPSE * design.aperture;
    const focused = (isGlimpse ? focusGlimpse : focusTwoStep)(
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

/** The example's windows then have 512 columns of 32,768 rows, which is 128 MB.  */
export const twoStepFocuser: Focuser = {
  label: 'Two-step resampling',
  mostCells: [1024, 280],

  focus,
};
