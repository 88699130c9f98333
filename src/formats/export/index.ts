import type { Plan } from '../../planning/plan';
import type { GroundMap } from '../../ground/mapped/map';
import type { Acquisition } from '../../radar/acquisition';
import { MAX_LINK_LENGTH, scenarioToFragment } from '../../scenario/link';
import type { Scenario } from '../../scenario/scenario';
import { planFiles, type TextFile } from '../plan-files';
import { writeAem, writeOem } from './ccsds';
import { writeCzml } from './czml';
import { writeGeoJson, writeKml } from './features';
import { writeReport } from './report';

export interface ExportJob {
  readonly scenario: Scenario;
  readonly plan: Plan;
  /** Where the studio is served, for the report's link. */
  readonly studio: string;
  /** Seconds since 1970. */
  readonly created: number;
  /** For the report's picture. */
  readonly map?: GroundMap;
}

const single = (name: string, write: (scenario: Scenario, plan: Plan) => string) => (job: ExportJob) => [
  { name, text: () => write(job.scenario, job.plan) },
];

const perAcquisition =
  (extension: string, write: (acquisition: Acquisition, created: number) => string) => (job: ExportJob) =>
    job.plan.acquisitions.map(({ acquisition }, i) => ({
      name: `acquisition-${i + 1}.${extension}`,
      text: () => write(acquisition, job.created),
    }));

async function report({ scenario, plan, studio, created, map }: ExportJob): Promise<TextFile[]> {
  const link = studio + scenarioToFragment(scenario);
  const page = await writeReport({
    scenario,
    plan,
    created,
    map,
    link: link.length <= MAX_LINK_LENGTH ? link : undefined,
  });
  return [{ name: 'report.html', text: () => page }];
}

/** Each way of handing a plan on, as the files that it makes. */
export const exporters = {
  report,
  tables: ({ plan }) => planFiles(plan),
  geojson: single('swaths.geojson', writeGeoJson),
  kml: single('swaths.kml', writeKml),
  czml: (job) => (job.plan.acquisitions.length > 0 ? single('passes.czml', writeCzml)(job) : []),
  oem: perAcquisition('oem', writeOem),
  aem: perAcquisition('aem', writeAem),
} satisfies Record<string, (job: ExportJob) => TextFile[] | Promise<TextFile[]>>;

export type ExportKind = keyof typeof exporters;
