import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { secondsToUtc } from '../earth/time';
import { checkedMap, openMap } from '../formats/tiles/any-map';
import type { GroundMap } from '../ground/mapped/map';
import { describeTolerance, planFiles, type TextFile } from '../formats/plan-files';
import { planStrips } from '../planning/campaign/strips';
import { errorToleranceOf } from '../planning/evaluation/tolerance';
import { finishOf, shortfallOf, worstResolutionOf, type Plan } from '../planning/plan';
import { finish } from '../planning/progress';
import { LOCAL_STUDIO } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import { EXIT, type Command } from './command';
import { makeFolder } from './files';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { alignColumns } from './table';
import { workersFlag, workersOf } from './workers-flag';

const percent = (share: number, digits: number) => `${(100 * share).toFixed(digits)} %`;

function requestLines({ requests, merit }: Plan): string[] {
  if (!merit) return [];
  const rows = requests.map(({ name, priority, coverage, acquisitions }) => [
    name,
    String(priority),
    percent(coverage, 1),
    String(acquisitions.length),
  ]);
  const shortfall = `At most ${percent(shortfallOf(merit), 1)} short of the best choice among ${merit.candidates} candidates`;
  return [alignColumns([['Request', 'Priority', 'Coverage', 'Acquisitions'], ...rows]), shortfall];
}

function summaryOf(plan: Plan): string {
  const { acquisitions, coverage } = plan;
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
  ];
  const headline = `Coverage ${percent(coverage, 1)} in ${rows.length} acquisition${rows.length === 1 ? '' : 's'}`;
  const worst = worstResolutionOf(plan);
  if (!worst) return headline;
  const sharpness = `Worst resolution ${worst.resolution.toPrecision(3)} m, where ${worst.asked} m is asked`;
  const finished = `Finished at ${secondsToUtc(Math.ceil(finishOf(plan)))}`;
  return [headline, sharpness, alignColumns([header, ...rows]), finished, ...requestLines(plan)].join('\n');
}

async function otherFormats(scenario: Scenario, plan: Plan, map?: GroundMap): Promise<TextFile[]> {
  const { tables: _, ...others } = (await import('../formats/export')).exporters;
  const job = { scenario, plan, map, studio: LOCAL_STUDIO, created: Date.now() / 1000 };
  return (await Promise.all(Object.values(others).map(async (exporter) => exporter(job)))).flat();
}

export const planCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Write plan.json and its tables, and print a summary',
  flags: {
    out: { value: 'DIR', help: 'Where to write' },
    export: { help: 'Also write the report, GeoJSON, KML, CZML, OEM and AEM' },
    strips: { help: 'Also plan conventional parallel strips, for comparison' },
    ...workersFlag,
    ...scenarioFlags,
  },
  async run(args) {
    const folder = args.required('out');
    const map = await openMap(await checkedMap(args.text('map')));
    const scenario = await loadScenario(args);
    const { plan, flyable } = await planAloud(scenario, workersOf(args));
    makeFolder(folder);
    const strips = args.has('strips') ? finish(planStrips(scenario, plan.coverage)).totals : undefined;
    const tolerance = finish(errorToleranceOf(plan));
    const survives = tolerance && describeTolerance(tolerance);
    const files = [
      ...planFiles(plan, { strips, survives }),
      ...(args.has('export') ? await otherFormats(scenario, plan, map) : []),
    ];
    for (const { name, text } of files) writeFileSync(join(folder, name), text());
    console.log(summaryOf(plan));
    if (survives) {
      const [pointing, timing] = [survives.pointingErrorDeg, survives.timingErrorS].map((error) =>
        Number(error.toPrecision(2)),
      );
      console.log(`Survives ${pointing}° of pointing error, or ${timing} s of timing error, with at most 1 % lost`);
    }
    if (strips) {
      console.log(
        `Parallel strips: ${percent(strips.coverage, 1)} in ${strips.acquisitions} acquisitions and ${strips.days.toFixed(1)} days`,
      );
    }
    return flyable ? EXIT.done : EXIT.unflyable;
  },
};
