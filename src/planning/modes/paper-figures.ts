import { degrees, interpolate } from '../../math/scalar';
import { exampleScenario } from '../../scenario/examples';
import { planMode, type ModeDesign } from '.';
import { keptShare } from './range-sweep';
import { polarFormatOperations } from './range-sweep-cost';
import { PHASE_LIMIT } from './range-model';

export interface PaperFigure {
  /** The example that reproduces it. */
  readonly example: string;
  readonly label: string;
  readonly published: number;
  readonly computed: number;
  readonly unit: string;
  /** Why the two differ, or what their agreement rests on. */
  readonly note: string;
}

type Row = [label: string, published: number, computed: number, unit: string, note: string];

/** Plans a mode's example, which has the mode's name. */
export function exampleDesign<Type extends ModeDesign['type']>(type: Type) {
  const { take, design } = planMode(exampleScenario(type));
  if (!take || design?.type !== type) throw new Error(`The ${type} example cannot be planned.`);
  return { ...take, design: design as ModeDesign & { type: Type } };
}

function rangeSweepRows(): Row[] {
  const { design, acquisition } = exampleDesign('range-sweep');
  const halfPower = 'The paper’s table includes a factor of 0.886 that its formula leaves out.';
  return [
    ['Bandwidth', 189.9, design.bandwidth / 1e6, 'MHz', halfPower],
    ['Sliding factor', 0.7, design.slidingFactor, '', halfPower],
    ['Sampling rate', 67.3, design.samplingRate / 1e6, 'MHz', halfPower],
    [
      'Reference interval',
      192.8,
      1e6 * design.timing.referenceInterval,
      'µs',
      'Here the echo of the whole beam, not only of the strip, must fit between two pulses.',
    ],
    [
      'Duration',
      4.98,
      acquisition.duration,
      's',
      'A real orbit is 9 % faster than the paper’s 7 km/s, and the paper records longer than it needs.',
    ],
    [
      'Range resolution at a fixed carrier',
      18.8,
      design.geometry.rangeResolution / keptShare({ ...design, keptBand: design.fixedCarrierBand }),
      'm',
      'The common band is a small difference of large numbers, and it changes quickly with the duration.',
    ],
    [
      'Operations of the polar format algorithm',
      50.9,
      polarFormatOperations({ range: 6477, azimuth: 23_492 }) / 1e9,
      'GFLOP',
      'From the paper’s own 6477 x 23,492 samples and an 8-point kernel.',
    ],
  ];
}

function inverseSlidingRows(): Row[] {
  const { design } = exampleDesign('inverse-sliding');
  const rates = [1.707, 1.404, 1.255, 1.134, 0.801];
  const resolutions = [10.913, 9.506, 8.876, 8.294, 6.753];
  return design.places.flatMap(({ name, rate, resolution, requested }, i): Row[] => [
    [
      `Steering rate at ${name}`,
      rates[i],
      degrees(rate),
      '°/s',
      'On a round Earth the footprint is slower than the satellite, so the scan must be faster.',
    ],
    [`Resolution at ${name}`, resolutions[i], resolution, 'm', `Both aim at ${requested} m with one cubic.`],
  ]);
}

function streamingRows(): Row[] {
  const { design, acquisition } = exampleDesign('streaming-spotlight');
  const { subaperturePulses, subapertures, prf, model } = design;
  const band = (2 * model.speed[0] ** 2 * acquisition.duration) / (0.03125 * model.centre.range);
  return [
    [
      'Pulses in a subaperture',
      512,
      subaperturePulses,
      '',
      'The largest power of two that the PRF holds beside a 2 km scene.',
    ],
    ['Subapertures', 31, subapertures, '', 'As many as 0.25 m needs.'],
    ['Recording time of one', 0.146, subaperturePulses / prf, 's', 'At 3500 Hz.'],
    [
      'Doppler band',
      23.9,
      band / 1000,
      'kHz',
      'The paper’s orbit table contradicts its altitude, so its equivalent speed is uncertain.',
    ],
  ];
}

function meoRows(): Row[] {
  const { design } = exampleDesign('meo');
  const { errorBySize, errorByResolution, aperture } = design;

  const atLimit = (radians: readonly number[], at: readonly number[]) =>
    Math.exp(interpolate(radians.map(Math.log), at.map(Math.log), Math.log(PHASE_LIMIT)));
  return [
    [
      'Aperture time for 2 m',
      43.1,
      aperture,
      's',
      'Over the equator, where the Earth’s turning adds most to the satellite’s speed.',
    ],
    [
      'Largest scene within π/4 at 2 m',
      420,
      atLimit(errorBySize.radians, errorBySize.at) / 1000,
      'km',
      'The model is fitted over the scene here, which reaches farther than an expansion about its centre.',
    ],
    [
      'Finest resolution within π/4 over 100 km',
      0.25,
      atLimit(errorByResolution.radians.toReversed(), errorByResolution.at.toReversed()),
      'm',
      'The error here is the worst over the whole scene’s edges and corners; the paper does not say where in the orbit it took its own.',
    ],
  ];
}

/** The four papers' design figures, recomputed from their examples in a fraction of a second. */
export function modePaperFigures(): PaperFigure[] {
  const tables = {
    'range-sweep': rangeSweepRows(),
    'inverse-sliding': inverseSlidingRows(),
    'streaming-spotlight': streamingRows(),
    meo: meoRows(),
  };
  return Object.entries(tables).flatMap(([example, rows]) =>
    rows.map(([label, published, computed, unit, note]) => ({ example, label, published, computed, unit, note })),
  );
}
