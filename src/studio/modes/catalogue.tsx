import type { ComponentType } from 'react';
import type { ModeType } from '../../scenario/sections/mode';
import type { Step } from '../state/view-store';
import type { Panel } from '../ui/Panels';
import { baselinesPanel, designFlowPanel, PrfSection, SceneSection, SquintSection } from './common';
import { Deramp, Places, RateLaw, steeringRatePanel, timeFrequencyPanel } from './inverse-sliding/panels';
import { attitudePanel, modelErrorPanel, ResamplingSteps, responsesPanel } from './meo/panels';
import './modes.css';
import {
  costPanel,
  receiveWindowPanel,
  SweepTask,
  SweepTiming,
  SweepWaveform,
  wavenumbersPanel,
} from './range-sweep/panels';
import { orbitModelPanel, StreamingProcessor, streamPanel, Subapertures } from './streaming/panels';
import { WholeSceneControls, wholeScenePanel } from './whole-scene';

type Additions = Partial<Record<Step, { readonly Controls?: ComponentType; readonly panels?: readonly Panel[] }>>;

const plain = {
  target: { Controls: SceneSection, panels: [designFlowPanel, baselinesPanel] },
  beam: { panels: [designFlowPanel] },
  timing: { Controls: PrfSection },
} satisfies Additions;

/** The Image step of a mode that has its own processor. */
const processed = (Own: ComponentType, panels: readonly Panel[]) => ({
  Controls: () => (
    <>
      <Own />
      <WholeSceneControls />
    </>
  ),
  panels: [...panels, wholeScenePanel],
});

/** What each mode adds to the studio's steps. */
export const catalogue: Record<ModeType, Additions> = {
  'terrain-matching': {},
  stripmap: plain,
  'sliding-spotlight': plain,
  spotlight: { ...plain, beam: { ...plain.beam, Controls: SquintSection } },
  'range-sweep': {
    ...plain,
    target: { Controls: SweepTask, panels: [...plain.target.panels, costPanel] },
    timing: { Controls: SweepTiming, panels: [receiveWindowPanel, wavenumbersPanel] },
    image: processed(SweepWaveform, [wavenumbersPanel, costPanel]),
  },
  'inverse-sliding': {
    target: { ...plain.target, Controls: Places },
    beam: { Controls: RateLaw, panels: [designFlowPanel, steeringRatePanel] },
    timing: { ...plain.timing, panels: [timeFrequencyPanel] },
    image: processed(Deramp, [timeFrequencyPanel]),
  },
  'streaming-spotlight': {
    ...plain,
    timing: { Controls: Subapertures },
    image: processed(StreamingProcessor, [streamPanel, orbitModelPanel]),
  },
  meo: {
    ...plain,
    beam: { panels: [designFlowPanel, attitudePanel] },
    image: processed(ResamplingSteps, [responsesPanel, modelErrorPanel]),
  },
};
