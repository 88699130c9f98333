import { maxOf, minOf } from '../math/scalar';
import { computedNeszDb, publishedBudgets } from '../radar/published-budgets';
import { exampleScenario } from '../scenario/examples';
import type { PlanningOptions } from '../scenario/sections/planning';
import { fluctuationOf } from './evaluation/evaluate';
import { modePaperFigures, type PaperFigure } from './modes/paper-figures';
import { planScenario } from './planner';

function lj2With(options: Partial<PlanningOptions>) {
  const scenario = exampleScenario('lj2-01');
  return planScenario({ ...scenario, planning: { ...scenario.planning, ...options } }).acquisitions[0];
}

function terrainMatchingFigures(): PaperFigure[] {
  const [spline, cubic, fewest, constant] = [
    lj2With({}),
    lj2With({ steering: 'cubic' }),
    lj2With({ timing: 'fewest' }),
    lj2With({ timing: 'constant' }),
  ];
  const { motion, design, flown, dataLoss } = spline.evaluation;
  const kilometres = motion.map(({ slantRange }) => slantRange / 1000);
  const baseline = fluctuationOf(spline.steering?.baseline.map(({ resolution }) => resolution) ?? []);
  const standIn = 'The paper prints neither its route nor its orbit, so both are stand-ins.';
  const rows: [string, number, number, string, string][] = [
    ['Nearest slant range', 453, minOf(kilometres), 'km', standIn],
    ['Farthest slant range', 506, maxOf(kilometres), 'km', standIn],
    [
      'Duration',
      29,
      spline.acquisition.duration,
      's',
      'The stand-in route crosses the track at other angles, which changes the pace that 0.6 m needs.',
    ],
    [
      'Fluctuation at constant speed',
      48.6,
      100 * baseline,
      '%',
      'It depends on how much the route turns against the track.',
    ],
    [
      'Fluctuation, cubic laws',
      0.5,
      100 * cubic.evaluation.design.fluctuation,
      '%',
      'The stand-in has an S-bend, which one cubic cannot follow; the paper’s route is flatter.',
    ],
    [
      'Fluctuation, spline laws',
      0.5,
      100 * design.fluctuation,
      '%',
      'The paper has only cubics. Splines follow the bends.',
    ],
    [
      'Fluctuation as flown',
      6.7,
      100 * flown.fluctuation,
      '%',
      'Most of it is the 0.01° scan step, for which the scan rates are tuned here.',
    ],
    [
      'Loss at a constant 7000 Hz',
      49.8,
      100 * constant.evaluation.dataLoss,
      '%',
      'The pulse width and the guards are assumed.',
    ],
    ['Loss with PRF segments', 1, 100 * dataLoss, '%', 'It is 20 ms for each switch.'],
    [
      'Fewest PRF segments',
      15,
      fewest.segments.length,
      '',
      'The paper does not seek the fewest; its segments also keep the scan law fine.',
    ],
  ];
  return rows.map(([label, published, computed, unit, note]) => ({
    example: 'lj2-01',
    label,
    published,
    computed,
    unit,
    note,
  }));
}

const noiseFigures = (): PaperFigure[] =>
  publishedBudgets.map((budget) => ({
    example: 'noise',
    label: `NESZ of ${budget.name}`,
    published: budget.neszDb,
    computed: computedNeszDb(budget),
    unit: 'dB',
    note:
      budget.name === 'Seasat'
        ? 'Published as −24 ± 2 dB over its swath; computed at the beam’s peak gain.'
        : 'At the beam’s peak gain, with 2 dB for the atmosphere.',
  }));

/** Every published design figure, recomputed now. */
export const paperFigures = (): PaperFigure[] => [
  ...terrainMatchingFigures(),
  ...modePaperFigures(),
  ...noiseFigures(),
];
