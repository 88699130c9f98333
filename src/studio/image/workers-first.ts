import type { CesiumWidget } from 'cesium';
import { usePlan } from '../state/plan-store';
import { useImage } from './image-store';

/** In milliseconds. */
const LONGEST_HOLD = 700;

/**
 * The first plan's frame compiles shaders, and meanwhile no worker can be given anything. This holds it back until they
 * have their first tiles to make. Returns a function that undoes it.
 */
export function letWorkersGoFirst(globe: CesiumWidget): () => void {
  return usePlan.subscribe(({ plan }, before) => {
    if (!plan || before.plan) return;
    const resume = () => {
      clearTimeout(timer);
      stopWatching();
      if (!globe.isDestroyed()) globe.useDefaultRenderLoop = true;
    };
    const timer = setTimeout(resume, LONGEST_HOLD);
    const stopWatching = useImage.subscribe(({ tilesWaiting }) => tilesWaiting > 0 && resume());
    globe.useDefaultRenderLoop = false;
  });
}
