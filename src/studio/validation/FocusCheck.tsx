import { proxy } from 'comlink';
import { focusedFigures, focusTrials, type Engine } from '../../validation/focused-figures';
import { pool } from '../image/workers';
import { sidePlanner } from '../state/plan-store';
import { FigureTable } from './FigureTable';
import { Trials } from './Trials';

const studioEngine: Engine = {
  async plan(scenario) {
    const ignoreProgress = proxy(() => {});
    const plan = await sidePlanner((api) => api.plan(scenario, ignoreProgress));
    if (!plan) throw new Error('Another plan took this one’s place. Try again.');
    return plan;
  },
  measure: (job, reflector) => pool.run(job, (worker, ticket) => worker.quality(ticket, reflector)),
};

export const FocusCheck = () => (
  <Trials
    title="Focusing"
    note="Simulates the echoes of each example’s reflectors, focuses them and measures the responses. Conditions are ideal, as in the papers’ simulations: the design beam, and no lost pulse, noise or clutter."
    action="Focus the reflectors"
    trials={focusTrials.map((trial) => async () => [await focusedFigures(trial, studioEngine)])}
    show={(sets) => sets.map((set) => <FigureTable key={set.title} {...set} />)}
  />
);
