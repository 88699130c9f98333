import { wholeSceneFocuser } from '../whole-scene/focuser';
import { layoutOf, loadSheet, sceneWindow, steadyChirpsOf } from '../whole-scene/raw-input';
import { twoStepModelOf } from './model';
import { focusTwoStep, twoStepRows } from './processor';

export const twoStepSceneFocuser = wholeSceneFocuser('Two-step resampling', async (task) => {
  const { recording, options } = task;
  const chirps = steadyChirpsOf(recording);
  const model = twoStepModelOf(recording, options);
  const window = sceneWindow(recording, model.aperture);
  const echoes = layoutOf(recording, chirps, 0, recording.times.length);
  const sheet = await loadSheet(task, recording, chirps, echoes, twoStepRows(echoes, window));
  return { sheet, ...(await focusTwoStep(task, sheet, recording.trajectory, model, echoes, window)) };
});
