import { useEffect, useState } from 'react';
import type { Vec3 } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { swathOutline } from '../../radar/swath';
import { supervisedWorker } from '../state/worker';
import type { SwathWorker } from './swath-worker';

const tracer = supervisedWorker<SwathWorker>(
  () => new Worker(new URL('./swath-worker.ts', import.meta.url), { type: 'module' }),
);

type Rings = readonly (readonly Vec3[])[];

/** The rings round the ground that each acquisition lights. The last plan's stay until this one's are traced. */
export function useSwathEdges(plan: Plan | undefined): readonly Rings[] {
  const [edges, setEdges] = useState<readonly Rings[]>([]);
  useEffect(() => {
    let isWanted = true;
    const trace = async () => {
      const traced: Rings[] = [];
      for (const planned of plan?.acquisitions ?? []) {
        if (!isWanted) return;
        // Should the union fail, the swath's two edges are right wherever it does not turn sharply.
        traced.push(await tracer((api) => api.edges(planned)).catch(() => [swathOutline(planned.evaluation.swath)]));
      }
      if (isWanted) setEdges(traced);
    };
    void trace();
    return () => void (isWanted = false);
  }, [plan]);
  return edges;
}
