import { degrees, interpolate } from '../math/scalar';
import { exampleDesign } from '../planning/modes/example-design';
import { dopplerCentroid } from '../planning/modes/inverse-sliding/design';
import { PHASE_LIMIT } from '../radar/range-model';
import { polarFormatOperations, sweepSamples } from '../planning/modes/range-sweep/cost';
import type { FigureSet } from './figure-set';

function rangeSweepSet(): FigureSet {
  const { design, acquisition } = exampleDesign('range-sweep');
  const { geometry, strip } = design;
  const papersFormula = {
    note: 'The paper’s formula, with the factor of 0.886 that its table includes.',
    restatesInput: true,
  };
  return {
    title: 'Range-sweep sliding spotlight',
    description: 'Wang, Li, Yang and Sun, Table 4, against the range-sweep example.',
    figures: [
      { label: 'Bandwidth', published: 189.9, computed: design.bandwidth / 1e6, unit: 'MHz', ...papersFormula },
      { label: 'Sliding factor', published: 0.7, computed: design.slidingFactor, unit: '', ...papersFormula },
      { label: 'Sampling rate', published: 67.3, computed: design.samplingRate / 1e6, unit: 'MHz', ...papersFormula },
      {
        label: 'Reference interval',
        published: 192.8,
        computed: 1e6 * design.timing.referenceInterval,
        unit: 'µs',
        note: 'Here the echo of the whole beam, not only of the strip, must fit between two pulses.',
      },
      {
        label: 'Duration',
        published: 4.98,
        computed: acquisition.duration,
        unit: 's',
        note: 'A real orbit is 9 % faster than the paper’s 7 km/s, and the paper records longer than it needs.',
      },
      {
        label: 'Operations of the polar format algorithm',
        published: 50.9,
        computed: polarFormatOperations(sweepSamples(geometry, strip.length, strip.width)) / 1e9,
        unit: 'GFLOP',
        note: 'The paper’s formula on this design’s sample counts, as in the Cost panel. Nothing is counted or timed.',
        restatesInput: true,
      },
    ],
  };
}

function inverseSlidingSet(): FigureSet {
  const { design } = exampleDesign('inverse-sliding');
  const publishedRates = [1.707, 1.404, 1.255, 1.134, 0.801];
  return {
    title: 'Inverse sliding spotlight',
    description:
      'Chen, Xu, Huang, Tan and Qi, against the inverse-sliding example. On a round Earth the footprint is slower than the satellite, so the scan must be faster.',
    figures: design.places.map(({ name, rate, requested }, i) => ({
      label: `Steering rate at ${name}`,
      published: publishedRates[i],
      computed: degrees(rate),
      unit: '°/s',
      note: `Solved for ${requested} m from the dwell.`,
    })),
  };
}

function streamingSet(): FigureSet {
  const { design, acquisition } = exampleDesign('streaming-spotlight');
  const { subaperturePulses, subapertures, model } = design;
  // The beam stares at the scene's centre, so the centroid's sweep is that point's band.
  const band = dopplerCentroid(acquisition, 0) - dopplerCentroid(acquisition, acquisition.duration);
  return {
    title: 'Streaming spotlight',
    description: 'Liu, Sun, Guo, Xing, Yu, Fang and Wang, against the streaming-spotlight example.',
    figures: [
      {
        label: 'Reference range',
        published: 617,
        computed: model.centre.range / 1000,
        unit: 'km',
        note: 'The stand-in scene was placed to give this.',
        restatesInput: true,
      },
      {
        label: 'Pulses in a subaperture',
        published: 512,
        computed: subaperturePulses,
        unit: '',
        note: 'The scene’s size, 2 km, was chosen so that the PRF holds this many.',
        restatesInput: true,
      },
      {
        label: 'Subapertures',
        published: 31,
        computed: subapertures,
        unit: '',
        note: 'The resolution asked for, 0.25 m, was chosen to need this many.',
        restatesInput: true,
      },
      {
        label: 'Doppler band',
        published: 23.9,
        computed: band / 1000,
        unit: 'kHz',
        note: 'The paper’s orbit table contradicts its altitude, so its speed is uncertain.',
      },
    ],
  };
}

/** Where a rising curve of phase error reaches the limit. Errors grow as powers, so logarithms interpolate them well. */
const atPhaseLimit = (radians: readonly number[], at: readonly number[]): number =>
  Math.exp(interpolate(radians.map(Math.log), at.map(Math.log), Math.log(PHASE_LIMIT)));

function meoSet(): FigureSet {
  const { errorBySize, errorByResolution, aperture } = exampleDesign('meo').design;
  return {
    title: 'Medium Earth orbit',
    description: 'Liu, Jing, Sun, Chen and Xing, against the meo example.',
    figures: [
      {
        label: 'Aperture time for 2 m',
        published: 43.1,
        computed: aperture,
        unit: 's',
        note: 'Over the equator, where the Earth’s turning adds most to the satellite’s speed.',
      },
      {
        label: 'Largest scene within π/4 at 2 m',
        published: 420,
        computed: atPhaseLimit(errorBySize.radians, errorBySize.at) / 1000,
        unit: 'km',
        note: 'The model is fitted over the scene here, which reaches farther than an expansion about its centre.',
      },
      {
        label: 'Finest resolution within π/4 over 100 km',
        published: 0.25,
        computed: atPhaseLimit(errorByResolution.radians.toReversed(), errorByResolution.at.toReversed()),
        unit: 'm',
        note: 'The error here is the worst over the scene’s edges and corners; the paper does not say where it took its own.',
      },
    ],
  };
}

export const modeSets = (): FigureSet[] => [rangeSweepSet(), inverseSlidingSet(), streamingSet(), meoSet()];
