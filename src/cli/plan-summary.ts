import { secondsToUtc, utcToSeconds } from '../earth/time';
import { maxOf } from '../math/scalar';
import { keepsBudgets, worstBudgetsOf } from '../planning/evaluation/evaluate';
import { marginsInWords } from '../planning/margins';
import { finishOf, heightsOf, shortfallOf, verdictOf, worstResolutionOf, type Plan } from '../planning/plan';
import { utcInWords } from '../planning/words';
import { alignColumns } from './table';

const percent = (share: number, digits: number) => `${(100 * share).toFixed(digits)} %`;
/** To one decimal, and never rounded up to a whole that it is not. */
const coverageText = (share: number) => percent(share > 0.99999 ? 1 : Math.min(share, 0.999), 1);
const minuteOf = (seconds: number) => utcInWords(seconds).replace(' UTC', '');

/** For each request: who images it and when, how well, and when its data are down. */
function requestTable(plan: Plan): string {
  const rows = plan.requests.map((request) => {
    const own = request.acquisitions.map((i) => plan.acquisitions[i]);
    const flyers = [...new Set(own.map(({ acquisition }) => acquisition.satellite))];
    const sharpest = worstResolutionOf({ acquisitions: own });
    const starts = own.map(({ acquisition }) => utcToSeconds(acquisition.startUtc));
    return [
      request.name,
      String(request.priority),
      coverageText(request.coverage),
      String(own.length),
      flyers.length > 2 ? `${flyers.length} satellites` : flyers.join(', ') || '-',
      own.length > 0 ? minuteOf(maxOf(starts)) : '-',
      sharpest ? `${sharpest.resolution.toPrecision(3)} m` : '-',
      sharpest ? `${maxOf(own.map(({ evaluation }) => worstBudgetsOf(evaluation).neszDb)).toFixed(1)} dB` : '-',
      request.deliveredAt === undefined ? '-' : minuteOf(request.deliveredAt),
    ];
  });
  const header = [
    'Request',
    'Priority',
    'Coverage',
    'Acquisitions',
    'By',
    'Imaged (UTC)',
    'Resolution',
    'NESZ',
    'Delivered (UTC)',
  ];
  return alignColumns([header, ...rows]);
}

function acquisitionTable({ acquisitions }: Plan): string {
  const rows = acquisitions.map(({ acquisition, evaluation, segments }) => [
    acquisition.satellite,
    acquisition.startUtc,
    `${acquisition.duration.toFixed(1)} s`,
    `${evaluation.design.meanResolution.toPrecision(3)} m`,
    percent(evaluation.design.fluctuation, 2),
    percent(evaluation.flown.fluctuation, 2),
    segments.length > 0 ? String(segments.length) : 'continuous',
    percent(evaluation.dataLoss, 2),
    evaluation.flyable ? 'yes' : 'no',
    acquisition.platform,
    keepsBudgets(evaluation) ? 'kept' : 'BROKEN',
  ]);
  const header = [
    'Satellite',
    'Start',
    'Duration',
    'Resolution',
    'Fluctuation',
    'As flown',
    'PRFs',
    'Data loss',
    'Flyable',
    'Platform',
    'Budgets',
  ];
  return alignColumns([header, ...rows]);
}

/** What `meander plan` prints. */
export function summaryOf(plan: Plan): string {
  const { acquisitions, coverage, relaxedCoverage, merit } = plan;
  const worst = worstResolutionOf(plan);
  return [
    `Coverage ${coverageText(coverage)} in ${acquisitions.length} acquisition${acquisitions.length === 1 ? '' : 's'}`,
    worst && `Worst resolution ${worst.resolution.toPrecision(3)} m, where ${worst.asked} m is asked`,
    `Verdict: ${verdictOf(plan).text}`,
    relaxedCoverage > coverage &&
      `Overlooking budgets, repeats and delivery, ${coverageText(relaxedCoverage)} is imaged`,
    heightsOf(plan) && `Heights: ${heightsOf(plan)}. Errors allowed for: ${marginsInWords(plan.margins) || 'none'}`,
    worst && acquisitionTable(plan),
    worst && `Finished at ${secondsToUtc(Math.ceil(finishOf(plan)))}`,
    (worst || merit) && requestTable(plan),
    merit && `At most ${percent(shortfallOf(merit), 1)} short of the best choice among ${merit.candidates} candidates`,
  ]
    .filter(Boolean)
    .join('\n');
}
