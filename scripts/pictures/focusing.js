import { rasterise } from './chromium.js';
import { engine, planExample } from './engine.js';
import { chart, figure, pixels } from './svg.js';

const DEPTH_DB = 35;

function panel({ title, quantity, values, across, along }, index) {
  const frame = [68 + 296 * (index % 3), 36 + 280 * Math.floor(index / 3), 222, 205];
  const peak = engine.maxOf(values);
  const shadeOf = (value) =>
    quantity === 'power' ? 1 + engine.decibels(value / peak) / DEPTH_DB : (1 + value / peak) / 2;
  const axisOf = ({ label, from, to }) => [label, from, to];
  return chart(frame, `${index + 1}. ${title}`, axisOf(across), axisOf(along), () =>
    pixels(frame, across.count, along.count, (column, row) => shadeOf(values[(column + 1) * along.count - 1 - row])),
  );
}

/** The signal inspector's stages, for one reflector on empty ground. */
export async function focusing() {
  const { scenario, plan } = planExample('lj2-01');
  const echoes = await engine.simulateEchoes(scenario, plan, { ideal: true });
  const { points } = plan.acquisitions[0];
  const [lonDeg, latDeg] = engine.ecefToLonLat(points[points.length >> 1].position);
  const stages = await engine.onDevice('wasm', (runner) =>
    engine.inspect(echoes, runner, { lonDeg, latDeg, pixelM: 0 }),
  );
  const shown = stages.filter(({ title }) => title !== 'Spectrum');
  return rasterise(figure(900, 566, shown.map(panel)), { zoom: 1.5 });
}
