import { describeTolerance, planFiles, type TextFile } from '../formats/plan-files';
import { checkedMap, openMap } from '../formats/tiles/any-map';
import type { GroundMap } from '../ground/mapped/map';
import { planStrips } from '../planning/campaign/strips';
import { errorToleranceOf } from '../planning/evaluation/tolerance';
import type { Plan } from '../planning/plan';
import { finish } from '../planning/progress';
import { percentInWords } from '../planning/words';
import { LOCAL_STUDIO } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import { EXIT, type Command } from './command';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { writePlanFolder } from './plan-folder';
import { summaryOf } from './plan-summary';
import { workersFlag, workersOf } from './workers-flag';

async function otherFormats(scenario: Scenario, plan: Plan, map?: GroundMap): Promise<TextFile[]> {
  const { tables: _, ...others } = (await import('../formats/export')).exporters;
  const job = { scenario, plan, map, studio: LOCAL_STUDIO, created: Date.now() / 1000 };
  return (await Promise.all(Object.values(others).map(async (exporter) => exporter(job)))).flat();
}

export const planCommand: Command = {
  operands: ['[SCENARIO]'],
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
    const strips = args.has('strips') ? finish(planStrips(scenario, plan.coverage)).totals : undefined;
    const tolerance = finish(errorToleranceOf(plan));
    const survives = tolerance && describeTolerance(tolerance);
    const files = [
      ...planFiles(plan, { strips, survives }),
      ...(args.has('export') ? await otherFormats(scenario, plan, map) : []),
    ];
    await writePlanFolder(folder, files);
    console.log(summaryOf(plan));
    if (survives) {
      const [pointing, timing] = [survives.pointingErrorDeg, survives.timingErrorS].map((error) =>
        Number(error.toPrecision(2)),
      );
      console.log(`Survives ${pointing}° of pointing error, or ${timing} s of timing error, with at most 1 % lost`);
    }
    if (strips) {
      console.log(
        `Parallel strips: ${percentInWords(strips.coverage)} in ${strips.acquisitions} acquisitions and ${strips.days.toFixed(1)} days`,
      );
    }
    return flyable ? EXIT.done : EXIT.unflyable;
  },
};
