import { decibels, degrees, maxOf, mean, sum } from '../math/scalar';
import type { Evaluation } from './evaluation/evaluate';
import type { PointBudget } from './evaluation/points';
import type { Plan } from './plan';

export interface Measure<Subject> {
  readonly label: string;
  readonly unit: string;
  readonly of: (subject: Subject) => number;
}

const each = ({ acquisitions }: Plan, figure: (evaluation: Evaluation) => number) =>
  acquisitions.map(({ evaluation }) => figure(evaluation));
const worst = (figure: (evaluation: Evaluation) => number) => (plan: Plan) => maxOf(each(plan, figure));
const worstAlong = (figure: (budget: PointBudget) => number) => worst(({ budgets }) => maxOf(budgets.map(figure)));
const meanDwell = ({ design }: Evaluation) =>
  mean(design.dwells.flatMap((lit) => (lit ? [lit.dwell.end - lit.dwell.start] : [])));

/** A whole plan in single figures: totals, or the worst over its acquisitions. Lessons name them by their keys. */
export const planMeasures = {
  coverage: { label: 'Coverage', unit: '%', of: ({ coverage }) => 100 * coverage },
  relaxedCoverage: { label: 'Imaged', unit: '%', of: ({ relaxedCoverage }) => 100 * relaxedCoverage },
  acquisitions: { label: 'Acquisitions', unit: '', of: ({ acquisitions }) => acquisitions.length },
  duration: {
    label: 'Imaging time',
    unit: 's',
    of: ({ acquisitions }) => sum(acquisitions.map(({ acquisition }) => acquisition.duration)),
  },
  resolution: {
    label: 'Azimuth resolution',
    unit: 'm',
    of: (plan) => mean(each(plan, ({ design }) => design.meanResolution)),
  },
  dwell: { label: 'Dwell', unit: 's', of: (plan) => mean(each(plan, meanDwell)) },
  fluctuation: { label: 'Fluctuation', unit: '%', of: worst(({ design }) => 100 * design.fluctuation) },
  flownFluctuation: { label: 'Fluctuation as flown', unit: '%', of: worst(({ flown }) => 100 * flown.fluctuation) },
  rollRate: {
    label: 'Roll rate',
    unit: '°/s',
    of: worst(({ motion }) => maxOf(motion.map(({ rollRate }) => Math.abs(degrees(rollRate))))),
  },
  prfSegments: {
    label: 'PRF segments',
    unit: '',
    of: ({ acquisitions }) => maxOf(acquisitions.map(({ segments }) => segments.length)),
  },
  dataLoss: { label: 'Data loss', unit: '%', of: worst(({ dataLoss }) => 100 * dataLoss) },
  nesz: { label: 'NESZ', unit: 'dB', of: worstAlong(({ nesz }) => decibels(nesz)) },
  azimuthAmbiguity: { label: 'Azimuth ambiguity', unit: 'dB', of: worstAlong((at) => decibels(at.azimuthAmbiguity)) },
  rangeAmbiguity: { label: 'Range ambiguity', unit: 'dB', of: worstAlong((at) => decibels(at.rangeAmbiguity)) },
  dataVolume: { label: 'Data volume', unit: 'GB', of: (plan) => sum(each(plan, ({ dataVolume }) => dataVolume)) / 1e9 },
} satisfies Record<string, Measure<Plan>>;
