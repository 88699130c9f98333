import { engine, planExample } from './engine.js';
import {
  BLUE,
  box,
  chart,
  dashed,
  figure,
  INK,
  legend,
  line,
  moved,
  MUTED,
  ORANGE,
  shape,
  title,
  words,
} from './svg.js';

const { heardRanges, linspace, SPEED_OF_LIGHT, tabulate } = engine;
const TRANSMISSION = ['Transmission', MUTED, 0.5];
const NADIR = ['Nadir return', ORANGE, 0.35];
const ECHO = ['Echo of the swath', BLUE];

const kilometres = (delay) => (delay * SPEED_OF_LIGHT) / 2000;
const nadirDelayAt = ({ trajectory }, time) =>
  (2 * engine.ecefToGeodetic(engine.positionAt(trajectory, time)).height) / SPEED_OF_LIGHT;

/** Three pulse intervals in the middle of a segment. Each echo belongs to a much earlier pulse. */
function timeLine({ acquisition }, { start, end, prf }) {
  const time = (start + end) / 2;
  const { pulses, radar } = acquisition;
  const pulse = engine.pulseAt(acquisition, time);
  const at = (seconds, height) => [70 + 810 * ((seconds * prf) / 3), 92 - height];
  const train = (delay, length, height, [, colour, opacity = 1]) =>
    tabulate(3, (k) => (delay % (1 / prf)) + k / prf).map((from) =>
      box(at(from, 0), at(from + length, height), colour, { opacity }),
    );
  const inFlight = engine.pulsesInFlight(acquisition, time);
  return [
    title(
      [70, 30],
      `At the antenna, at ${Math.round(prf)} Hz: an echo arrives after ${inFlight} more pulses have left`,
    ),
    train(0, radar.pulseWidthS, 46, TRANSMISSION),
    train(nadirDelayAt(acquisition, time), radar.pulseWidthS, 32, NADIR),
    train(pulses.windowStarts[pulse], pulses.windowLengths[pulse], 18, ECHO),
    line([at(0, 0), at(3 / prf, 0)], MUTED),
    tabulate(4, (k) => words(at(k / prf, -17), `${Math.round((1e6 * k) / prf)} µs`, MUTED, k < 3 ? 'middle' : 'end')),
    legend([240, 138], [TRANSMISSION, NADIR, ECHO], [150, 0]),
  ];
}

function diagram({ acquisition, segments }, marked) {
  const blind = engine.blindTime(acquisition.radar);
  const bars = segments.map(({ start, end, prf }) => {
    const heard = linspace(start + 1 / prf, end - 1 / prf, 20).map((time) => heardRanges(acquisition, time));
    const edges = heard.flatMap(({ near, far }) => [near / 1000, far / 1000]);
    return { prf, from: Math.min(...edges), to: Math.max(...edges), handover: (edges.at(-1) + edges.at(-2)) / 2 };
  });
  const x = [
    'Slant range (km)',
    Math.min(...bars.map(({ from }) => from)) - 3,
    Math.max(...bars.map(({ to }) => to)) + 3,
  ];
  const y = ['PRF (Hz)', Math.min(...bars.map(({ prf }) => prf)) - 200, Math.max(...bars.map(({ prf }) => prf)) + 150];
  const prfs = linspace(y[1], y[2], 12);
  const ranks = Math.ceil((x[2] / kilometres(1)) * y[2]) + 1;
  return chart([70, 182, 810, 340], `The timing diagram, with the plan’s ${bars.length} segments`, x, y, (at) => {
    const bands = (offset, [, colour, opacity]) =>
      tabulate(ranks, (rank) => {
        const edge = (shift) => prfs.map((prf) => at(kilometres(offset + rank / prf + shift), prf));
        return shape([...edge(-blind), ...edge(blind).reverse()], colour, opacity);
      });
    const above = bars[marked];
    return [
      bands(0, TRANSMISSION),
      bands(nadirDelayAt(acquisition, acquisition.duration / 2), NADIR),
      bars.slice(1).map((next, i) => dashed([at(bars[i].handover, bars[i].prf), at(bars[i].handover, next.prf)], BLUE)),
      bars.map(({ prf, from, to }) => line([at(from, prf), at(to, prf)], BLUE, 4)),
      words(moved(at((above.from + above.to) / 2, above.prf), 0, 17), 'Shown above', INK, 'middle'),
    ];
  });
}

export function timingDiagram() {
  const [planned] = planExample('lj2-01').plan.acquisitions;
  const marked = planned.segments.length - 1;
  return figure(900, 570, timeLine(planned, planned.segments[marked]), diagram(planned, marked));
}
