import { afterAll, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { backproject, projectForward } from '../focus/backprojection/levels';
import { backprojectExactly } from '../focus/backprojection/exact';
import { geocode } from '../focus/backprojection/geocode';
import { pulseLogGains } from '../focus/weighting';
import { errorDb } from '../math/error-db';
import { allOf, pointTargets } from '../imagery/patches';
import { bestView } from '../imagery/quality';
import { seededRandom } from '../math/random';
import { sinc, tabulate } from '../math/scalar';
import { beamwidthsOf } from '../radar/antenna';
import { middleOf } from '../radar/resolution';
import { ideal, lj2Imager } from '../testing/imaging';
import { columnX, planApertureTree } from '../focus/backprojection/aperture-tree';
import { gateFor } from '../recording/gate';
import { exactEchoes, standing } from '../testing/exact-echoes';
import { radarFrame, toGround } from '../recording/frame';
import { filterRange } from '../recording/range-filter';
import { logPatternAtNodes } from '../radar/pattern';
import { simulateEchoes } from './simulate';

const backends = await Promise.all(['reference', 'wasm', 'webgpu'].map(openBackend));
afterAll(() => backends.forEach((backend) => backend.dispose()));

// The start of the line, where the squint is greatest.
const imager = await lj2Imager(ideal());
const { position } = imager.job.reflectors[0];
const { shot, dwell } = bestView(imager, position);
const { recording } = shot;
const [{ acquisition }] = imager.simulations;
const frame = radarFrame(acquisition.trajectory, middleOf(dwell), position);
const patchWith = (shear) => ({ frame, aperture: dwell, bandShare: 1, shear, halfWidth: 40, halfDepth: 8 });

test.each(backends)('both fast simulators agree with compressed raw chirps on $name', async (backend) => {
  const patch = patchWith(0.1);
  const gate = gateFor(recording, patch);
  const widths = beamwidthsOf(acquisition.radar);
  const tree = planApertureTree(gate, patch, {
    logGains: (pulse, nodes, into) => logPatternAtNodes(pulse.beam, widths, nodes, into),
  });
  const [grid] = tree.levels;
  expect(tree.levels.length).toBeGreaterThan(2);
  const image = new Float32Array(2 * grid.columns * grid.rows);
  const points = [
    [10, 20],
    [130, 61],
    [grid.columns - 9, 100],
  ].map(([column, row]) => {
    const y = (row - grid.rows / 2 + grid.offsets[column]) * grid.rowSpacing;
    const phase = (-4 * Math.PI * acquisition.radar.carrierHz * y) / 299792458;
    image.set([2 * Math.cos(phase), 2 * Math.sin(phase)], 2 * (column * grid.rows + row));
    return { position: toGround(frame, columnX(grid, column), y), rcs: 4 };
  });
  const isSampled = (line) => line % 100 === 0;
  const exact = exactEchoes(
    acquisition,
    { ...gate, pulses: gate.pulses.filter((_, line) => isSampled(line)) },
    points.map(standing),
  );
  const sampled = async (array) =>
    (await backend.read(array)).filter((_, k) => isSampled(Math.floor(k / 2 / gate.samples)));

  // A real chirp's far sidelobes drift from a sinc's, so the lines are compared round their peaks.
  const nearPeaks = (lines) => lines.filter((_, k) => Math.hypot(exact[k & ~1], exact[k | 1]) > 0.1);

  const { data } = await simulateEchoes(backend, { ...imager.simulations[0], points }, gate);
  expect(errorDb(nearPeaks(await sampled(data)), nearPeaks(exact))).toBeLessThan(-35);

  const target = filterRange(backend, gate, projectForward(backend, tree, backend.upload(image)), (cell) =>
    tabulate(2 * gate.samples + 1, (k) => sinc((k - gate.samples) / cell)),
  );
  expect(errorDb(await sampled(target), await sampled(data))).toBeLessThan(-38);
});

const cases = backends.flatMap((backend) =>
  (backend.name === 'webgpu' ? [0.3] : [0, 0.3, -1.2]).map((shear) => ({ backend, shear })),
);

test.each(cases)(
  'both focusers agree with exact backprojection on $backend.name, on a grid sheared by $shear',
  async ({ backend, shear }) => {
    const patch = { ...patchWith(shear), halfWidth: 15 };
    const [simulation] = (await lj2Imager({}, { reflectors: [] })).simulations;
    const whole = gateFor(recording, patch);
    // A gap, and intervals that change by a third.
    const pulses = whole.pulses.filter((_, i) => (i < 500 || i > 700) && (i < 1200 || i % 3 > 0));
    const gate = { ...whole, pulses };
    const { data } = await simulateEchoes(backend, simulation, gate);
    const [lines, logGains, random] = [
      await backend.read(data),
      pulseLogGains(gate, imager.job.scenario.imaging),
      seededRandom(3),
    ];
    const points = tabulate(30, (i) => {
      const [a, b] = i < 4 ? [i & 1, i >> 1] : [random(), random()];
      const x = (2 * a - 1) * patch.halfWidth;
      return toGround(frame, x, shear * x + (2 * b - 1) * patch.halfDepth);
    });
    const exact = points.flatMap((point) => backprojectExactly(gate, lines, logGains, frame, point));
    const targets = pointTargets(Float64Array.from(points.flat()));
    const places = targets.placesIn(backend, frame, allOf(targets));
    for (const merges of [0, 3]) {
      const tree = planApertureTree(gate, patch, { logGains, merges });
      const output = { samples: backend.allocate(places.length), first: 0, gain: 1 };
      backend.run(geocode, { image: backproject(backend, tree, data), grid: tree.levels[0], places, output });
      expect(errorDb(await backend.read(output.samples), exact)).toBeLessThan(-40);
    }
  },
);
