import { useEffect, useState } from 'react';
import type { BeamPath } from '../../formats/export/shapes';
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

/** Copying all of an acquisition to the worker would hold up the page for tens of milliseconds. */
const pathOf = ({ acquisition: { trajectory, flown, radar, groundHeight }, evaluation }: BeamPath): BeamPath => ({
  acquisition: { trajectory, flown, radar, groundHeight },
  evaluation: { motion: evaluation.motion.map(({ time, centre }) => ({ time, centre })) },
});

/** The rings round the ground that each acquisition lights. The last plan's stay until this one's are traced. */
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
          acquisitions.length > MOST_TRACED ? plain() : await tracer((api) => api.edges(pathOf(planned))).catch(plain),
        );
      }
      if (isWanted) setLatest({ plan, edges: traced });
    };
    void trace();
    return () => void (isWanted = false);
  }, [plan]);
  return { edges: latest.edges, isTraced: latest.plan === plan };
}
