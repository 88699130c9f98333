import { useMemo } from 'react';
import { linspace } from '../../math/scalar';
import type { InverseSlidingDesign } from '../../planning/modes/inverse-sliding/design';
import { placeOnStrip, type Strip } from '../../earth/strip';
import { onEllipsoid, useStrokes, type Stroke } from '../globe/drawing';
import { PlaceLabels } from '../globe/PlaceLabels';
import { usePlan } from '../state/plan-store';
import { useView } from '../state/view-store';
import { formatQuantity } from '../ui/format';
import { usePalette } from '../ui/palette';
import { useShownDesign } from './mode-state';

const SIDE = linspace(-0.5, 0.5, 17);

/** Each side is cut into pieces, so that it follows the ground. */
function outlineOf(strip: Strip) {
  const sides = [
    SIDE.map((x) => [x, -0.5]),
    SIDE.map((y) => [0.5, y]),
    SIDE.map((x) => [-x, 0.5]),
    SIDE.map((y) => [-0.5, -y]),
  ];
  const corners = sides.flatMap((side, i) => side.slice(Math.min(i, 1)));
  return corners.map(([x, y]) => onEllipsoid(placeOnStrip(strip, x * strip.length, y * strip.width)));
}

function MarkedPlaces({ places }: Pick<InverseSlidingDesign, 'places'>) {
  const labelled = useMemo(
    () =>
      places.map(({ name, requested, position }) => ({
        position,
        label: (
          <>
            {name} <b>{formatQuantity(requested, 'm', 4)}</b>
          </>
        ),
      })),
    [places],
  );
  return <PlaceLabels places={labelled} />;
}

/** The scene that a mode makes of the line, and the places that have their own resolution. */
export function ModeLayer() {
  const palette = usePalette();
  const design = useShownDesign();
  const isCurrent = usePlan(({ status }) => status === 'current');
  const step = useView((view) => view.step);
  const strokes = useMemo(
    (): Stroke[] =>
      design
        ? [
            {
              points: outlineOf(design.strip),
              colour: palette.series[2],
              width: 2,
              dashed: true,
              opacity: isCurrent ? 1 : 0.4,
            },
          ]
        : [],
    [design, palette, isCurrent],
  );
  useStrokes(strokes);
  return design?.type === 'inverse-sliding' && (step === 'target' || step === 'beam') ? (
    <MarkedPlaces places={design.places} />
  ) : null;
}
