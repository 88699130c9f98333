import { Cartesian2, Cartesian3, SceneTransforms, type Camera, type CesiumWidget } from 'cesium';
import { createContext, use, useEffect, useEffectEvent } from 'react';
import { upAt } from '../../earth/wgs84';
import { radians } from '../../math/scalar';
import { distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { draped, hasSurface, surfaceHeightAt } from './surface';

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

/** Metres by which the sea can lie below the ellipsoid. */
export const LOWEST_TERRAIN = 120;

/** Where a point on the ground is on the canvas, in CSS pixels, unless the Earth or the camera hides it. */
export function screenPlace({ scene }: CesiumWidget, position: Vec3): Cartesian2 | undefined {
  if (dot(subtract(toVec3(scene.camera.positionWC), position), upAt(position)) < -LOWEST_TERRAIN) return undefined;
  return SceneTransforms.worldToWindowCoordinates(scene, toCartesian(draped(position)));
}

/** The place on the ellipsoid under the terrain at a pixel; nothing on the sky. */
export function groundAt({ scene, camera }: CesiumWidget, pixel: Cartesian2): Vec3 | undefined {
  const ray = hasSurface() ? camera.getPickRay(pixel) : undefined;
  const hit = ray && scene.globe.pick(ray, scene);
  const foot = hit ? scene.ellipsoid.scaleToGeodeticSurface(hit) : camera.pickEllipsoid(pixel);
  return foot && toVec3(foot);
}

/** Cesium's field of view spans the canvas's longer side. */
export const HALF_VIEW = Math.tan(radians(30));

/** Across the line of sight, in CSS pixels. */
export const metresPerPixelAt = ({ camera, canvas }: CesiumWidget, ground: Vec3): number =>
  (2 * HALF_VIEW * distance(toVec3(camera.positionWC), draped(ground))) /
  Math.max(canvas.clientWidth, canvas.clientHeight);

export const heightAboveGround = ({ positionWC, positionCartographic }: Camera): number =>
  Math.max(1, positionCartographic.height - surfaceHeightAt(toVec3(positionWC)));

export interface GroundPointer {
  readonly event: MouseEvent;
  /** Whether it is a finger, which pans the globe from wherever it happens to land. */
  readonly isTouch: boolean;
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
  pointercancel: 'up',
  click: 'click',
  dblclick: 'doubleClick',
  contextmenu: 'contextMenu',
  pointerleave: 'leave',
} as const;

/** Follows the pointer over the globe. */
export function useGroundPointer(handlers: GroundHandlers): void {
  const globe = useGlobe();
  const handle = useEffectEvent((name: keyof GroundHandlers, event: MouseEvent, isTouch: boolean) => {
    const place = new Cartesian2(event.offsetX, event.offsetY);
    const pixelsTo = (position: Vec3) => {
      const other = screenPlace(globe, position);
      return other ? Cartesian2.distance(place, other) : Infinity;
    };
    handlers[name]?.({ event, isTouch, ground: groundAt(globe, place), pixelsTo });
  });

  useEffect(() => {
    const stop = new AbortController();
    let pressed = [0, 0];
    let isTouch = false;
    for (const [type, name] of Object.entries(EVENTS) as [keyof typeof EVENTS, keyof GroundHandlers][]) {
      const listen = (event: MouseEvent) => {
        // Not every browser says of a click what made it.
        if (type.startsWith('pointer') && event instanceof PointerEvent) isTouch = event.pointerType === 'touch';
        if (name === 'down') pressed = [event.clientX, event.clientY];
        if (name !== 'click' || Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) <= CLICK_PIXELS)
          handle(name, event, isTouch);
      };
      globe.canvas.addEventListener(type, listen, { signal: stop.signal });
    }
    return () => stop.abort();
  }, [globe]);
}
