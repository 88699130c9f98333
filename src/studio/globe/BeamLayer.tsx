import { useDeferredValue, useMemo } from 'react';
import { piecewiseAt } from '../../math/polynomial';
import { linspace } from '../../math/scalar';
import { mix, type Vec3 } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { wholeOrbit } from '../../orbit/whole-orbit';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, bodyAt } from '../../radar/beam';
import { footprintOutline } from '../../radar/footprint';
import { useEstimate } from '../state/estimate-store';
import { useCursorTime, usePlanned } from '../state/plan-store';
import { useView } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { closed, onEllipsoid, useStrokes, type Stroke } from './drawing';
import { useCone, useSatelliteModel } from './solids';
import { useRide } from './use-ride';

/** Seconds of ground track drawn before and after the acquisition. */
const LEAD = 25;
/** From lower than these many metres, the beam would only veil the image. */
const LOWEST_VIEW = { lookingDown: 400_000, lookingAlong: 8000 };
const NO_OUTLINE: readonly Vec3[] = [];

function useOrbit({ trajectory, duration }: Acquisition): void {
  const { muted, series } = usePalette();
  useStrokes(
    useMemo((): Stroke[] => {
      const arc = (from: number, to: number) => linspace(from, to, 40).map((when) => positionAt(trajectory, when));
      const orbit = wholeOrbit(positionAt(trajectory, duration / 2), velocityAt(trajectory, duration / 2), 721);
      return [
        { points: orbit, colour: muted, width: 1 },
        { points: arc(0, duration), colour: series[1], width: 2.5 },
        { points: arc(-LEAD, duration + LEAD).map(onEllipsoid), colour: muted, width: 1, dashed: true },
      ];
    }, [trajectory, duration, muted, series]),
  );
}

function Pass({ acquisition }: { acquisition: Acquisition }) {
  const colour = usePalette().series[1];
  const time = useCursorTime();
  const isRiding = useView((view) => view.isRiding);
  // The earlier plan's footprint would pass for a part of the estimate.
  const showsFootprint = useEstimate(({ estimate }) => !estimate);
  const isFarEnough = useView(
    ({ camera }) => isRiding || !camera || camera[2] > LOWEST_VIEW[camera[4] > -75 ? 'lookingAlong' : 'lookingDown'],
  );
  const showsBeam = showsFootprint && isFarEnough;
  const { body, outline, centre } = useMemo(() => {
    const { trajectory, flown, radar, groundHeight } = acquisition;
    const beam = beamAt(trajectory, flown, time);
    const edge = footprintOutline(beam, beamwidthsOf(radar), piecewiseAt(groundHeight, time), 48).map(onEllipsoid);
    return { body: bodyAt(trajectory, flown, time), outline: edge, centre: mix(edge[0], edge[edge.length >> 1], 0.5) };
  }, [acquisition, time]);

  useOrbit(acquisition);
  useStrokes(
    useMemo(
      () => [
        { points: showsFootprint ? closed(outline) : [], colour, width: 2 },
        // From far away the cone is narrower than a pixel.
        { points: showsBeam ? [body.position, centre] : [], colour, width: 1.5, opacity: 0.45 },
      ],
      [outline, colour, showsFootprint, showsBeam, body, centre],
    ),
  );
  useCone(body.position, showsBeam ? outline : NO_OUTLINE, colour);
  useSatelliteModel(body, isRiding);
  useRide(isRiding, body.position, body.ahead, centre);
  return null;
}

/** The orbit, and the satellite with its beam and footprint at the time cursor. */
export function BeamLayer() {
  const acquisition = usePlanned()?.acquisition;
  // The first plan changes much of the page at once, so the pass joins it in a task of its own.
  const hasJoined = useDeferredValue(acquisition !== undefined);
  return acquisition && hasJoined && <Pass acquisition={acquisition} />;
}
