import { DeviceSheet } from '../../compute/spectral/sheet';
import { SINC_OVERSAMPLING } from '../../compute/spectral/sinc-table';
import { InputError } from '../../math/errors';
import { dopplerOf } from '../../radar/doppler';
import { historyInScene, historyOnClock } from '../../radar/range-model';
import { azimuthCell, gateFor, presumFor, pulsesWithin, type EchoGate } from '../../recording/gate';
import type { Patch } from '../../recording/patch';
import type { Recording } from '../../recording/recording';
import { evenPulsesOf, type EvenPulses, type RawEchoes } from '../echo-layout';
import { recall, type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, windowOver, type FocusedWindow, type ImageWindow } from '../image-window';
import { observed, type Observer } from '../stages';
import { GrowingWindow } from '../streaming/growing-image';
import { focusSubaperture } from '../streaming/processor';
import { centreWeights, pointGains, windowRange } from '../weighting';
import { isSilent, rawSource } from '../window-echoes';
import { twoStepModelOf } from './model';
import { focusTwoStep } from './processor';

/** A coarse tile takes this share of the aperture or less, and sees its square of any quadratic phase. */
const GLIMPSE = 1 / 8;
/** No window may hold more samples than this: 512 MB, of which a processor needs two copies. */
const MOST_SAMPLES = 2 ** 26;

/** A patch's gate and pulses, decimated as far as the Doppler band of the patch and its whole aperture allows. */
function decimatedGate(recording: Recording, patch: Patch): { gate: EchoGate; evenPulses: EvenPulses } {
  const { trajectory, carrier } = recording;
  const { frame, aperture, halfWidth } = patch;
  const seconds = aperture.end - aperture.start;
  const cells = 2 * (halfWidth / azimuthCell(frame, carrier, seconds) + 10);
  const [entering, leaving] = [aperture.start, aperture.end].map((time) =>
    dopplerOf(trajectory, carrier, time, frame.centre),
  );
  const band = entering - leaving + cells / seconds;
  const [first, end] = pulsesWithin(recording, aperture);
  const stride = Math.max(1, Math.floor((end - first) / seconds / (SINC_OVERSAMPLING * band)));
  const gate = gateFor(recording, patch, Math.max(stride, presumFor(recording, patch)));
  const evenPulses = evenPulsesOf(recording, first, end, stride);
  const walk = isSilent(gate) ? 0 : Math.abs(gate.pulses[0].range - frame.range) / gate.spacing;
  if (2 * evenPulses.lines * (gate.samples + walk) > MOST_SAMPLES) {
    throw new InputError(
      `An aperture of ${evenPulses.lines} pulses is more than this processor can hold. Ask for a coarser resolution, or choose the algorithm "subaperture".`,
    );
  }
  return { gate, evenPulses };
}

/**
 * A glimpse is an aperture so short that the Doppler stretch has nothing to correct. A matched filter would need hundreds
 * of rows for each pulse, so after the resampling in time and chirp scaling it is dechirped instead.
 */
async function focusGlimpse(
  task: FocusTask,
  echoes: RawEchoes,
  window: ImageWindow,
  observe?: Observer,
): Promise<FocusedWindow> {
  const { model, clock } = recall(task, twoStepModelOf);
  const offset = window.time - model.centre.time;
  const clocked = {
    ...model,
    clock,
    historyAt: (r: number) => historyOnClock(historyInScene(model, r, offset), clock, offset),
  };
  const aperture = { start: echoes.firstTime, end: echoes.firstTime + echoes.lines * echoes.interval };
  const image = new GrowingWindow(task, clocked, window, aperture, echoes);
  await image.add(focusSubaperture(task, clocked, echoes, window, observe));
  return image.focused(task.recording.trajectory);
}

async function focusDwell(
  task: FocusTask,
  echoes: RawEchoes,
  window: ImageWindow,
  observe?: Observer,
): Promise<FocusedWindow> {
  const sheet = new DeviceSheet(echoes.matrix);
  const geometry = await focusTwoStep(
    task,
    sheet,
    task.recording.trajectory,
    recall(task, twoStepModelOf),
    echoes,
    window,
    observe,
  );
  return { ...geometry, image: sheet.matrix };
}

async function focus(task: FocusTask): Promise<void> {
  const { backend, recording, patch, options } = task;
  const { gate, evenPulses } = decimatedGate(recording, patch);
  if (isSilent(gate)) return;
  const block = windowRange(backend, await recording.read(backend, gate), options.window);
  return observed(task, async (observe) => {
    const echoes = rawSource(backend, block, patch.frame.centre, centreWeights(gate, options))(evenPulses);
    const isGlimpse = patch.aperture.end - patch.aperture.start < GLIMPSE * recall(task, twoStepModelOf).aperture;
    const focused = await (isGlimpse ? focusGlimpse : focusDwell)(task, echoes, windowOver(recording, patch), observe);
    geocodeWindow(task, focused, pointGains(gate, options));
  });
}

/** The example's windows then have 512 columns of 32,768 rows, which is 128 MB. */
export const twoStepFocuser: Focuser = { label: 'Two-step resampling, in windows', mostCells: [1024, 280], focus };
