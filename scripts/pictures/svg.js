import { scaleLinear } from 'd3-scale';
import { encode } from 'fast-png';

export const INK = '#1f2933';
export const MUTED = '#5f6b7a';
export const FAINT = '#d9dee5';
export const GROUND = '#ebe7db';
export const BLUE = '#0072b2';
export const ORANGE = '#c85200';
export const GREEN = '#00805d';
export const PURPLE = '#a3478a';
export const SERIES = [BLUE, ORANGE, GREEN, PURPLE];

const rounded = (value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);

export function element(name, attributes, ...children) {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${rounded(value)}"`);
  return `<${name}${pairs.join('')}>${children.flat(Infinity).join('')}</${name}>`;
}

/** Its own white ground keeps a figure legible on a dark page. */
export const figure = (width, height, ...children) =>
  element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': 13,
      'stroke-linejoin': 'round',
    },
    box([0, 0], [width, height], '#fff'),
    children,
  );

const listed = (points) => points.map((point) => point.map((value) => Number(value.toFixed(1))).join(',')).join(' ');

export const line = (points, stroke, width = 1.5, more = {}) =>
  element('polyline', { points: listed(points), fill: 'none', stroke, 'stroke-width': width, ...more });
export const dashed = (points, stroke = MUTED) => line(points, stroke, 1, { 'stroke-dasharray': '4 4' });
export const shape = (points, fill, opacity = 1, more = {}) =>
  element('polygon', { points: listed(points), fill, 'fill-opacity': opacity, ...more });
export const disc = ([cx, cy], r, fill, more = {}) => element('circle', { cx, cy, r, fill, ...more });
export const box = ([x1, y1], [x2, y2], fill, more = {}) =>
  element('rect', {
    x: Math.min(x1, x2),
    y: Math.min(y1, y2),
    width: Math.abs(x2 - x1),
    height: Math.abs(y2 - y1),
    fill,
    ...more,
  });

export const words = ([x, y], text, fill = INK, anchor = 'start', more = {}) =>
  element('text', { x, y, fill, 'text-anchor': anchor, ...more }, text);
export const title = (place, text) => words(place, text, INK, 'start', { 'font-weight': 'bold', 'font-size': 14 });
export const moved = ([x, y], right, down) => [x + right, y + down];

export function arrow(from, to, colour, width = 1.5) {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn) => moved(to, -9 * Math.cos(angle + turn), -9 * Math.sin(angle + turn));
  return [line([from, barb(0)], colour, width), shape([to, barb(0.4), barb(-0.4)], colour)];
}

export const legend = ([x, y], entries, step) =>
  entries.map(([text, colour, opacity = 1], i) => {
    const at = [x + i * step[0], y + i * step[1]];
    return [box(moved(at, 0, -9), moved(at, 14, 0), colour, { opacity }), words(moved(at, 20, 0), text)];
  });

/** A bar of a round length, at most 120 pixels long, whose left end is at `place`. */
export function scaleBar(place, pixelsPerKm, colour = INK) {
  const most = 120 / pixelsPerKm;
  const decade = 10 ** Math.floor(Math.log10(most));
  const km = decade * [5, 2, 1].find((factor) => factor * decade <= most);
  const text = km < 1 ? `${Math.round(1000 * km)} m` : `${km} km`;
  return [line([place, moved(place, km * pixelsPerKm, 0)], colour, 3), words(moved(place, 0, -7), text, colour)];
}

/**
 * Axes in the frame `[left, top, width, height]`. Each of `x` and `y` is `[label, from, to]`. `draw` gets a function
 * from values to pixels, and what it returns is clipped to the frame.
 */
export function chart([left, top, width, height], heading, x, y, draw) {
  const across = scaleLinear(x.slice(1), [left, left + width]);
  const up = scaleLinear(y.slice(1), [top + height, top]);
  const frame = (more) => box([left, top], [left + width, top + height], 'none', more);
  const id = `frame-${left}-${top}`;
  const number = (value) => String(value).replace('-', '−');
  const side = [left - 14 - 7 * Math.max(...up.ticks(4).map((tick) => number(tick).length)), top + height / 2];
  return [
    title([left, top - 10], heading),
    element('clipPath', { id }, frame()),
    element(
      'g',
      { 'clip-path': `url(#${id})` },
      draw((a, b) => [across(a), up(b)]),
    ),
    frame({ stroke: MUTED }),
    across.ticks(width / 70).map((tick) => words([across(tick), top + height + 16], number(tick), MUTED, 'middle')),
    up.ticks(4).map((tick) => words([left - 5, up(tick) + 4], number(tick), MUTED, 'end')),
    words([left + width / 2, top + height + 34], x[0], INK, 'middle'),
    words(side, y[0], INK, 'middle', { transform: `rotate(-90 ${side.join(' ')})` }),
  ];
}

/** Fits points, whose second coordinate runs up the page, into a frame at one scale. */
export function fitted(points, [left, top, width, height]) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const span = (values) => Math.max(...values) - Math.min(...values);
  const middle = (values) => Math.min(...values) + span(values) / 2;
  const scale = Math.min(width / span(xs), height / span(ys));
  const [x0, y0] = [middle(xs), middle(ys)];
  return { scale, at: ([x, y]) => [left + width / 2 + scale * (x - x0), top + height / 2 - scale * (y - y0)] };
}

/** Fills a frame with grey pixels. `shadeAt(column, row)` is 0 for black and 1 for white; NaN is left clear. */
export function pixels([x, y, width, height], columns, rows, shadeAt) {
  const data = new Uint8ClampedArray(2 * columns * rows);
  for (let i = 0; i < columns * rows; i++) {
    const shade = shadeAt(i % columns, Math.floor(i / columns));
    if (!Number.isNaN(shade)) data.set([255 * shade, 255], 2 * i);
  }
  const png = Buffer.from(encode({ width: columns, height: rows, data, channels: 2 })).toString('base64');
  return element('image', { x, y, width, height, preserveAspectRatio: 'none', href: `data:image/png;base64,${png}` });
}
