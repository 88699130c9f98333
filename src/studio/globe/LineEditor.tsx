import type { CesiumWidget } from 'cesium';
import { useEffect, useMemo, useRef, useState } from 'react';
import { nearestOnRoute, placeOnRoute, type Route } from '../../earth/route';
import { lonLatToEcef } from '../../earth/wgs84';
import { sum, thinned } from '../../math/scalar';
import { distance, type Vec3 } from '../../math/vec3';
import { drawVertex, finishDrawing, useDrawing } from '../state/drawing';
import { deleteVertex, insertVertex, moveVertex, vertexAt } from '../state/line-edits';
import { drawnRoutes, useRoutes } from '../state/routes';
import { beginGesture, endGesture, useScenario } from '../state/scenario-store';
import { setView, useView, type VertexPlace } from '../state/view-store';
import { Button } from '../ui/Button';
import { formatLength } from '../ui/format';
import { usePalette } from '../ui/palette';
import { useGlobe, useGroundPointer, type GroundPointer } from './context';
import { useDots, useStrokes } from './drawing';

interface Handle extends VertexPlace {
  readonly position: Vec3;
}

const GRAB_PIXELS = 9;
/** A dense track shows only some of its vertices, though each can be grabbed. */
const MOST_DOTS = 300;
/** More dots than these would hide the image, so they show only while the pointer is near. */
const [FEW_DOTS, NEAR_PIXELS] = [30, 90];

function useHandles(): Handle[] {
  const lines = useScenario(({ target }) => target.lines);
  return useMemo(
    () =>
      lines.flatMap((vertices, line) =>
        vertices.map(([lon, lat], index) => ({ line, index, position: lonLatToEcef([lon, lat]) })),
      ),
    [lines],
  );
}

function handleUnder(
  { ground, pixelsTo }: GroundPointer,
  handles: readonly Handle[],
  reach = GRAB_PIXELS,
): Handle | undefined {
  if (!ground || handles.length === 0) return undefined;
  const nearest = handles.reduce((a, b) => (distance(b.position, ground) < distance(a.position, ground) ? b : a));
  return pixelsTo(nearest.position) <= reach ? nearest : undefined;
}

/** Where a vertex would go in, if the pointer is on a line. */
function gapUnder(
  { ground, pixelsTo }: GroundPointer,
  routes: readonly Route[],
  handles: readonly Handle[],
): Handle | undefined {
  for (const [line, route] of routes.entries()) {
    if (!ground || route.points.length < 2) continue;
    const { along } = nearestOnRoute(route, ground);
    const { position } = placeOnRoute(route, along);
    if (pixelsTo(position) > GRAB_PIXELS / 2) continue;
    const own = handles.filter((handle) => handle.line === line);
    // Every vertex is one of the route's points, so walking along it counts those that come before.
    let index = 0;
    for (let i = 0; i < route.points.length && route.distances[i] <= along; i++) {
      while (index < own.length - 1 && distance(route.points[i], own[index].position) < 0.1) index++;
    }
    return { line, index, position };
  }
  return undefined;
}

const setCursor = ({ canvas }: CesiumWidget, cursor: string) => canvas.style.setProperty('cursor', cursor);
const letCameraMove = ({ scene }: CesiumWidget, enableInputs: boolean) =>
  Object.assign(scene.screenSpaceCameraController, { enableInputs });

function Reshaper({ handles }: { handles: readonly Handle[] }) {
  const globe = useGlobe();
  const routes = useRoutes();
  const lines = useScenario(({ target }) => target.lines);
  const dragged = useRef<VertexPlace>(undefined);
  const release = () => {
    dragged.current = undefined;
    letCameraMove(globe, true);
    endGesture();
  };
  useEffect(() => () => setCursor(globe, ''), [globe]);

  useGroundPointer({
    down(pointer) {
      if (pointer.event.button !== 0) return;
      const handle = handleUnder(pointer, handles);
      const grabbed = handle ?? gapUnder(pointer, routes, handles);
      if (!grabbed) return setView({ vertex: undefined });
      const { line, index, position } = grabbed;
      dragged.current = { line, index };
      letCameraMove(globe, false);
      beginGesture();
      if (handle) setView({ vertex: dragged.current });
      else insertVertex(dragged.current, vertexAt(position, lines[line][index][2]));
    },
    move(pointer) {
      if (dragged.current && pointer.ground) moveVertex(dragged.current, pointer.ground);
      else if (pointer.event.buttons === 0)
        setCursor(globe, handleUnder(pointer, handles) ? 'grab' : gapUnder(pointer, routes, handles) ? 'copy' : '');
    },
    up: release,
    contextMenu(pointer) {
      const handle = handleUnder(pointer, handles);
      if (handle) deleteVertex(handle);
    },
  });
  return null;
}

function Pen({ handles }: { handles: readonly Handle[] }) {
  const globe = useGlobe();
  const palette = usePalette();
  const isStarted = useDrawing(({ intent }) => intent === 'extend');
  const line = useScenario(({ target }) => target.lines.at(-1));
  const routes = useRoutes();
  const [hover, setHover] = useState<Vec3>();
  const last = isStarted ? line?.at(-1) : undefined;
  const band = useMemo(() => (last && hover ? drawnRoutes([[last, vertexAt(hover)]], false) : []), [last, hover]);
  useStrokes(
    useMemo(() => band.map(({ points }) => ({ points, colour: palette.series[0], dashed: true })), [band, palette]),
  );
  useEffect(() => {
    setCursor(globe, 'crosshair');
    return () => setCursor(globe, '');
  }, [globe]);

  useGroundPointer({
    move: ({ ground }) => setHover(ground),
    leave: () => setHover(undefined),
    click(pointer) {
      const own = isStarted ? handles.filter((handle) => handle.line === routes.length - 1) : [];
      const hit = handleUnder(pointer, [...own.slice(-1), ...own.slice(0, own.length > 2 ? 1 : 0)]);
      const position = hit ? hit.position : pointer.ground;
      // A click on the last vertex, such as the second of a double click, ends the line; one on the first closes it.
      if (position && hit?.index !== own.length - 1) drawVertex(position);
      if (hit) finishDrawing();
    },
  });

  const length = sum([...(isStarted ? routes.slice(-1) : []), ...band].map((route) => route.length));
  return (
    <div className="globe-callout">
      <span>
        {isStarted
          ? 'Click to add a point; double-click or press Enter to finish.'
          : 'Click on the globe to start the line.'}
      </span>
      {isStarted && <strong>{formatLength(length)}</strong>}
      <Button look="primary" onClick={finishDrawing}>
        {isStarted ? 'Finish' : 'Cancel'}
      </Button>
    </div>
  );
}

/** Draws new lines, and drags, inserts and deletes the vertices of those there are. */
export function LineEditor() {
  const palette = usePalette();
  const handles = useHandles();
  const chosen = useView((view) => view.vertex);
  const isDrawing = useView(({ tool }) => tool === 'draw');
  const [isNear, setIsNear] = useState(false);
  useGroundPointer({ move: (pointer) => setIsNear(handleUnder(pointer, handles, NEAR_PIXELS) !== undefined) });
  useDots(
    useMemo(() => {
      const selected = handles.filter(({ line, index }) => line === chosen?.line && index === chosen.index);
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
  return isDrawing ? <Pen handles={handles} /> : <Reshaper handles={handles} />;
}
