import { idealised, simulationJobOf } from '../imagery/job';
import { SimulatedImager } from '../imagery/simulated';
import { mean } from '../math/scalar';
import { planScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { parseScenario, type Scenario } from '../scenario/scenario';
import { timeSubaperture } from '../studies/stream';
import { studyWholeScene } from '../studies/whole-scene';
import type { Workload } from './workload';

export const STREAMING_SUBAPERTURE = 'streaming subaperture of 512 pulses';

/** WebAssembly is timed over this many in a row, since a stream is judged by what it sustains. */
const SUSTAINED = 4;

function jobOf(example: string, radar: Partial<Scenario['radar']> = {}) {
  const scenario = idealised(exampleScenario(example));
  const changed = parseScenario({ ...scenario, radar: { ...scenario.radar, ...radar } });
  return simulationJobOf(changed, planScenario(changed));
}

/** An example's whole scene at the paper's size, but for the changes that bring it to a gigabyte or two. */
const wholeScene = (example: string, radar?: Partial<Scenario['radar']>): Workload => ({
  name: `whole scene, ${example}`,
  isLong: true,
  suits: (backend) => backend.name === 'wasm',
  async run(backend) {
    const { pulses, samples, seconds, points } = await studyWholeScene(
      jobOf(example, radar),
      { backend },
      { without: [], mostBytes: Infinity },
    );
    const gigabytes = (8 * pulses * samples) / 1e9;
    const focused = points.filter(({ quality }) => quality?.wellFocused).length;
    return {
      seconds,
      note: `${pulses} x ${samples} samples, ${gigabytes.toFixed(2)} GB, ${(seconds / gigabytes).toFixed(0)} s a GB on one thread; ${focused} of ${points.length} well focused${peakMemory()}`,
    };
  },
});

const peakMemory = () =>
  typeof process === 'undefined' ? '' : `; peak memory so far ${(process.resourceUsage().maxRSS / 1e6).toFixed(1)} GB`;

export const modeWorkloads: readonly Workload[] = [
  {
    name: STREAMING_SUBAPERTURE,
    suits: (backend) => backend.name !== 'reference',
    async run(backend) {
      const imager = await SimulatedImager.open(jobOf('streaming-spotlight'));
      const times: number[] = [];
      // The first subaperture is the dearest, since its migration is the largest.
      for (let run = 0; run < (backend.name === 'wasm' ? SUSTAINED : 1); run++)
        times.push((await timeSubaperture(imager, { backend }, 0)).seconds);
      return {
        seconds: mean(times),
        note: 'added into the whole image. The paper takes 0.29 s on a DSP; recording it takes 0.146 s',
      };
    },
  },
  wholeScene('inverse-sliding'),
  wholeScene('streaming-spotlight'),
  wholeScene('range-sweep', { pulseWidthS: 10e-6 }),
  wholeScene('meo', { bandwidthHz: 4e6 }),
];
