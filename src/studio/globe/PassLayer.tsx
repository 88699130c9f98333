import { useMemo } from 'react';
import { utcToSeconds } from '../../earth/time';
import { usePlan, usePlanned } from '../state/plan-store';
import { usePreview } from '../state/preview';
import { useView } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { closed, onEllipsoid, useStrokes, type Stroke } from './drawing';
import { reachOf } from './reach';
import { useSwathEdges } from './use-swath-edges';

function useReachStrokes(): Stroke[] {
  const colour = usePalette().series[2];
  const scenario = usePlan((state) => state.scenario);
  const showsReach = useView((view) => view.showsReach);
  const flown = usePlanned()?.acquisition;
  const previewed = usePreview(({ pass }) => pass);
  return useMemo(() => {
    const pass = previewed ?? (flown && { ...flown, time: utcToSeconds(flown.startUtc) + flown.duration / 2 });
    const satellite = scenario?.satellites.find(({ name }) => name === pass?.satellite);
    if (!showsReach || !scenario || !pass || !satellite) return [];
    return reachOf(scenario, satellite, pass.time).flatMap((cuts) => [
      ...cuts.map((points) => ({ points, colour, width: 1, opacity: 0.35 })),
      { points: cuts.flatMap((cut) => cut.slice(0, 1)), colour },
      { points: cuts.flatMap((cut) => cut.slice(-1)), colour },
    ]);
  }, [scenario, showsReach, flown, previewed, colour]);
}

/** The swath of the previewed pass, and the satellite's reach along that pass or the chosen acquisition's. */
export function PassLayer() {
  const colour = usePalette().text;
  const { edges } = useSwathEdges(usePreview(({ plan }) => plan));
  useStrokes(useReachStrokes());
  useStrokes(
    useMemo(
      () => edges.flat().map((ring) => ({ points: closed(ring.map(onEllipsoid)), colour, dashed: true })),
      [edges, colour],
    ),
  );
  return null;
}
