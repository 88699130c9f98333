import { rasterise } from './chromium.js';
import { engine, planExample } from './engine.js';
import { BLUE, chart, dashed, figure, legend, line, ORANGE, pixels, words } from './svg.js';

const { decibels } = engine;
const REACH_M = 4;
const FLOOR_DB = -40;

async function responseWith(window) {
  const { scenario, plan } = planExample('lj2-01', ({ imaging }) => (imaging.window = window));
  const [, middle] = await engine.measureQuality(scenario, plan, { ideal: true, backend: 'wasm' });
  return middle;
}

function chipPanel({ chip, spacingM }) {
  const size = Math.sqrt(chip.length / 2);
  const powers = engine.tabulate(size * size, (i) => chip[2 * i] ** 2 + chip[2 * i + 1] ** 2);
  const peak = engine.maxOf(powers);
  const span = [-REACH_M, REACH_M];
  return chart([60, 36, 270, 270], 'One reflector, focused', ['Azimuth (m)', ...span], ['Range (m)', ...span], (at) => {
    const edge = (index) => spacingM.map((step) => (index - size / 2 - 0.5) * step);
    const [left, bottom] = at(...edge(0));
    const [right, top] = at(...edge(size));
    const shadeAt = (column, row) => 1 - decibels(powers[(column + 1) * size - 1 - row] / peak) / FLOOR_DB;
    return pixels([left, top, right - left, bottom - top], size, size, shadeAt);
  });
}

function cutPanel(plain, weighted) {
  const x = ['Azimuth (m)', -REACH_M, REACH_M];
  return chart([410, 36, 470, 270], 'A cut through its peak', x, ['Power (dB)', -50, 3], (at) => {
    const curve = ({ cuts: [cut], cutStepM: [step] }) =>
      Array.from(cut, (power, i) => at((i - cut.length / 2) * step, Math.max(-60, decibels(power))));
    const { irwM, pslrDb } = plain.azimuth;
    return [
      line(curve(weighted), ORANGE),
      line(curve(plain), BLUE, 2),
      line([at(-irwM / 2, -3), at(irwM / 2, -3)], BLUE, 3),
      words(at(0.65, -4), `Width at half power: ${irwM.toFixed(2)} m`, BLUE),
      dashed([at(1, pslrDb), at(REACH_M, pslrDb)]),
      words(at(1.2, pslrDb + 1.2), `Highest sidelobe: −${(-pslrDb).toFixed(1)} dB`, BLUE),
      legend(
        at(-3.85, -1.5),
        [
          ['Unweighted', BLUE],
          ['Hamming window', ORANGE],
        ],
        [0, 19],
      ),
    ];
  });
}

export async function pointResponse() {
  const plain = await responseWith('none');
  return rasterise(figure(900, 352, chipPanel(plain), cutPanel(plain, await responseWith('hamming'))), { zoom: 1.5 });
}
