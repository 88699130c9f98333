import { useMemo } from 'react';
import { piecewiseAt } from '../../math/polynomial';
import { linspace } from '../../math/scalar';
import { positionAt } from '../../orbit/trajectory';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt } from '../../radar/beam';
import { footprintOutline } from '../../radar/footprint';
import { useCursorTime, usePlanned } from '../state/plan-store';
import { useView } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { onEllipsoid, useDots, useStrokes, type Stroke } from './drawing';

/** Seconds of orbit drawn before and after the acquisition. */
const LEAD = 25;
/** From lower than this many metres the beam's rays would only streak across the view. */
const LOWEST_VIEW_OF_RAYS = 400_000;

/** The orbit, and the satellite with its beam and footprint at the time cursor. */
export function BeamLayer() {
  const palette = usePalette();
  const acquisition = usePlanned()?.acquisition;
  const time = useCursorTime();
  const showsRays = useView(({ camera }) => !camera || camera[2] > LOWEST_VIEW_OF_RAYS || camera[4] > -75);

  const orbit = useMemo((): Stroke[] => {
    if (!acquisition) return [];
    const arc = (from: number, to: number) =>
      linspace(from, to, 40).map((when) => positionAt(acquisition.trajectory, when));
    const whole = arc(-LEAD, acquisition.duration + LEAD);
    return [
      { points: whole, colour: palette.muted, width: 1 },
      { points: arc(0, acquisition.duration), colour: palette.text, width: 2.5 },
      { points: whole.map(onEllipsoid), colour: palette.muted, width: 1, dashed: true },
    ];
  }, [acquisition, palette]);

  const [strokes, dots] = useMemo(() => {
    if (!acquisition) return [[], []];
    const beam = beamAt(acquisition.trajectory, acquisition.flown, time);
    const outline = footprintOutline(
      beam,
      beamwidthsOf(acquisition.radar),
      piecewiseAt(acquisition.groundHeight, time),
      48,
    ).map(onEllipsoid);
    const colour = palette.series[1];
    const rays = showsRays ? outline.filter((_, i) => i % 4 === 0).flatMap((point) => [beam.position, point]) : [];
    return [
      [
        { points: rays, colour, width: 1, opacity: 0.3 },
        { points: [...outline, outline[0]], colour, width: 2 },
      ],
      [{ position: beam.position, colour: palette.text, outline: palette.surface, size: 10 }],
    ];
  }, [acquisition, time, palette, showsRays]);

  useStrokes(orbit);
  useStrokes(strokes);
  useDots(dots);
  return null;
}
