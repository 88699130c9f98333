import { useState, type PointerEvent } from 'react';
import { wrappedDegrees, type Box } from '../../formats/import/box';
import type { Line } from '../../formats/import/features';
import type { Part } from '../../formats/import/target';
import { clamp } from '../../math/scalar';
import { HEIGHT, mapFrame, Trace, WIDTH, type Point } from './Sketch';

/** A press that moves less than this, in the sketch's units, is a click. */
const LEAST_DRAG = 4;

function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [WIDTH * clamp((clientX - left) / width, 0, 1), HEIGHT * clamp((clientY - top) / height, 0, 1)];
}

const Rectangle = ({ from, to }: { from: Point; to: Point }) => (
  <rect
    x={Math.min(from[0], to[0])}
    y={Math.min(from[1], to[1])}
    width={Math.abs(to[0] - from[0])}
    height={Math.abs(to[1] - from[1])}
  />
);

/** The whole route faintly, and what is taken of it. A drag takes a box, and two clicks the stretch between them. */
export function PartPicker({
  whole,
  taken,
  part,
  takesStretch,
  onChange,
}: {
  whole: readonly Line[];
  taken: readonly Line[];
  part?: Part;
  /** Only the lines of one request have a stretch. */
  takesStretch: boolean;
  onChange: (part: Part) => void;
}) {
  const [drag, setDrag] = useState<{ from: Point; to: Point }>();
  const [firstClick, setFirstClick] = useState<Point>();
  const { toSketch, fromSketch } = mapFrame(whole);
  // No more digits than a pointer can aim for.
  const digits = clamp(Math.ceil(-Math.log10(fromSketch([0, 0])[1] - fromSketch([0, 1])[1])), 0, 6);
  const placeAt = (point: Point): [number, number] => {
    const [lon, lat] = fromSketch(point);
    return [Number(wrappedDegrees(lon).toFixed(digits)), Number(clamp(lat, -90, 90).toFixed(digits))];
  };
  const boxBetween = (from: Point, to: Point): Box => [
    ...placeAt([Math.min(from[0], to[0]), Math.max(from[1], to[1])]),
    ...placeAt([Math.max(from[0], to[0]), Math.min(from[1], to[1])]),
  ];

  const press = (event: PointerEvent) => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ from: pointOf(event), to: pointOf(event) });
  };
  const release = (event: PointerEvent) => {
    if (!drag) return;
    const to = pointOf(event);
    const isClick = Math.hypot(to[0] - drag.from[0], to[1] - drag.from[1]) < LEAST_DRAG;
    setDrag(undefined);
    setFirstClick(isClick && takesStretch && !firstClick ? to : undefined);
    if (!isClick) onChange({ box: boxBetween(drag.from, to) });
    else if (firstClick) onChange({ between: [placeAt(firstClick), placeAt(to)] });
  };

  const box = part && 'box' in part && !firstClick ? part.box : undefined;
  const shownBox = drag ?? (box && { from: toSketch([box[0], box[1]]), to: toSketch([box[2], box[3]]) });
  return (
    <figure className="import-picker">
      <svg
        className="import-sketch"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="The lines, north up"
        onPointerDown={press}
        onPointerMove={(event) => drag && setDrag({ ...drag, to: pointOf(event) })}
        onPointerUp={release}
        onPointerCancel={() => setDrag(undefined)}
      >
        <path
          className="left-out"
          d={whole
            .map(
              (line) =>
                `M${line.map((vertex) => toSketch(vertex).map((at) => at.toFixed(1))).join(' ')}${line.length === 1 ? 'm-1 0h2' : ''}`,
            )
            .join('')}
        />
        {shownBox && <Rectangle {...shownBox} />}
        {taken.map((line, i) => (
          <Trace key={i} points={line.map(toSketch)} />
        ))}
        {firstClick && <circle className="pending" cx={firstClick[0]} cy={firstClick[1]} r={4} />}
      </svg>
      <figcaption className="note" aria-live="polite">
        {firstClick
          ? 'Now click where the part should end.'
          : `To take a part, drag a box${takesStretch ? ' or click its two ends' : ''}.`}
      </figcaption>
    </figure>
  );
}
