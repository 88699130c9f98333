import { proxy } from 'comlink';
import { idealised, imagingJobOf } from '../../imagery/job';
import { exampleScenario } from '../../scenario/examples';
import { pool } from '../image/workers';
import { sidePlanner } from '../state/plan-store';
import { formatQuantity } from '../ui/format';
import { Trials } from './Trials';

const examples = ['lj2-01', 'range-sweep', 'inverse-sliding', 'streaming-spotlight', 'meo'];

async function focusFirstReflector(id: string): Promise<string[][]> {
  const scenario = idealised(exampleScenario(id));
  const plan = await sidePlanner((api) =>
    api.plan(
      scenario,
      proxy(() => {}),
    ),
  );
  if (!plan) return [];
  const { signal } = new AbortController();
  const quality = await pool.run(imagingJobOf(scenario, plan), async (worker, ticket) => worker.quality(ticket, 0), {
    signal,
    priority: () => 0,
  });
  if (!quality) return [];
  const { predictedM, irwM, pslrDb, islrDb } = quality.azimuth;
  return [
    [
      id,
      formatQuantity(predictedM, 'm', 4),
      formatQuantity(irwM, 'm', 4),
      formatQuantity(pslrDb, 'dB', 4),
      formatQuantity(islrDb, 'dB', 4),
    ],
  ];
}

export const FocusCheck = () => (
  <Trials
    title="Focusing"
    note="An outermost reflector of each example, by its own paper’s processor, in azimuth. The ideal is −13.26 dB and −10.16 dB; papers that integrate further print about −9.8 dB."
    action="Focus the reflectors"
    header={['Example', 'Predicted', 'IRW', 'PSLR', 'ISLR']}
    trials={examples.map((id) => () => focusFirstReflector(id))}
  />
);
