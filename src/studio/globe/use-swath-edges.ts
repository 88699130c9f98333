import { useEffect, useState } from 'react';
import { beamPathOf } from '../../formats/export/beam-path';
import type { Vec3 } from '../../math/vec3';
import type { Plan } from '../../planning/plan';
import { swathOutline } from '../../radar/swath';
import { firstImageReaches } from '../image/first-image';
import { supervisedWorker } from '../state/worker';
import { isSoftwareRendering } from './create-globe';
import type { SwathWorker } from './swath-worker';

const tracer = supervisedWorker<SwathWorker>(
  () => new Worker(new URL('./swath-worker.ts', import.meta.url), { type: 'module' }),
);

/** Tracing more would keep a core busy for many seconds after each edit. */
const MOST_TRACED = 40;

/** Milliseconds for which the first plan's edges make way for its image, where the globe is drawn on the same cores. */
const LONGEST_WAIT = 2500;
let firstImage: Promise<void> | undefined;

type Rings = readonly (readonly Vec3[])[];

/** The rings round the ground that each acquisition records. The last plan's stay until this one's are traced. */
export function useSwathEdges(plan: Plan | undefined): { edges: readonly Rings[]; isTraced: boolean } {
  const [latest, setLatest] = useState<{ plan?: Plan; edges: readonly Rings[] }>({ edges: [] });
  useEffect(() => {
    let isWanted = true;
    const trace = async () => {
      const traced: Rings[] = [];
      const acquisitions = plan?.acquisitions ?? [];
      if (acquisitions.length > 0 && isSoftwareRendering())
        await (firstImage ??= firstImageReaches('visible', LONGEST_WAIT));
      for (const planned of acquisitions) {
        if (!isWanted) return;
        // In place of the union, the swath's two edges are right wherever it does not turn sharply.
        const plain = () => [swathOutline(planned.evaluation.swath)];
        traced.push(
          acquisitions.length > MOST_TRACED
            ? plain()
            : await tracer((api) => api.edges(beamPathOf(planned))).catch(plain),
        );
      }
      if (isWanted) setLatest({ plan, edges: traced });
    };
    void trace();
    return () => void (isWanted = false);
  }, [plan]);
  return { edges: latest.edges, isTraced: latest.plan === plan };
}
