import { engine, planExample } from './engine.js';
import { arrow, BLUE, chart, disc, figure, GREEN, legend, line, moved, MUTED, ORANGE, title, words } from './svg.js';

const { degrees, thinned } = engine;
const CENTRE = [125, 140];
const RADIUS = 90;

/** One point of the line, and one beside it, as they cross the beam. */
function chords({ acquisition: { trajectory, design, radar }, points, evaluation }) {
  const index = points.length >> 1;
  const { start, end } = evaluation.design.dwells[index].dwell;
  const [from, to] = [start, end].map((time) => {
    const beam = engine.beamAt(trajectory, design, time);
    const { azimuth, elevation } = engine.offsetInBeam(beam, engine.beamwidthsOf(radar), points[index].position);
    return moved(CENTRE, RADIUS * azimuth, -RADIUS * elevation);
  });
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const miss = 0.7;
  const onRim = (angle) => moved(CENTRE, RADIUS * Math.cos(heading + angle), RADIUS * Math.sin(heading + angle));
  const nearest = moved(CENTRE, -RADIUS * miss * Math.sin(heading), RADIUS * miss * Math.cos(heading));
  const far = onRim(Math.asin(miss));
  const midway = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  return [
    title([20, 30], 'Two points cross the beam'),
    disc(CENTRE, RADIUS, BLUE, { 'fill-opacity': 0.08, stroke: MUTED }),
    line([nearest, CENTRE, far], MUTED, 1),
    arrow(from, to, BLUE, 2.5),
    arrow(onRim(Math.PI - Math.asin(miss)), far, GREEN, 2.5),
    words(moved(midway(CENTRE, nearest), 6, 6), 'm'),
    words(moved(midway(nearest, far), 2, 16), 'h'),
    words(moved(midway(CENTRE, far), -4, 15), '1'),
    legend(
      [20, 256],
      [
        ['On the line: the whole dwell', BLUE],
        ['Beside it: a shorter dwell', GREEN],
      ],
      [0, 19],
    ),
  ];
}

function laws({ acquisition, evaluation }) {
  const motion = thinned(evaluation.motion, 80);
  return chart(
    [315, 40, 240, 200],
    'The beam laws',
    ['Time (s)', 0, acquisition.duration],
    ['Angle (°)', -12, 34],
    (at) => [
      line(
        motion.map(({ time, roll }) => at(time, Math.abs(degrees(roll)))),
        BLUE,
        2,
      ),
      line(
        motion.map(({ time, scan }) => at(time, degrees(scan))),
        ORANGE,
        2,
      ),
      words(at(2, 27), 'Roll of the body', BLUE),
      words(at(2, -8), 'Scan of the array', ORANGE),
    ],
  );
}

function resolutions({ points, evaluation, steering }) {
  const km = points.map(({ along }) => along / 1000);
  const x = ['Along the line (km)', 0, km.at(-1)];
  return chart([635, 40, 245, 200], 'What they deliver', x, ['Azimuth resolution (m)', 0.42, 0.76], (at) => {
    const curve = ({ dwells }) =>
      thinned(
        dwells.map(({ resolution }, i) => at(km[i], resolution)),
        270,
      );
    return [
      line(
        steering.baseline.map(({ along, resolution }) => at(along / 1000, resolution)),
        MUTED,
      ),
      line(curve(evaluation.flown), ORANGE, 1),
      line(curve(evaluation.design), BLUE, 2),
      legend(
        at(5, 0.485),
        [
          ['Designed', BLUE],
          ['As flown', ORANGE],
          ['At a constant speed', MUTED],
        ],
        [0, 16],
      ),
    ];
  });
}

export function beamSteering() {
  const [planned] = planExample('lj2-01').plan.acquisitions;
  return figure(900, 290, chords(planned), laws(planned), resolutions(planned));
}
