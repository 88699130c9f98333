import { useEffect } from 'react';
import { addScaled, add, distance, reject, subtract, unit, type Vec3 } from '../../math/vec3';
import { setView } from '../state/view-store';
import { toCartesian, useGlobe } from './context';

/** The camera's place behind the satellite and beyond it, as shares of the range to the ground. */
const BEHIND = 0.035;
const BEYOND = 0.11;

/** Keeps the camera by the satellite, with its footprint in view, until the user takes hold of the globe. */
export function useRide(isRiding: boolean, satellite: Vec3, heading: Vec3, footprint: Vec3): void {
  const { camera, canvas } = useGlobe();
  useEffect(() => {
    if (!isRiding) return;
    const range = distance(satellite, footprint);
    const eye = addScaled(addScaled(satellite, subtract(satellite, footprint), BEYOND), heading, -BEHIND * range);
    const direction = unit(add(unit(subtract(satellite, eye)), unit(subtract(footprint, eye))));
    const up = unit(reject(eye, direction));
    camera.setView({
      destination: toCartesian(eye),
      orientation: { direction: toCartesian(direction), up: toCartesian(up) },
    });
  }, [camera, isRiding, satellite, heading, footprint]);

  useEffect(() => {
    const stop = new AbortController();
    for (const type of isRiding ? ['pointerdown', 'wheel'] : [])
      canvas.addEventListener(type, () => setView({ isRiding: false }), { signal: stop.signal });
    return () => stop.abort();
  }, [canvas, isRiding]);
}
