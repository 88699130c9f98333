import { useMemo } from 'react';
import { placeOnRoute, type Route } from '../../earth/route';
import type { LineShare } from '../../planning/plan';
import { usePlan } from '../state/plan-store';
import { useRoutes } from '../state/routes';
import { useScenario } from '../state/scenario-store';
import { useView } from '../state/view-store';
import { seriesColour, usePalette } from '../ui/palette';
import { onEllipsoid, useDots, useStrokes, type Stroke } from './drawing';
import { useSwathEdges } from './use-swath-edges';

const partOf = (route: Route, { from, to }: LineShare) => [
  placeOnRoute(route, from).position,
  ...route.points.filter((_, i) => route.distances[i] > from && route.distances[i] < to),
  placeOnRoute(route, to).position,
];

/** From lower than this many metres the image is what the user has come to see. */
const CLOSE_UP = 4000;

const closed = <Point,>(points: readonly Point[]) => [...points, points[0]];

/** The target, coloured by the acquisition that images it, with the swaths and the places of trouble. */
export function PlanLayer() {
  const palette = usePalette();
  const routes = useRoutes();
  const target = useScenario((scenario) => scenario.target);
  const plan = usePlan((state) => state.plan);
  const isForThisLine = usePlan(
    ({ scenario }) => scenario?.target.lines === target.lines && scenario.target.smooth === target.smooth,
  );
  const isCurrent = usePlan(({ status }) => status === 'current');
  const strips = usePlan((state) => state.strips);
  const step = useView((view) => view.step);
  const yieldsToImage = useView(
    ({ camera, tool }) => tool !== 'draw' && (step === 'image' || (camera?.[2] ?? Infinity) < CLOSE_UP),
  );

  const lines = useMemo((): Stroke[] => {
    if (!isForThisLine || !plan?.shares.length)
      return (yieldsToImage && isForThisLine ? [] : routes).map(({ points }) => ({
        points,
        colour: palette.series[0],
        width: 2.5,
      }));
    // The image shows the target itself, which a line would cover.
    const shown = plan.shares.filter((share) => share.acquisition === undefined || !yieldsToImage);
    return shown.map((share) => ({
      points: partOf(routes[share.line], share),
      ...(share.acquisition === undefined
        ? { colour: palette.danger, width: 3, dashed: true }
        : { colour: seriesColour(palette, share.acquisition), width: 1.5 }),
    }));
  }, [routes, plan, isForThisLine, palette, yieldsToImage]);

  const edges = useSwathEdges(plan);
  const swaths = useMemo(
    (): Stroke[] => [
      ...edges.flatMap((rings, i) =>
        rings.map((ring) => ({
          points: closed(ring.map(onEllipsoid)),
          colour: seriesColour(palette, i),
          width: 1,
          opacity: isCurrent ? 0.8 : 0.3,
        })),
      ),
      ...(step === 'passes' ? (strips?.outlines ?? []) : []).map((outline) => ({
        points: closed(outline.map(onEllipsoid)),
        colour: palette.muted,
        width: 1,
      })),
    ],
    [edges, palette, isCurrent, strips, step],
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
  useStrokes(lines);
  useDots(troubles);
  return null;
}
