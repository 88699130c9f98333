import { engine, lightingAt, planExample, swathOutline, trackCoordinates } from './engine.js';
import {
  arrow,
  BLUE,
  dashed,
  disc,
  figure,
  fitted,
  GROUND,
  INK,
  line,
  moved,
  MUTED,
  ORANGE,
  shape,
  title,
  words,
} from './svg.js';

const { angleBetween, degrees, distance, groundPoint, lerp, linspace, scale, subtract, unit, upAt } = engine;

const nadirOf = (satellite) => groundPoint(satellite, scale(upAt(satellite), -1));
const between = (a, b, share) => a.map((value, axis) => lerp(value, b[axis], share));

/** The arc at `corner` between the directions to two points. */
function arc(corner, from, to, radius) {
  const [first, last] = [from, to].map(([x, y]) => Math.atan2(y - corner[1], x - corner[0]));
  const points = linspace(first, last, 12).map((angle) =>
    moved(corner, radius * Math.cos(angle), radius * Math.sin(angle)),
  );
  return line(points, ORANGE, 2);
}

function fromBehind({ acquisition }) {
  const { satellite, centre } = lightingAt(acquisition, acquisition.duration / 2);
  const nadir = nadirOf(satellite);
  const coordinates = trackCoordinates(acquisition);
  const flat = (position) => coordinates(position).slice(1);
  const { at } = fitted([satellite, nadir, centre].map(flat), [110, 60, 180, 320]);
  const [S, N, C] = [satellite, nadir, centre].map((position) => at(flat(position)));
  const surface = linspace(-0.7, 1.7, 20).map((share) =>
    at(flat(nadirOf(between(satellite, engine.addScaled(centre, upAt(centre), 4e5), share)))),
  );
  const angle = (a, b) => `${degrees(angleBetween(a, b)).toFixed(1)}°`;
  const km = (a, b) => `${Math.round(distance(a, b) / 1000)} km`;
  const sight = unit(subtract(centre, satellite));
  return [
    title([20, 28], 'Across the track'),
    shape([...surface, [surface.at(-1)[0], 425], [surface[0][0], 425]], GROUND),
    line(surface, MUTED),
    dashed([S, N]),
    dashed([C, moved(C, 0, -130)]),
    line([S, C], BLUE, 2.5),
    arc(S, N, C, 80),
    arc(C, moved(C, 0, -1), S, 80),
    disc(S, 6, INK),
    words(moved(S, 12, 4), 'Satellite'),
    words(moved(S, 42, 78), `Look angle ${angle(sight, subtract(nadir, satellite))}`, ORANGE),
    words(moved(C, 8, -88), 'Incidence', ORANGE),
    words(moved(C, 8, -72), `θ = ${angle(scale(sight, -1), upAt(centre))}`, ORANGE),
    words(moved(between(S, C, 0.45), 12, 0), `Slant range R = ${km(satellite, centre)}`, BLUE),
    words(moved(between(S, N, 0.55), -8, 0), 'Altitude', INK, 'end'),
    words(moved(between(S, N, 0.55), -8, 16), `H = ${km(satellite, nadir)}`, INK, 'end'),
    words(moved(N, 0, 22), 'Nadir', INK, 'middle'),
    words(moved(C, 0, 22), 'Footprint', INK, 'middle'),
    disc(N, 3, INK),
    disc(C, 3, BLUE),
  ];
}

function fromTheSide(planned) {
  const { acquisition } = planned;
  const coordinates = trackCoordinates(acquisition);
  const oblique = (position) => {
    const [along, across, up] = coordinates(position);
    return [along + 0.35 * across, 0.5 * up - 0.75 * across];
  };
  const moments = linspace(0, acquisition.duration, 5).map((time) => lightingAt(acquisition, time));
  const swath = swathOutline(planned);
  const { at } = fitted([...moments.map(({ satellite }) => satellite), ...swath].map(oblique), [470, 70, 380, 330]);
  const place = (position) => at(oblique(position));
  const track = moments.map(({ satellite }) => place(satellite));
  const below = moments.map(({ satellite }) => place(nadirOf(satellite)));
  const centres = moments.map(({ centre }) => place(centre));
  const horizon = Math.min(...below.map(([, y]) => y)) - 26;
  const flown = distance(moments[0].satellite, moments.at(-1).satellite) / 1000;
  return [
    title([440, 28], 'Along the track'),
    shape(
      [
        [440, horizon],
        [830, horizon],
        [885, 425],
        [495, 425],
      ],
      GROUND,
    ),
    dashed([track[0], ...below, track.at(-1)]),
    moments.map((_, i) => line([track[i], centres[i]], BLUE, 1.2)),
    shape(swath.map(place), ORANGE, 1, { stroke: ORANGE, 'stroke-width': 2 }),
    centres.map((centre) => disc(centre, 3.5, BLUE)),
    arrow(track[0], between(track[0], track.at(-1), 1.15), INK),
    track.map((satellite) => disc(satellite, 5, INK)),
    words(
      moved(track[0], -4, -16),
      `Flight, or azimuth: ${Math.round(flown)} km in ${Math.round(acquisition.duration)} s`,
    ),
    words(moved(below[0], -8, 4), 'Ground track', MUTED, 'end'),
    words(moved(between(track.at(-1), centres.at(-1), 0.25), 10, 0), 'Beam', BLUE),
    words(moved(centres[2], -14, 20), 'Swath', ORANGE, 'end'),
  ];
}

export function geometry() {
  const [planned] = planExample('lj2-01').plan.acquisitions;
  return figure(900, 440, fromBehind(planned), fromTheSide(planned));
}
