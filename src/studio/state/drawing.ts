import { create } from 'zustand';
import { lonLatToEcef } from '../../earth/wgs84';
import type { Vec3 } from '../../math/vec3';
import { newRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Shape, Target } from '../../scenario/sections/target';
import type { ImportedNetwork } from '../../workers/import';
import { clearTarget } from './new-target';
import { notify } from './notices';
import { encloses } from './rings';
import { beginGesture, currentScenario, editAsNew, editScenario, endGesture, useDocument } from './scenario-store';
import { editRequest, shownRequest } from './shown-request';
import { suitWindow } from './suited-window';
import { chainsOf, vertexAt, type Vertex } from './vertex-edits';
import { setView, useView } from './view-store';

/**
 * What the next click does: replace the only request, begin a further request, begin a further part or a hole in the
 * shown one, or lengthen one of its chains.
 */
export type Intent = 'replace' | 'request' | 'part' | 'hole' | 'extend';

interface Drawing {
  readonly intent: Intent;
  readonly shape: Shape;
  /** The chain that is being lengthened. By default it is the last. */
  readonly chain?: number;
  /** Whether the line follows a feature from click to click. */
  readonly follows?: boolean;
  /** What it follows, in place of the map's features. */
  readonly network?: ImportedNetwork;
}

export const useDrawing = create<Drawing>(() => ({ intent: 'replace', shape: 'line' }));

/** The scenario as the tool was picked up. */
let outset: Scenario | undefined;
/** What the next click does in the scenarios either side of the drawing's first step, to which undo and redo may return. */
let stages = new Map<Scenario, Pick<Drawing, 'intent' | 'chain'>>();

export function startDrawing(intent: Intent, shape: Shape = 'line'): void {
  outset = currentScenario();
  stages = new Map();
  useDrawing.setState({ intent, shape, chain: undefined, follows: false, network: undefined });
  setView({ step: 'target', tool: 'draw', vertex: undefined, isPlaying: false });
}

/** A lone request gives way to the new drawing. Where there are several, the drawing joins them. */
export const startNewDrawing = (shape: Shape): void =>
  startDrawing(currentScenario().requests.length > 0 ? 'request' : 'replace', shape);

export function startFollowing(network?: ImportedNetwork): void {
  startNewDrawing('line');
  useDrawing.setState({ follows: true, network });
}

export const finishDrawing = (): void => setView({ tool: undefined });

const isDrawing = () => useView.getState().tool === 'draw';

useDocument.subscribe(({ scenario, id }, before) => {
  if (!isDrawing()) return;
  const stage = stages.get(scenario);
  if (stage) useDrawing.setState(stage);
  // Another document's line is not the one that was being drawn.
  else if (id !== before.id && useDrawing.getState().intent === 'extend') finishDrawing();
});

// What the tool was picked up to add to may be gone, once undo has gone back past that moment.
useDocument.temporal.subscribe(({ futureStates }) => {
  if (isDrawing() && futureStates.some(({ scenario }) => scenario === outset)) finishDrawing();
});

/** Notes that the scenario as it stands ends the drawing's first step. */
function noteBegun(): void {
  stages.set(currentScenario(), { intent: 'extend', chain: useDrawing.getState().chain });
}

function beginPart(request: Target, shape: Shape, vertex: Vertex): void {
  if (shape === 'line') request.lines.push([vertex]);
  else if (shape === 'area') request.areas.push([[vertex]]);
  else request.points.push(vertex);
}

function replaceTarget(draft: Scenario, shape: Shape, vertex: Vertex): void {
  clearTarget(draft, shape);
  beginPart(draft.target, shape, vertex);
  suitWindow(draft);
}

function addRequest(shape: Shape, vertex: Vertex): void {
  const { resolutionM, smooth, kind } = shownRequest();
  const request = newRequest({ resolutionM, smooth, kind });
  beginPart(request, shape, vertex);
  editScenario((draft) => {
    draft.requests.push(request);
    suitWindow(draft);
  });
  setView({ request: currentScenario().requests.length });
}

function beginHole(position: Vec3): void {
  const { areas } = shownRequest();
  const area = areas.findIndex(([outline = []]) => encloses(outline, position));
  if (area < 0) return notify('A hole must begin inside the area.');
  editRequest((request) => void request.areas[area].push([vertexAt(position)]));
  useDrawing.setState({ chain: areas.slice(0, area + 1).flat().length });
}

function extend(request: Target, position: Vec3): void {
  const { shape, chain = -1 } = useDrawing.getState();
  const vertices = chainsOf(request).at(chain);
  // The request may have no ground yet.
  if (vertices) vertices.push(vertexAt(position, vertices.at(-1)?.[2]));
  else beginPart(request, shape, vertexAt(position));
}

export function drawVertex(position: Vec3): void {
  const { intent, shape } = useDrawing.getState();
  const before = currentScenario();
  const vertex = vertexAt(position);
  if (intent === 'replace') editAsNew((draft) => replaceTarget(draft, shape, vertex));
  else if (intent === 'request') addRequest(shape, vertex);
  else if (intent === 'part') editRequest((request) => beginPart(request, shape, vertex));
  else if (intent === 'hole') beginHole(position);
  else editRequest((request) => extend(request, position));
  if (currentScenario() === before) return;
  if (shape === 'point') return finishDrawing();
  if (intent === 'extend') return;
  stages.set(before, { intent, chain: undefined });
  noteBegun();
  useDrawing.setState({ intent: 'extend' });
}

/** Begins or lengthens the line with a followed stretch, as one undo step. */
export function drawStretch([first, ...rest]: readonly Vertex[], kind?: Target['kind']): void {
  const isNew = useDrawing.getState().intent !== 'extend';
  beginGesture();
  if (isNew) drawVertex(lonLatToEcef(first));
  if (useDrawing.getState().intent === 'extend') {
    editRequest((request) => {
      if (request.lines.length === 0) request.lines.push([first]);
      request.lines[request.lines.length - 1].push(...rest);
      // A curve through these vertices would stray from the feature.
      request.smooth = false;
      if (isNew && kind) request.kind = kind;
    });
    if (isNew) noteBegun();
  }
  endGesture();
}
