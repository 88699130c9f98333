import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describePlan, planTables } from '../formats/plan-files';
import { planStrips } from '../planning/campaign/strips';
import type { Plan } from '../planning/plan';
import { finish } from '../planning/progress';
import { EXIT, type Command } from './command';
import { makeFolder } from './files';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { alignColumns } from './table';

const percent = (share: number, digits: number) => `${(100 * share).toFixed(digits)} %`;

function summaryOf({ acquisitions, coverage }: Plan): string {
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
  ];
  const headline = `Coverage ${percent(coverage, 1)} in ${rows.length} acquisition${rows.length === 1 ? '' : 's'}`;
  return rows.length > 0 ? `${headline}\n${alignColumns([header, ...rows])}` : headline;
}

export const planCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Write plan.json and its tables, and print a summary',
  flags: {
    out: { value: 'DIR', help: 'Where to write' },
    strips: { help: 'Also plan conventional parallel strips, for comparison' },
    ...scenarioFlags,
  },
  async run(args) {
    const folder = args.required('out');
    const scenario = await loadScenario(args);
    const { plan, flyable } = planAloud(scenario);
    makeFolder(folder);
    for (const { name, text } of planTables(plan)) writeFileSync(join(folder, name), text());
    const strips = args.has('strips') ? finish(planStrips(scenario, plan.coverage)).totals : undefined;
    writeFileSync(join(folder, 'plan.json'), `${JSON.stringify({ ...describePlan(plan), strips }, undefined, 2)}\n`);
    console.log(summaryOf(plan));
    if (strips) {
      console.log(
        `Parallel strips: ${percent(strips.coverage, 1)} in ${strips.acquisitions} acquisitions and ${strips.days.toFixed(1)} days`,
      );
    }
    return flyable ? EXIT.done : EXIT.unflyable;
  },
};
