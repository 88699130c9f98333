import { maxOf, minOf } from '../math/scalar';
import { fluctuationOf } from '../planning/evaluation/evaluate';
import type { PlannedAcquisition } from '../planning/plan';
import { planScenario } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import type { PlanningOptions } from '../scenario/sections/planning';
import type { ComparedFigure, FigureSet } from './figure-set';

function planExample(options: Partial<PlanningOptions>): PlannedAcquisition {
  const scenario = exampleScenario('lj2-01');
  return planScenario({ ...scenario, planning: { ...scenario.planning, ...options } }).acquisitions[0];
}

function geometryFigures({ acquisition, evaluation, steering }: PlannedAcquisition): ComparedFigure[] {
  const kilometres = evaluation.motion.map(({ slantRange }) => slantRange / 1000);
  const chosenOrbit = { unit: 'km', note: 'The stand-in orbit was chosen to give this.', restatesInput: true };
  return [
    { label: 'Nearest slant range', published: 453, computed: minOf(kilometres), ...chosenOrbit },
    { label: 'Farthest slant range', published: 506, computed: maxOf(kilometres), ...chosenOrbit },
    {
      label: 'Duration',
      published: 29,
      computed: acquisition.duration,
      unit: 's',
      note: 'The stand-in route crosses the track at other angles, which changes the pace that 0.6 m needs.',
    },
    {
      label: 'Fluctuation at constant speed',
      published: 48.6,
      computed: 100 * fluctuationOf(steering?.baseline.map(({ resolution }) => resolution) ?? []),
      unit: '%',
      note: 'It depends on how much the route turns against the track.',
    },
  ];
}

function steeringFigures({ evaluation, segments }: PlannedAcquisition, designNote: string): ComparedFigure[] {
  return [
    {
      label: 'Fluctuation by design',
      published: 0.5,
      computed: 100 * evaluation.design.fluctuation,
      unit: '%',
      note: designNote,
    },
    {
      label: 'Fluctuation as flown',
      published: 6.7,
      computed: 100 * evaluation.flown.fluctuation,
      unit: '%',
      note: 'The design’s own, and that of the 0.01° scan step and of one scan rate in each PRF segment.',
    },
    {
      label: 'PRF segments',
      published: 15,
      computed: segments.length,
      unit: '',
      note: 'As many as the limits on changes and on loss allow, to keep the scan law fine.',
      restatesInput: true,
    },
    {
      label: 'Data loss',
      published: 1,
      computed: 100 * evaluation.dataLoss,
      unit: '%',
      note: 'The paper’s 20 ms for each switch, and nothing else.',
      restatesInput: true,
    },
  ];
}

export function terrainMatchingSets(): FigureSet[] {
  const cubic = planExample({ steering: 'cubic' });
  const spline = planExample({ steering: 'spline' });
  const constant = planExample({ timing: 'constant', constantPrfHz: 7000 });
  return [
    {
      title: 'Terrain matching, with the paper’s cubic laws',
      description:
        'Wang et al., “First Demonstration of Spaceborne SAR Terrain Matching Curved Imaging”. It prints neither its route nor its orbit, so both are stand-ins.',
      figures: [
        ...geometryFigures(cubic),
        ...steeringFigures(cubic, 'The stand-in has an S-bend, which one cubic cannot follow.'),
      ],
    },
    {
      title: 'Terrain matching, with splines',
      description:
        'The studio’s default plan for the same route. The published figures are of cubics, so this compares two methods, and reproduces nothing.',
      figures: steeringFigures(spline, 'Splines follow the bends, where the paper has one cubic.'),
    },
    {
      title: 'Terrain matching, at a constant 7000 Hz',
      description: 'The plan with splines, timed with one PRF.',
      figures: [
        {
          label: 'Data loss',
          published: 49.8,
          computed: 100 * constant.evaluation.dataLoss,
          unit: '%',
          note: 'The pulse width and the guards are assumed.',
        },
      ],
    },
  ];
}
