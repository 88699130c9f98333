import { useMemo, useState } from 'react';
import { sum } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { drawVertex, finishDrawing, useDrawing } from '../state/drawing';
import { sizeKm2 } from '../state/rings';
import { drawnRoutes, outlinesOf } from '../state/routes';
import { useShownRequest } from '../state/shown-request';
import { chainsOf, vertexAt } from '../state/vertex-edits';
import { formatLength, formatQuantity } from '../ui/format';
import { usePalette } from '../ui/palette';
import { Callout } from './Callout';
import { useGroundPointer } from './context';
import { useStrokes } from './drawing';
import { nearestUnder, type Handle } from './handles';

const openings = {
  line: 'Click on the globe to start the line.',
  area: 'Click on the globe to start the outline.',
  point: 'Click on the globe to drop the pin.',
  hole: 'Click inside the area to start the hole.',
};

/** Adds a vertex at each click. */
export function Pen({ handles }: { handles: readonly Handle[] }) {
  const palette = usePalette();
  const request = useShownRequest();
  const chains = chainsOf(request);
  const { intent, shape, chain = chains.length - 1 } = useDrawing();
  const [hover, setHover] = useState<Vec3>();
  const vertices = intent === 'extend' ? chains[chain] : undefined;
  const band = useMemo(() => {
    if (!vertices || !hover) return [];
    return drawnRoutes(
      [[...vertices.slice(-1), vertexAt(hover), ...vertices.slice(0, Number(shape === 'area'))]],
      false,
    );
  }, [vertices, hover, shape]);
  useStrokes(
    useMemo(() => band.map(({ points }) => ({ points, colour: palette.series[0], dashed: true })), [band, palette]),
  );

  useGroundPointer({
    move: ({ ground }) => setHover(ground),
    leave: () => setHover(undefined),
    click(pointer) {
      const own = vertices ? handles.filter((handle) => handle.chain === chain) : [];
      const hit = nearestUnder(pointer, [...own.slice(-1), ...own.slice(0, own.length > 2 ? 1 : 0)]);
      // A click on the last vertex, such as the second of a double click, ends the chain; one on the first closes it.
      if (!hit) return pointer.ground && drawVertex(pointer.ground);
      if (shape === 'line' && hit.index !== own.length - 1) drawVertex(hit.position);
      finishDrawing();
    },
  });

  if (!vertices) return <Callout exit="Cancel">{openings[intent === 'hole' ? intent : shape]}</Callout>;
  const size =
    shape === 'area'
      ? formatQuantity(sizeKm2([[hover ? [...vertices, vertexAt(hover)] : vertices]]), 'km²')
      : formatLength(sum([...outlinesOf(request).slice(-1), ...band].map((route) => route.length)));
  return (
    <Callout exit="Finish">
      <span>Click to add a vertex; double-click or press Enter to finish.</span>
      <strong>{size}</strong>
    </Callout>
  );
}
