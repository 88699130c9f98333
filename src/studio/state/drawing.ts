import { create } from 'zustand';
import type { Vec3 } from '../../math/vec3';
import { vertexAt } from './line-edits';
import { editAsNew, editScenario } from './scenario-store';
import { setView } from './view-store';

/** What the next click does: replace the target, begin a further line, or lengthen the last one. */
export type Intent = 'replace' | 'add' | 'extend';

export const useDrawing = create<{ intent: Intent }>(() => ({ intent: 'replace' }));

export function startDrawing(intent: Intent): void {
  useDrawing.setState({ intent });
  setView({ step: 'target', tool: 'draw', vertex: undefined, isPlaying: false });
}

export const finishDrawing = (): void => setView({ tool: undefined });

export function drawVertex(position: Vec3): void {
  const { intent } = useDrawing.getState();
  (intent === 'replace' ? editAsNew : editScenario)((draft) => {
    const { target, planning } = draft;
    if (intent === 'replace') {
      Object.assign(target, { lines: [], stretches: [] });
      Object.assign(planning, { pinned: [], dropped: [] });
      draft.name = 'My line';
    }
    if (intent !== 'extend' || target.lines.length === 0) target.lines.push([]);
    const line = target.lines[target.lines.length - 1];
    line.push(vertexAt(position, line.at(-1)?.[2]));
  });
  useDrawing.setState({ intent: 'extend' });
}
