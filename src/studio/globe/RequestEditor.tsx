import { useMemo, useState } from 'react';
import { nearestOnRoute, placeOnRoute } from '../../earth/route';
import { thinned } from '../../math/scalar';
import { distance } from '../../math/vec3';
import { requestsOf } from '../../scenario/requests';
import type { Target } from '../../scenario/sections/target';
import { useDrawing } from '../state/drawing';
import { outlinesOf } from '../state/routes';
import { currentScenario } from '../state/scenario-store';
import { showRequest, useShownRequest } from '../state/shown-request';
import { chainsOf, deleteVertex, insertVertex, moveVertex, vertexAt } from '../state/vertex-edits';
import { setView, useView, type VertexPlace } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { useGroundPointer, type GroundPointer } from './context';
import { useDots } from './drawing';
import { Follower } from './Follower';
import { FINGER_PIXELS, GRAB_PIXELS, handlesOf, nearestUnder, type Handle } from './handles';
import { Pen } from './Pen';
import { useDrag } from './use-drag';

/** A dense track shows only some of its vertices, though each can be grabbed. */
const MOST_DOTS = 300;
/** More dots than these would hide the image, so they show only while the pointer is near. */
const FEW_DOTS = 30;
const NEAR_PIXELS = 90;

/** Where a vertex would go in, if the pointer is on a line or a ring. */
function gapUnder({ ground, pixelsTo, isTouch }: GroundPointer, request: Target): Handle | undefined {
  for (const [chain, route] of outlinesOf(request).entries()) {
    if (!ground || route.points.length < 2) continue;
    const { along } = nearestOnRoute(route, ground);
    const { position } = placeOnRoute(route, along);
    if (pixelsTo(position) > (isTouch ? FINGER_PIXELS : GRAB_PIXELS / 2)) continue;
    const own = handlesOf(request).filter((handle) => handle.chain === chain);
    const lastGap = request.areas.length > 0 ? own.length : own.length - 1;
    // Every vertex is one of the route's points, so walking along it counts those that come before.
    let index = 0;
    for (let i = 0; i < route.points.length && route.distances[i] <= along; i++) {
      while (index < lastGap && distance(route.points[i], own[index].position) < 0.1) index++;
    }
    return { chain, index, position };
  }
  return undefined;
}

function showRequestUnder(pointer: GroundPointer): void {
  const index = requestsOf(currentScenario()).findIndex(
    (request) => nearestUnder(pointer, handlesOf(request)) ?? gapUnder(pointer, request),
  );
  if (index >= 0) showRequest(index);
}

function Reshaper({ handles }: { handles: readonly Handle[] }) {
  const request = useShownRequest();
  useDrag<VertexPlace>({
    grab(pointer) {
      const handle = nearestUnder(pointer, handles);
      const grabbed = handle ?? gapUnder(pointer, request);
      const place = grabbed && { chain: grabbed.chain, index: grabbed.index };
      setView({ vertex: place });
      if (grabbed && place && !handle)
        insertVertex(place, vertexAt(grabbed.position, chainsOf(request)[place.chain][place.index]?.[2]));
      return place;
    },
    choose(pointer) {
      const handle = nearestUnder(pointer, handles);
      setView({ vertex: handle && { chain: handle.chain, index: handle.index } });
      return (handle ?? gapUnder(pointer, request))?.position;
    },
    move(place, ground) {
      setView({ isReshaping: true });
      moveVertex(place, ground);
    },
    release: () => setView({ isReshaping: false }),
    cursor: (pointer) => (nearestUnder(pointer, handles) ? 'grab' : gapUnder(pointer, request) ? 'copy' : ''),
  });
  useGroundPointer({
    click: (pointer) => useView.getState().vertex ?? showRequestUnder(pointer),
    contextMenu(pointer) {
      const handle = nearestUnder(pointer, handles);
      // A finger that rests before it pans makes this event too.
      if (handle && !pointer.isTouch) deleteVertex(handle);
    },
  });
  return null;
}

/** Draws new ground, and drags, inserts and deletes the shown request's vertices. A click on another request shows it. */
export function RequestEditor() {
  const palette = usePalette();
  const request = useShownRequest();
  const handles = useMemo(() => handlesOf(request), [request]);
  const chosen = useView((view) => view.vertex);
  const isDrawing = useView(({ tool }) => tool === 'draw');
  const follows = useDrawing((drawing) => drawing.follows);
  const [isNear, setIsNear] = useState(false);
  useGroundPointer({ move: (pointer) => setIsNear(nearestUnder(pointer, handles, NEAR_PIXELS) !== undefined) });
  useDots(
    useMemo(() => {
      const selected = handles.filter(({ chain, index }) => chain === chosen?.chain && index === chosen.index);
      const isDense = handles.length > FEW_DOTS;
      const size = isDense ? 4 : 7;
      return [
        ...thinned(isDense && !isNear ? [] : handles, MOST_DOTS).map(({ position }) => ({
          position,
          colour: palette.surface,
          outline: palette.series[0],
          size,
        })),
        ...selected.map(({ position }) => ({
          position,
          colour: palette.series[1],
          outline: palette.surface,
          size: 11,
        })),
      ];
    }, [handles, chosen, palette, isNear]),
  );
  if (!isDrawing) return <Reshaper handles={handles} />;
  return follows ? <Follower /> : <Pen handles={handles} />;
}
