import { useScenario } from '../state/scenario-store';
import type { Step } from '../state/view-store';
import type { Panel } from '../ui/Panels';
import { catalogue } from './catalogue';

/** The open mode's own controls in a step. */
export function ModeControls({ step }: { step: Step }) {
  const Controls = catalogue[useScenario(({ mode }) => mode.type)][step]?.Controls;
  return Controls ? <Controls /> : null;
}

/** The open mode's own panels in a step. */
export const useModePanels = (step: Step): readonly Panel[] =>
  catalogue[useScenario(({ mode }) => mode.type)][step]?.panels ?? [];
