import type { AlgorithmName } from '../scenario/sections/imaging';
import type { Focuser } from './focuser';
import { inverseSlidingFocuser } from './modes/inverse-sliding-focuser';
import { polarFormatFocuser } from './modes/polar-format-focuser';
import { streamingFocuser } from './modes/streaming-focuser';
import { twoStepFocuser } from './modes/two-step-focuser';

/** The processors that belong to one mode each. */
export const modeFocusers: Partial<Record<AlgorithmName, Focuser>> = {
  'polar-format': polarFormatFocuser,
  'inverse-sliding': inverseSlidingFocuser,
  streaming: streamingFocuser,
  'two-step': twoStepFocuser,
};
