import type { Samples } from '../../compute/backend';
import { ReferenceBackend } from '../../compute/reference';
import { subapertureWorkload } from '../../focus/modes/subaperture-workload';
import { exampleDesign } from '../../planning/modes/example-design';
import { errorDb } from '../error';
import type { Workload } from './workload';

export const STREAMING_SUBAPERTURE = 'streaming subaperture, 8192 x 512';

/** WebAssembly is timed over this many in a row, since a stream is judged by what it sustains. */
const SUSTAINED = 8;

let prepared: { workload: ReturnType<typeof subapertureWorkload>; truth: Promise<Samples> } | undefined;

/** The first subaperture is the dearest, since its migration is the largest. */
function prepare() {
  const { acquisition, design } = exampleDesign('streaming-spotlight');
  const workload = subapertureWorkload(acquisition, design, 0, design.reflectors);
  return { workload, truth: workload.run(new ReferenceBackend()) };
}

export const modeWorkloads: readonly Workload[] = [
  {
    name: STREAMING_SUBAPERTURE,
    async run(backend) {
      const { workload, truth } = (prepared ??= prepare());
      const error = backend.name === 'reference' ? undefined : errorDb(await workload.run(backend), await truth);
      const [runs, start] = [backend.name === 'wasm' ? SUSTAINED : 1, performance.now()];
      for (let run = 0; run < runs; run++) await workload.run(backend);
      return {
        seconds: (performance.now() - start) / 1000 / runs,
        errorDb: error,
        note: 'leaves out most of the accumulation: it adds into a 1024-column view, about a fortieth of the scene. The paper takes 0.29 s on a DSP; recording it takes 0.146 s',
      };
    },
  },
];
