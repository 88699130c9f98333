import type { Step } from '../state/view-store';
import type { Panel } from '../ui/Panels';

/** The open mode's own controls in a step. */
export const ModeControls = (_props: { step: Step }) => null;

/** The open mode's own panels in a step. */
export const useModePanels = (_step: Step): readonly Panel[] => [];
