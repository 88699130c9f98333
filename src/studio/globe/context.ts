import { Cartesian2, Cartesian3, SceneTransforms, type CesiumWidget } from 'cesium';
import { createContext, use, useEffect, useEffectEvent } from 'react';
import { upAt } from '../../earth/wgs84';
import { dot, subtract, type Vec3 } from '../../math/vec3';

export const GlobeContext = createContext<CesiumWidget | undefined>(undefined);

/** The globe draws only on request: call `scene.requestRender()` after changing it. It outlives every layer. */
export function useGlobe(): CesiumWidget {
  const globe = use(GlobeContext);
  if (!globe) throw new Error('A layer must be rendered inside the globe.');
  return globe;
}

export const toCartesian = ([x, y, z]: Vec3): Cartesian3 => new Cartesian3(x, y, z);
export const toVec3 = ({ x, y, z }: Cartesian3): Vec3 => [x, y, z];

export const setCursor = ({ canvas }: CesiumWidget, cursor: string): void => canvas.style.setProperty('cursor', cursor);

/** Where a point on the ground is on the canvas, in CSS pixels, unless the Earth or the camera hides it. */
export function screenPlace({ scene }: CesiumWidget, position: Vec3): Cartesian2 | undefined {
  if (dot(subtract(toVec3(scene.camera.positionWC), position), upAt(position)) < 0) return undefined;
  return SceneTransforms.worldToWindowCoordinates(scene, toCartesian(position));
}

export interface GroundPointer {
  readonly event: MouseEvent;
  /** On the ellipsoid; missing where the pointer is on the sky. */
  readonly ground?: Vec3;
  /** CSS pixels from the pointer to a point on the ground. */
  readonly pixelsTo: (position: Vec3) => number;
}

/** `click` is a press and release in one place, so the end of a drag of the globe is none. */
export type GroundHandlers = Partial<
  Record<'down' | 'move' | 'up' | 'click' | 'doubleClick' | 'contextMenu' | 'leave', (pointer: GroundPointer) => void>
>;

const CLICK_PIXELS = 5;
const EVENTS = {
  pointerdown: 'down',
  pointermove: 'move',
  pointerup: 'up',
  click: 'click',
  dblclick: 'doubleClick',
  contextmenu: 'contextMenu',
  pointerleave: 'leave',
} as const;

/** Follows the pointer over the globe. */
export function useGroundPointer(handlers: GroundHandlers): void {
  const globe = useGlobe();
  const handle = useEffectEvent((name: keyof GroundHandlers, event: MouseEvent) => {
    const place = new Cartesian2(event.offsetX, event.offsetY);
    const pixelsTo = (position: Vec3) => {
      const other = screenPlace(globe, position);
      return other ? Cartesian2.distance(place, other) : Infinity;
    };
    const picked = handlers[name] && globe.camera.pickEllipsoid(place);
    handlers[name]?.({ event, ground: picked && toVec3(picked), pixelsTo });
  });

  useEffect(() => {
    const stop = new AbortController();
    let pressed = [0, 0];
    for (const [type, name] of Object.entries(EVENTS) as [keyof typeof EVENTS, keyof GroundHandlers][]) {
      const listen = (event: MouseEvent) => {
        if (name === 'down') pressed = [event.clientX, event.clientY];
        if (name !== 'click' || Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) <= CLICK_PIXELS)
          handle(name, event);
      };
      globe.canvas.addEventListener(type, listen, { signal: stop.signal });
    }
    return () => stop.abort();
  }, [globe]);
}
