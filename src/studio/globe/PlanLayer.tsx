import { useMemo } from 'react';
import { useDeferredPlan, usePlan } from '../state/plan-store';
import { useView } from '../state/view-store';
import { seriesColour, usePalette } from '../ui/palette';
import { closed, onEllipsoid, useDots, useStrokes, type Stroke } from './drawing';
import { useSwathEdges } from './use-swath-edges';

/** The swaths, each in its acquisition's colour, and the places of trouble. */
export function PlanLayer() {
  const palette = usePalette();
  const { plan, isCurrent } = useDeferredPlan();
  const strips = usePlan((state) => state.strips);
  const step = useView((view) => view.step);

  const { edges, isTraced } = useSwathEdges(plan);
  const swaths = useMemo(
    (): Stroke[] => [
      ...edges.flatMap((rings, i) =>
        rings.map((ring) => ({
          points: closed(ring.map(onEllipsoid)),
          colour: seriesColour(palette, i),
          width: 1,
          opacity: isCurrent && isTraced ? 0.8 : 0.3,
        })),
      ),
      ...(step === 'passes' ? (strips?.outlines ?? []) : []).map((outline) => ({
        points: closed(outline.map(onEllipsoid)),
        colour: palette.muted,
        width: 1,
      })),
    ],
    [edges, isTraced, palette, isCurrent, strips, step],
  );

  const troubles = useMemo(
    () =>
      (isCurrent ? (plan?.problems ?? []) : []).flatMap(({ position }) =>
        position
          ? [{ position: onEllipsoid(position), colour: palette.danger, outline: palette.surface, size: 10 }]
          : [],
      ),
    [plan, isCurrent, palette],
  );

  useStrokes(swaths);
  useDots(troubles);
  return null;
}
