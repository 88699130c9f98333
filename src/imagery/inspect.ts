import { withScratch, type Backend, type Samples } from '../compute/backend';
import { planApertureTree } from '../focus/backprojection/aperture-tree';
import { gateFor, heardCount, type EchoGate } from '../recording/gate';
import { subapertureFocuser } from '../focus/backprojection/focuser';
import { backproject } from '../focus/backprojection/levels';
import type { Stage } from '../focus/focuser';
import { geocode } from '../focus/backprojection/geocode';
import { pulseLogGains } from '../focus/weighting';
import { InputError } from '../math/errors';
import { maxOf, minOf, thinned } from '../math/scalar';
import { closeupOf, type Closeup, type Spot } from './closeup';
import { readLines } from './complex-view';
import { allOf, pointTargets } from './patches';
import { firstView } from './raw-view';
import type { Imager } from './imager';
import type { FocusRunner } from '../focus/focuser';
import { axisOf, centredSpectrum, lineOf, powerView, timeAxis, type StageView } from './stage-view';

const MIGRATION_BINS = 512;

/** The lines at their true ranges. */
function migrationView(gate: EchoGate, lines: Samples, origin: number): StageView {
  const { samples, spacing } = gate;
  const chosen = thinned([...gate.pulses.entries()], 384);
  const ranges = chosen.map(([, pulse]) => pulse.range);
  const near = minOf(ranges) - (samples * spacing) / 2;
  const depth = maxOf(ranges) + (samples * spacing) / 2 - near;
  const bins = Math.min(MIGRATION_BINS, Math.floor(depth / spacing));
  const values = new Float32Array(chosen.length * bins);
  chosen.forEach(([i, pulse], row) => {
    const line = lineOf(gate, lines, i);
    for (let n = 0; n < samples; n++) {
      const at = row * bins + Math.floor(((pulse.range + (n - samples / 2) * spacing - near) / depth) * bins);
      values[at] = Math.max(values[at], line[2 * n] ** 2 + line[2 * n + 1] ** 2);
    }
  });
  const middle = ranges[ranges.length >> 1];
  return {
    title: 'Range compressed',
    note: `The matched filter turns each chirp into a peak. Over the dwell this ground migrates through ${(maxOf(ranges) - minOf(ranges)).toPrecision(3)} m of range; only the gate that follows it is taken. Dark lines are lost pulses.`,
    quantity: 'power',
    values,
    across: { ...timeAxis(gate.pulses, origin), count: chosen.length },
    along: axisOf('Slant range (m)', bins, near - middle, near + depth - middle),
  };
}

function imageAxes({ size, patch: { halfWidth, halfDepth } }: Closeup) {
  return {
    across: axisOf('Azimuth (m)', size, -halfWidth, halfWidth),
    along: axisOf('Slant range (m)', size, -halfDepth, halfDepth),
  };
}

/** The middle subaperture of each of the last two rounds of merging. */
async function subapertureStages(backend: Backend, { options }: Imager, closeup: Closeup): Promise<Stage[]> {
  const { patch, points, shot } = closeup;
  const { recording } = shot;
  const targets = pointTargets(points);
  const places = targets.placesIn(backend, patch.frame, allOf(targets));
  const gate = gateFor(recording, patch);
  const tree = planApertureTree(gate, patch, { logGains: pulseLogGains(gate, options) });
  const { data } = await recording.read(backend, gate);
  const stages: Stage[] = [];
  for (let index = Math.min(2, tree.levels.length - 1); index > 0; index--) {
    const level = tree.levels[index];
    const image = backproject(backend, tree, data, index);
    const output = { samples: backend.allocate(places.length), first: 0, gain: 1 };
    backend.run(geocode, { image, index: level.count / 2, grid: level, places, output });
    stages.push({
      title: `One of ${level.count} subapertures`,
      note: `About ${Math.round(gate.pulses.length / level.count)} pulses resolve azimuth ${level.count} times more coarsely, so ${level.columns} columns hold their image where the whole aperture needs ${tree.levels[0].columns}. Four such images are upsampled and added to make the next.`,
      samples: await backend.read(output.samples),
      ...imageAxes(closeup),
    });
  }
  return stages;
}

/** From raw echoes to the image at one spot, in the steps of the chosen algorithm. */
export async function inspect(imager: Imager, runner: FocusRunner, spot: Spot): Promise<StageView[]> {
  const closeup = closeupOf(imager, spot);
  const { shot, patch, size, steps, points } = closeup;
  const gate = gateFor(shot.recording, patch);
  if (heardCount(gate) < 2) {
    throw new InputError('Every pulse that lights this place is lost. Choose another place, or keep the lost pulses.');
  }
  const { time } = patch.frame;
  const lines = await readLines(runner.backend, gate);
  const own: StageView[] = [];
  const report = (stage: Stage) => own.push(powerView(stage));
  const image = await imager.focusPatch({ ...runner, report }, shot, patch, points);
  if (own.length === 0) {
    const half = (gate.samples * gate.spacing) / 2;
    report({
      title: 'Migration removed',
      note: 'Each line is referred to the range of the patch centre, so every scatterer stays almost in one cell. Backprojection adds the lines in phase along what slope remains.',
      samples: lines,
      across: timeAxis(gate.pulses, time),
      along: axisOf('Slant range (m)', gate.samples, -half, half),
    });
  }
  if (imager.focuser === subapertureFocuser) {
    (await withScratch(runner.backend, (backend) => subapertureStages(backend, imager, closeup))).forEach(report);
  }
  report({
    title: 'Spectrum',
    note: "The image's wavenumbers: the dwell fills the band in azimuth and the chirp fills it in range. Each resolution is the inverse of its width; windows, the antenna pattern and lost pulses all show here.",
    samples: centredSpectrum(image, size, size),
    across: axisOf('Azimuth wavenumber (1/m)', size, -0.5 / steps[0], 0.5 / steps[0]),
    along: axisOf('Range wavenumber (1/m)', size, -0.5 / steps[1], 0.5 / steps[1]),
  });
  report({
    title: 'Focused image',
    note: "A single look, in the radar's own coordinates. Tiles are made by reading it at each ground point's range and Doppler.",
    samples: image,
    ...imageAxes(closeup),
  });
  return [await firstView(gate, lines, time), migrationView(gate, lines, time), ...own];
}
