import { directFocuser, subapertureFocuser } from './backprojection/focuser';
import type { Focuser } from './focuser';
import { inverseSlidingSceneFocuser } from './inverse-sliding/scene-focuser';
import { inverseSlidingFocuser } from './inverse-sliding/window-focuser';
import type { AlgorithmName } from './options';
import { polarFormatSceneFocuser } from './polar-format/scene-focuser';
import { polarFormatFocuser } from './polar-format/window-focuser';
import { streamingSceneFocuser } from './streaming/scene-focuser';
import { streamingFocuser } from './streaming/window-focuser';
import { twoStepSceneFocuser } from './two-step/scene-focuser';
import { twoStepFocuser } from './two-step/window-focuser';

const backprojections = { backprojection: directFocuser, subaperture: subapertureFocuser };

/** Each reads only the echoes of the patch in hand. The papers' processors then run on a window of the scene. */
export const patchFocusers: Record<AlgorithmName, Focuser> = {
  ...backprojections,
  'polar-format': polarFormatFocuser,
  'inverse-sliding': inverseSlidingFocuser,
  streaming: streamingFocuser,
  'two-step': twoStepFocuser,
};

/** For stored samples. The papers' processors form the whole scene once, and each patch is read from that. */
export const sceneFocusers: Record<AlgorithmName, Focuser> = {
  ...backprojections,
  'polar-format': polarFormatSceneFocuser,
  'inverse-sliding': inverseSlidingSceneFocuser,
  streaming: streamingSceneFocuser,
  'two-step': twoStepSceneFocuser,
};
