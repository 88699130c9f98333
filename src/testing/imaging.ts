import { SimulatedImager } from '../imagery/simulated';
import { simulationJobOf } from '../imagery/job';
import { planScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { edited } from './modes';

let plan;

export const lj2Plan = () => (plan ??= planScenario(exampleScenario('lj2-01')));

/** The example's own plan, with changes to the scene and to the imaging alone. */
export const lj2Job = (changes = {}) => simulationJobOf(edited('lj2-01', changes), lj2Plan());

/** `overrides` replace parts of the job, such as its reflectors. */
export const lj2Imager = (changes, overrides = {}) => SimulatedImager.open({ ...lj2Job(changes), ...overrides });

const IDEAL = {
  scene: { ground: 'empty' },
  imaging: { beam: 'design', lostPulses: 'none', noise: false, ambiguities: false, quantise: false },
};
export const ideal = (imaging = {}, scene = {}) => ({
  scene: { ...IDEAL.scene, ...scene },
  imaging: { ...IDEAL.imaging, ...imaging },
});

export const lit = (values) => Array.from(values).filter((value) => !Number.isNaN(value));
export const meanDb = (values) => 10 * Math.log10(lit(values).reduce((a, b) => a + b) / lit(values).length);
export const largest = (values) => lit(values).reduce((a, b) => Math.max(a, b));
