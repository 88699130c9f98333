import { useEffect, useMemo } from 'react';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import type { Spot } from '../../imagery/closeup';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { useGlobe, useGroundPointer, type GroundPointer } from '../globe/context';
import { onEllipsoid, useDots, useStrokes, type Dot } from '../globe/drawing';
import { setView, useView } from '../state/view-store';
import { Button } from '../ui/Button';
import { palettes } from '../ui/palette';
import { groundTools, showReflector } from './actions';
import { GhostTrace } from './GhostTrace';
import { useImage, useReflectorIndex, useReflectors } from './image-store';
import { moverOutline } from './mover-outline';
import { traceAt, useTracedSpot } from './traced-spot';

const RING_PIXELS = 18;
/** The rings lie on the image, which is dark in either theme. */
const [CHOSEN, , SPOT, , PLAIN] = palettes.dark.series;

const ring = (position: Dot['position'], outline: string, size = RING_PIXELS): Dot => ({
  position,
  colour: 'rgba(0,0,0,0.01)',
  outline,
  size,
});
const setCursor = (canvas: HTMLElement, cursor: string) => canvas.style.setProperty('cursor', cursor);

/** Rings round the reflectors, outlines of what moves, and what a click on the image does. */
export function GroundTools({ job }: { job: ImagingJob }) {
  const { canvas } = useGlobe();
  const tool = useView((view) => (view.tool ? groundTools[view.tool] : undefined));
  const chosen = useReflectorIndex();
  const spot = useImage((image) => image.spot);
  const reflectors = useReflectors();
  const places = useMemo(() => reflectors.map(({ position }) => onEllipsoid(position)), [reflectors]);
  useDots(
    useMemo(
      () => [
        ...places.map((place, i) => ring(place, i === chosen ? CHOSEN : PLAIN)),
        ...(isSimulation(job) ? job.scenario.scene.patterns : []).map(({ position: [lon, lat] }) =>
          ring(lonLatToEcef([lon, lat]), PLAIN, RING_PIXELS / 2),
        ),
        ...(spot ? [ring(lonLatToEcef([spot.lonDeg, spot.latDeg]), SPOT)] : []),
      ],
      [places, chosen, job, spot],
    ),
  );

  useStrokes(
    useMemo(
      () =>
        (isSimulation(job) ? job.scenario.scene.movers : []).map((mover) => ({
          points: moverOutline(mover),
          colour: PLAIN,
        })),
      [job],
    ),
  );
  const traced = useTracedSpot();
  useEffect(() => () => traceAt(undefined), []);

  const apply = (at: Spot | undefined) => {
    // First, because a tool may hand over to another.
    setView({ tool: undefined });
    if (at) tool?.use(at);
    setCursor(canvas, '');
  };
  const reflectorUnder = ({ pixelsTo }: GroundPointer) => {
    const gaps = places.map(pixelsTo);
    const least = Math.min(...gaps);
    return least < 0.7 * RING_PIXELS ? gaps.indexOf(least) : undefined;
  };
  useGroundPointer({
    move: (pointer) => setCursor(canvas, tool ? 'crosshair' : reflectorUnder(pointer) === undefined ? '' : 'pointer'),
    leave: () => setCursor(canvas, ''),
    click(pointer) {
      const index = reflectorUnder(pointer);
      if (!pointer.ground) return;
      const [lonDeg, latDeg] = ecefToLonLat(pointer.ground);
      const at = { lonDeg, latDeg, pixelM: useImage.getState().sight?.pixelM ?? 0 };
      if (tool) apply(at);
      else if (index !== undefined) showReflector(index);
      else traceAt(at);
    },
  });

  if (!tool) {
    if (!traced.spot || !isSimulation(job)) return null;
    return <GhostTrace job={job} spot={traced.spot} isAsked={traced.isAsked} close={() => traceAt(undefined)} />;
  }
  return (
    <div className="globe-callout image-callout">
      <span>{tool.prompt}</span>
      <Button onClick={() => apply(useImage.getState().sight)}>Middle of view</Button>
      <Button onClick={() => apply(undefined)}>Cancel</Button>
    </div>
  );
}
