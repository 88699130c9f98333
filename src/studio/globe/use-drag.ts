import { useEffect, useEffectEvent, useRef } from 'react';
import type { Vec3 } from '../../math/vec3';
import { beginGesture, endGesture } from '../state/scenario-store';
import { setCursor, useGlobe, useGroundPointer, type GroundPointer } from './context';

interface Dragging<Thing> {
  /** What a press takes hold of, if anything. An edit that it makes is part of the drag. */
  readonly grab: (pointer: GroundPointer) => Thing | undefined;
  readonly move: (thing: Thing, ground: Vec3) => void;
  readonly release?: () => void;
  /** The CSS cursor, while nothing is held. */
  readonly cursor: (pointer: GroundPointer) => string;
}

/** Drags things over the ground, with the camera held still. One drag is one undo step. */
export function useDrag<Thing>({ grab, move, release, cursor }: Dragging<Thing>): void {
  const globe = useGlobe();
  const held = useRef<Thing>(undefined);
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
      beginGesture();
      hold(grab(pointer));
    },
    move(pointer) {
      if (pointer.event.buttons === 0) setCursor(globe, cursor(pointer));
      else if (held.current !== undefined && pointer.ground) move(held.current, pointer.ground);
    },
    up: () => hold(undefined),
  });
}
