import { lazy, type ComponentType } from 'react';
import type { Step } from '../state/view-store';

/** What stands beside the globe, and what under it. */
interface StepParts {
  readonly Controls: ComponentType;
  readonly Dock: ComponentType;
}

const step = (title: string, load: () => Promise<StepParts>) => ({
  title,
  Controls: lazy(async () => ({ default: (await load()).Controls })),
  Dock: lazy(async () => ({ default: (await load()).Dock })),
});

export const steps = {
  target: step('Target', () => import('./target/TargetStep')),
  satellite: step('Satellite', () => import('./satellite/SatelliteStep')),
  passes: step('Passes', () => import('./passes/PassesStep')),
  beam: step('Beam', () => import('./beam/BeamStep')),
  timing: step('Timing', () => import('./timing/TimingStep')),
  image: step('Image', () => import('../image/ImageStep')),
} satisfies Record<Step, unknown>;
