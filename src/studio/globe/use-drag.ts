import { useEffect, useEffectEvent, useRef } from 'react';
import type { Vec3 } from '../../math/vec3';
import { notify } from '../state/notices';
import { beginGesture, endGesture } from '../state/scenario-store';
import { setCursor, useGlobe, useGroundPointer, type GroundPointer } from './context';
import { FINGER_PIXELS } from './handles';

interface Dragging<Thing> {
  /** What a press takes hold of, if anything. An edit that it makes is part of the drag. */
  readonly grab: (pointer: GroundPointer) => Thing | undefined;
  /** Marks what a tap is on, if anything, and changes nothing else. Returns where it is. */
  readonly choose: (pointer: GroundPointer) => Vec3 | undefined;
  readonly move: (thing: Thing, ground: Vec3) => void;
  readonly release?: () => void;
  /** The CSS cursor, while nothing is held. */
  readonly cursor: (pointer: GroundPointer) => string;
}

/**
 * Drags things over the ground, with the camera held still. One drag is one undo step. A finger drags only what it has
 * just tapped, so that panning never edits.
 */
export function useDrag<Thing>({ grab, choose, move, release, cursor }: Dragging<Thing>): void {
  const globe = useGlobe();
  const held = useRef<Thing>(undefined);
  const tapped = useRef<Vec3>(undefined);
  const hold = (thing: Thing | undefined) => {
    held.current = thing;
    Object.assign(globe.scene.screenSpaceCameraController, { enableInputs: thing === undefined });
    if (thing !== undefined) return;
    endGesture();
    release?.();
  };
  // A shortcut can take the tool away in the middle of a drag.
  const letGo = useEffectEvent(() => held.current !== undefined && hold(undefined));
  useEffect(() => () => void letGo(), []);
  useEffect(() => () => setCursor(globe, ''), [globe]);
  useGroundPointer({
    down(pointer) {
      if (pointer.event.button !== 0) return;
      if (pointer.isTouch) {
        const isOnTapped = tapped.current !== undefined && pointer.pixelsTo(tapped.current) <= FINGER_PIXELS;
        tapped.current = undefined;
        // A second finger makes it a pinch.
        if (!isOnTapped) return held.current === undefined ? undefined : hold(undefined);
      }
      beginGesture();
      hold(grab(pointer));
    },
    move(pointer) {
      if (pointer.event.buttons === 0) setCursor(globe, cursor(pointer));
      else if (held.current !== undefined && pointer.ground) move(held.current, pointer.ground);
    },
    up: () => hold(undefined),
    click(pointer) {
      if (!pointer.isTouch) return;
      tapped.current = choose(pointer);
      if (tapped.current) notify('Drag it now to move it.');
    },
  });
}
