import { useMemo } from 'react';
import { useEstimate } from '../state/estimate-store';
import { seriesColour, usePalette } from '../ui/palette';
import { closed, onEllipsoid, useStrokes } from './drawing';

/** The swaths that a drag will probably get, dashed to tell them from planned ones, and in red what they leave out. */
export function EstimateLayer() {
  const palette = usePalette();
  const estimate = useEstimate((state) => state.estimate);
  useStrokes(
    useMemo(
      () => [
        ...(estimate?.swaths ?? []).map((outline, i) => ({
          points: closed(outline.map(onEllipsoid)),
          colour: seriesColour(palette, i),
          dashed: true,
        })),
        ...(estimate?.gaps ?? []).map((gap) => ({
          points: gap.map(onEllipsoid),
          colour: palette.danger,
          width: 8,
          opacity: 0.7,
        })),
      ],
      [estimate, palette],
    ),
  );
  return null;
}
