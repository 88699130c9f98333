import { utcToSeconds } from '../../earth/time';
import type { GroundMap } from '../../ground/mapped/map';
import { backupsOf } from '../../planning/advice/backups';
import { RESOLUTION_TOLERANCE } from '../../planning/evaluation/dwells';
import { fingerprintOf } from '../../planning/lock/identity';
import { marginsInWords } from '../../planning/margins';
import {
  deliveryOf,
  finishOf,
  heightsOf,
  isServed,
  verdictOf,
  worstResolutionOf,
  type Plan,
} from '../../planning/plan';
import { finish } from '../../planning/progress';
import { eventOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { escapeMarkup } from './markup';
import { acquisitionSection, qualitySection } from './report-acquisitions';
import { assumptionsSection } from './report-assumptions';
import { imageryOf, type ReportImagery } from './report-imagery';
import { mapSvg } from './report-map';
import { groundText, placeText, repeatsSection, requestsSection } from './report-requests';
import { risksOf, type Risk } from './report-risks';
import { backupTable, scheduleTable } from './report-schedule';
import { countOf, fewOf, figure, percent, remark, shortened, utcText } from './report-text';
import { groundsOf, requestServedBy, type RequestGround } from './request-ground';

export interface ReportParts {
  readonly scenario: Scenario;
  readonly plan: Plan;
  /** Missing if the scenario is too large for one. */
  readonly link?: string;
  /** Seconds since 1970. */
  readonly created: number;
  readonly map?: GroundMap;
}

/** As many of each as fit on one sheet of A4 or Letter. */
const ON_PAGE_ONE = { acquisitions: 7, risks: 6, riskLetters: 200, backups: 3 };
/** What keeps the report of a long schedule to some tens of pages. */
const IN_DETAIL = { rows: 250, risks: 40, acquisitions: 6, backups: 30 };

const STYLE = `@page{margin:13mm 14mm;@bottom-right{content:counter(page) " of " counter(pages);color:#566372;font:8px system-ui,sans-serif}}
body{max-width:940px;margin:24px auto;padding:0 16px;color:#1b2530;font:13px/1.4 system-ui,sans-serif;overflow-wrap:break-word;print-color-adjust:exact}
h1{margin:0;font-size:2em;line-height:1.2}h2{margin:1.2em 0 .35em;font-size:1.25em}h3{margin:1em 0 0;font-size:1.05em}h2,h3,h2+.remark{break-after:avoid}
p,ul{margin:.3em 0}ul{padding-left:1.3em}li{margin:.15em 0}.remark,figcaption{color:#566372}figcaption{margin-top:.3em;font-size:.88em}a{font-size:.8em;overflow-wrap:anywhere}
.verdict{margin:.8em 0;padding:.5em .9em;border-left:4px solid;background:#f3f5f7}.verdict h2{margin:0}.verdict p{margin:0;color:#1b2530}
.good{color:#0b7a4b}.caution{color:#9a6400}.trouble{color:#c0262d}td.trouble{font-weight:600}
table{width:100%;margin:.3em 0 .6em;border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{padding:.14em .7em .14em 0;border-bottom:1px solid #e6eaee;text-align:left;vertical-align:top}th{border-color:#aab4be;color:#566372;font-weight:600}
.tight td,time{white-space:nowrap}.named td:nth-child(2),.named td:nth-child(3){white-space:normal;overflow-wrap:anywhere}.settings td+td{text-align:right;white-space:nowrap}.requests td:first-child{overflow-wrap:anywhere;min-width:9em}.requests td:last-child{width:28%}
tr,section,svg,figure,.halves{break-inside:avoid}svg{display:block;width:100%;font-size:12px;fill:#1b2530}figure{margin:0}img{display:block;width:100%;aspect-ratio:1}
.map{font-size:9px}.map text{stroke:#fff;stroke-width:2px;stroke-opacity:.8;stroke-linejoin:round;paint-order:stroke}.town{fill:#566372}.request{font-weight:600}
.halves,.thirds,.pictures{display:grid;align-items:start;gap:.4em 1.6em;grid-template-columns:1fr 1fr}.thirds{grid-template-columns:repeat(3,1fr)}
.pictures{gap:1em;grid-template-columns:480fr 290fr}.detail{break-before:page}
@media print{body{max-width:none;margin:0;padding:0;font-size:9.5px}}`;

const timeOf = (seconds: number) => `<time>${utcText(seconds, 'minute')} UTC</time>`;

function loneRequestText({ request }: RequestGround, plan: Plan): string {
  const worst = worstResolutionOf(plan);
  const isCoarser = worst && Number(worst.resolution.toPrecision(3)) > worst.asked;
  const fineness = isCoarser
    ? `. Its azimuth resolution is ${figure(worst.resolution, 'm')} at worst, for the ${figure(worst.asked, 'm')} asked; up to ${percent(RESOLUTION_TOLERANCE - 1)} coarser is counted`
    : ` at the ${figure(request.resolutionM, 'm')} asked for`;
  const event = eventOf(request);
  const across = event === undefined ? '' : `, before and after the event of ${timeOf(event)}`;
  const repeats = request.repeats > 1 ? ` It is wanted ${request.repeats} times with one geometry${across}.` : '';
  return `${percent(plan.coverage)} of ${groundText(request)} is delivered${fineness}.${repeats}`;
}

function verdictBox({ window }: Scenario, grounds: readonly RequestGround[], plan: Plan): string {
  const { tone, text } = verdictOf(plan);
  const { acquisitions, requests, coverage } = plan;
  const whole = requests.filter(isServed).length;
  const served =
    grounds.length > 1
      ? `${whole} of ${grounds.length} requests are served as asked, and the mean coverage is ${percent(coverage)}.`
      : loneRequestText(grounds[0], plan);
  const flyers = new Set(acquisitions.map(({ acquisition }) => acquisition.satellite)).size;
  const effort =
    acquisitions.length > 0
      ? `That takes ${countOf(acquisitions.length, 'acquisition')} by ${countOf(flyers, 'satellite')}, and is done at ${timeOf(finishOf(plan))}.`
      : '';
  const dates = `The window is ${window.days < 2 ? figure(24 * window.days, 'h') : figure(window.days, 'days')} from ${timeOf(utcToSeconds(window.startUtc))}.`;
  const relaxed =
    plan.relaxedCoverage > coverage
      ? `Overlooking budgets, repeats and delivery, ${percent(plan.relaxedCoverage)} is imaged.`
      : '';
  const arrival = deliveryOf(plan);
  const down = arrival === undefined ? '' : `The data are on the ground at ${timeOf(arrival)}.`;
  const heights =
    heightsOf(plan) && `Heights: ${heightsOf(plan)}. Errors allowed for: ${marginsInWords(plan.margins) || 'none'}.`;
  return `<div class="verdict ${tone}"><h2>${text}</h2><p>${[served, relaxed, effort, down, dates, heights].filter(Boolean).join(' ')}</p></div>`;
}

function pictureFigure({ picture, refusal }: ReportImagery): string {
  if (!picture) return remark(refusal ? `No image could be simulated. ${refusal}` : '');
  return `<figure><img alt="Simulated radar image" src="${picture.dataUrl}"><figcaption>No. ${picture.acquisition + 1}, ${figure(picture.widthM / 1000, 'km', 2)} across, focused from simulated echoes. ${picture.isMapped ? 'The ground is from a map (© OpenMapTiles, © OpenStreetMap contributors), with invented detail.' : 'The ground is synthetic, and not the real place.'}</figcaption></figure>`;
}

const riskList = (risks: readonly Risk[], letters = Infinity) =>
  `<ul>${risks.map(({ title, text }) => `<li><strong>${title}.</strong> ${escapeMarkup(shortened(text, letters))}</li>`).join('')}</ul>`;

/** For the requests of highest priority that get anything. The first few are for page one, and the rest for later. */
function backupSections(scenario: Scenario, grounds: readonly RequestGround[], plan: Plan): [string, string] {
  const served = [...plan.requests.keys()]
    .filter((request) => plan.requests[request].relaxedCoverage > 0)
    .sort((a, b) => plan.requests[b].priority - plan.requests[a].priority);
  const sought = served.slice(0, IN_DETAIL.backups);
  const backups = finish(backupsOf(scenario, plan, sought));
  const without = sought.filter((request) => !backups.some((backup) => backup.request === request));
  const rest = backups.slice(ON_PAGE_ONE.backups);
  const remarks = [
    backups.length > 0 &&
      'Each was planned and judged by itself, with any repeats, in the time that the other requests leave.',
    without.length > 0 &&
      `No other pass in the window delivers ${fewOf(without.map((request) => grounds[request].name))}.`,
    served.length === 0 && 'Nothing is imaged, so there is nothing to back up.',
    rest.length > 0 && `${rest.length} more follow under More backup passes.`,
  ];
  const beyond =
    served.length > sought.length ? `They were sought for the ${sought.length} requests of highest priority.` : '';
  const first = backups.length > 0 ? backupTable(grounds, backups.slice(0, ON_PAGE_ONE.backups)) : '';
  return [
    `<h2>Backup passes</h2>${first}${remark(remarks.filter(Boolean).join(' '))}`,
    rest.length > 0 ? `<h2>More backup passes</h2>${backupTable(grounds, rest)}${remark(beyond)}` : '',
  ];
}

/** The acquisitions that get a section: first those that cannot be flown, and then by their requests' priority. */
function detailedOf(plan: Plan): number[] {
  const weights = plan.acquisitions.map(({ evaluation }, i) =>
    evaluation.flyable ? (plan.requests[requestServedBy(plan, i)]?.priority ?? 0) : Number.MAX_VALUE,
  );
  return [...weights.keys()].sort((a, b) => weights[b] - weights[a]).slice(0, IN_DETAIL.acquisitions);
}

/** One file that needs no other and runs no script. Its first printed page stands alone. */
export async function writeReport({ scenario, plan, link, created, map }: ReportParts): Promise<string> {
  const name = escapeMarkup(scenario.name);
  const grounds = groundsOf(scenario);
  const count = plan.acquisitions.length;
  const detailed = detailedOf(plan);
  const imagery = await imageryOf(scenario, plan, detailed, map);
  const risks = risksOf(scenario, plan, created);
  const isScheduleCut = count > ON_PAGE_ONE.acquisitions;
  const cutRisks = risks.filter(({ text }, i) => i >= ON_PAGE_ONE.risks || text.length > ON_PAGE_ONE.riskLetters);
  const [backups, moreBackups] = backupSections(scenario, grounds, plan);
  const locked = scenario.lock ? ` The plan is locked, with the fingerprint ${fingerprintOf(scenario.lock)}.` : '';
  const sections = detailed
    .toSorted((a, b) => a - b)
    .map((i) => acquisitionSection(plan.acquisitions[i], i, grounds[requestServedBy(plan, i)].name));
  const reopening = link
    ? `<a href="${escapeMarkup(link)}">${escapeMarkup(link.length > 2000 ? 'Open this scenario in Meander' : link)}</a>`
    : 'This scenario is too large for a link, so keep its file with this report.';
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${name}: mission report</title><style>${STYLE}</style>
<h1>${name}</h1>${remark(`Mission report, made by Meander on ${utcText(created).slice(0, 10)}.${locked}`)}
${verdictBox(scenario, grounds, plan)}
<div class="pictures"><figure>${await mapSvg(grounds, plan)}<figcaption>Requests in black, or red if not served, and swaths in their colours. ${grounds.length === 1 ? `The request is round ${placeText(grounds[0])}. ` : ''}North is up. Map: Natural Earth. Towns: GeoNames, CC BY 4.0.</figcaption></figure>${pictureFigure(imagery)}</div>
${count > 0 ? `<h2>Who images what, and when</h2>${scheduleTable(grounds, plan, ON_PAGE_ONE.acquisitions)}` : ''}
${remark(count > 0 ? `Incidence is at the middle of each, squint included. Resolution is the worst in azimuth.${isScheduleCut ? ` The whole schedule of ${count} follows.` : ''}` : '')}
<h2>Risks</h2>${risks.length > 0 ? riskList(risks.slice(0, ON_PAGE_ONE.risks), ON_PAGE_ONE.riskLetters) : remark('None was found.')}
${remark(risks.length > ON_PAGE_ONE.risks ? `The rest of the ${risks.length} risks are under More on the risks.` : '')}
${backups}
<div class="detail">${cutRisks.length > 0 ? `<h2>More on the risks</h2>${riskList(cutRisks.slice(0, IN_DETAIL.risks))}` : ''}
${moreBackups}
${requestsSection(grounds, plan, IN_DETAIL.rows)}
${isScheduleCut ? `<h2>Schedule</h2>${scheduleTable(grounds, plan, IN_DETAIL.rows)}` : ''}
${remark(count > IN_DETAIL.rows ? `These are the first ${IN_DETAIL.rows}. The command tables list all ${count}.` : '')}
${repeatsSection(plan, IN_DETAIL.rows)}
${sections.join('\n')}
${remark(count > detailed.length ? `Of ${count} acquisitions, these ${detailed.length} are shown in detail: any that cannot be flown, and then those of highest priority. The command tables hold every check of them all.` : '')}
${qualitySection(imagery.quality)}
${assumptionsSection(scenario, plan)}
<section><h2>Link</h2><p>${reopening}</p></section></div></html>
`;
}
