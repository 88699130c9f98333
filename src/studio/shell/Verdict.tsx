import { CircleAlert, CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import { useMemo, useState } from 'react';
import { utcToSeconds } from '../../earth/time';
import { degrees, maxOf, minOf, thinned } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Estimate } from '../../planning/estimate';
import { marginsInWords } from '../../planning/margins';
import { pastPasses } from '../../planning/past-passes';
import {
  deliveryOf,
  finishOf,
  heightsOf,
  hiddenShareOf,
  isFlyable,
  verdictOf,
  worstResolutionOf,
  type Plan,
  type PlannedAcquisition,
} from '../../planning/plan';
import { PlanLock } from '../files/PlanLock';
import { useEstimate, type EstimateState } from '../state/estimate-store';
import { deliveryText } from '../state/outcomes';
import { cancelPlanning, replan, useAdvisedPlan, usePlan, usePlanned, type PlanState } from '../state/plan-store';
import { useView } from '../state/view-store';
import { Button } from '../ui/Button';
import { countOf, formatMinute, formatNumber, formatPercent, formatQuantity, formatUtc } from '../ui/format';
import { Figures, Note, ProgressBar, Section } from '../ui/layout';
import { AcquisitionPicker } from './AcquisitionPicker';
import { EstimateFigures } from './EstimateFigures';
import { Margins } from './Margins';
import { Problems } from './Problems';
import { RequestOutcomes } from './RequestOutcomes';
import { SatelliteUses } from './SatelliteUses';

const icons = { waiting: CircleDashed, good: CircleCheck, caution: CircleAlert, trouble: CircleX };

function headlineOf({ plan, status }: PlanState, isDrawing: boolean): [keyof typeof icons, string] {
  if (status === 'refused') return ['trouble', 'Cannot be planned'];
  if (status === 'cancelled') return ['waiting', 'Cancelled'];
  if (status === 'planning' || !plan) return ['waiting', isDrawing ? 'Drawing…' : 'Planning…'];
  const { tone, text } = verdictOf(plan);
  return [tone, text];
}

const ESTIMATED: Record<Estimate['served'], [keyof typeof icons, string]> = {
  whole: ['good', 'Estimate: flyable'],
  part: ['caution', 'Estimate: flyable in part'],
  none: ['trouble', 'Estimate: not imaged'],
};

function estimatedHeadline({ estimate, refusal }: EstimateState): [keyof typeof icons, string] {
  return estimate || refusal ? ESTIMATED[estimate?.served ?? 'none'] : ['waiting', 'Estimating…'];
}

function Headline() {
  const state = usePlan();
  const estimated = useEstimate();
  const isDrawing = useView(({ tool }) => tool === 'draw');
  const isEstimate = useView(({ isReshaping }) => isReshaping) && state.status === 'planning';
  const [tone, text] = isEstimate ? estimatedHeadline(estimated) : headlineOf(state, isDrawing);
  const Icon = icons[isEstimate ? 'waiting' : tone];
  const isWorking = state.status === 'planning' && !isDrawing && !isEstimate;
  return (
    <div className={`headline ${tone}`}>
      <Icon size={18} aria-hidden />
      <output aria-label="Verdict">{text}</output>
      {isWorking && <Button onClick={cancelPlanning}>Cancel</Button>}
      {state.status === 'cancelled' && <Button onClick={() => void replan()}>Plan again</Button>}
      {isWorking && <ProgressBar label={state.progress?.stage ?? 'Planning'} share={state.progress?.share} />}
    </div>
  );
}

/** Beyond this, an uneven resolution is no fault of the plan: the beam must slow down, and the image is finer there. */
const EVEN_ENOUGH = 0.2;

/** In metres. */
const NOTABLE_OVERRUN = 15_000;

/** How far a beam that follows a line strays from it, between the first and the last place that it images. */
function overrunOf({ steering, points, evaluation: { motion, budgets } }: PlannedAcquisition): number {
  if (!steering?.baseline.length) return 0;
  const [from, to] = [minOf, maxOf].map((end) => end(budgets.map(({ time }) => time)));
  const line = thinned(points, 200);
  const centres = thinned(motion, 60).filter(({ time }) => time > from && time < to);
  return maxOf([0, ...centres.map(({ centre }) => minOf(line.map(({ position }) => distance(centre, position))))]);
}

const hiddenFigures = (planned: PlannedAcquisition) =>
  (['Shadow', 'Layover'] as const)
    .map((label) => ({ label, share: hiddenShareOf(planned, label === 'Shadow' ? 'shadow' : 'layover') }))
    .filter(({ share }) => share > 0)
    .map(({ label, share }) => ({ label, value: formatPercent(share, 2) }));

function AcquisitionFigures({ planned }: { planned: PlannedAcquisition }) {
  const { acquisition, evaluation, segments } = planned;
  const hasStations = usePlan(({ scenario }) => !!scenario?.stations.length);
  const { design, flown, dataLoss } = evaluation;
  const overrun = useMemo(() => overrunOf(planned), [planned]);
  const resolutions = flown.dwells.flatMap((lit) => (lit?.covered ? lit.resolution : []));
  const isEven = design.fluctuation <= EVEN_ENOUGH || resolutions.length === 0;
  const evenFigures = [
    { label: 'Azimuth resolution', value: formatQuantity(design.meanResolution, 'm') },
    { label: 'Fluctuation', value: formatPercent(design.fluctuation, 2) },
    {
      label: 'As flown',
      value: formatPercent(flown.fluctuation, 2),
      help: 'The fluctuation with the hardware’s scan steps and constant-rate segments.',
    },
  ];
  const span = `${formatNumber(minOf(resolutions), 2)} to ${formatQuantity(maxOf(resolutions), 'm')}`;
  return (
    <>
      <Note>
        {acquisition.satellite}, {formatUtc(utcToSeconds(acquisition.startUtc))} UTC
      </Note>
      <Figures
        figures={[
          { label: 'Duration', value: formatQuantity(acquisition.duration, 's') },
          ...(isEven ? evenFigures : [{ label: 'Azimuth resolution', value: span }]),
          segments.length > 0
            ? { label: 'PRF segments', value: segments.length }
            : { label: 'PRF', value: 'tracks range' },
          { label: 'Data loss', value: formatPercent(dataLoss, 2) },
          ...hiddenFigures(planned),
          ...(hasStations ? [{ label: 'Delivered (UTC)', value: deliveryText(planned) }] : []),
        ]}
      />
      {planned.steering && !isEven && <Note>Where the beam dwells longer, the image is finer than asked.</Note>}
      {overrun > NOTABLE_OVERRUN && (
        <Note>
          The beam cannot turn as sharply as the line, so it runs up to {formatQuantity(overrun / 1000, 'km', 2)} beyond
          it and comes back.
        </Note>
      )}
    </>
  );
}

function PlanFigures({ plan }: { plan: Plan }) {
  const { coverage, relaxedCoverage, designCoverage, acquisitions, margins } = plan;
  const worst = worstResolutionOf(plan);
  const ground = heightsOf(plan);
  const arrival = deliveryOf(plan);
  const figures = [
    worst && {
      label: 'Worst in azimuth',
      value: `${formatQuantity(worst.resolution, 'm')}, for ${formatQuantity(worst.asked, 'm')}`,
    },
    { label: 'Coverage', value: `${formatPercent(coverage)} in ${countOf(acquisitions.length, 'acquisition')}` },
    relaxedCoverage - coverage > 0.0005 && { label: 'Imaged share', value: formatPercent(relaxedCoverage) },
    designCoverage - relaxedCoverage > 0.0005 && { label: 'Design coverage', value: formatPercent(designCoverage) },
    acquisitions.length > 1 && { label: 'Finish', value: `${formatMinute(finishOf(plan))} UTC` },
    acquisitions.length > 1 &&
      arrival !== undefined && { label: 'Last delivery', value: `${formatMinute(arrival)} UTC` },
    ground && {
      label: 'Heights',
      value: margins.heightError > 0 ? `${ground}, ±${margins.heightError} m` : ground,
      help: 'Where the ground’s heights come from, and how far off they may be. Shadow and layover are judged only on an elevation model or on online terrain.',
    },
    margins.pointingError + margins.timingError > 0 && {
      label: 'Margins',
      value: `±${formatNumber(degrees(margins.pointingError))}°, ±${formatNumber(margins.timingError)} s`,
      help: `The coverage holds with errors of up to ${marginsInWords(margins)}. They are set in the Beam step.`,
    },
  ];
  return <Figures figures={figures.filter((figure) => !!figure)} />;
}

/** With several requests, each one's own problems are told with it. The plan lists them under its name. */
const generalProblems = ({ problems, requests }: Plan) =>
  problems.filter(({ cause }) => requests.length <= 1 || !requests.some(({ name }) => cause.startsWith(`${name}: `)));

export function Verdict() {
  const plan = useAdvisedPlan();
  const { estimate, refusal: likelyRefusal } = useEstimate();
  const refusal = usePlan((state) => state.refusal) ?? likelyRefusal;
  const isStale = usePlan(({ status }) => status !== 'current');
  const isPartial = usePlan((state) => !!state.isPartial);
  const planned = usePlanned();
  const scenario = usePlan((state) => state.scenario);
  const [now] = useState(() => Date.now() / 1000);
  const past = scenario && plan ? pastPasses(scenario, plan, now) : [];
  return (
    <>
      <Headline />
      <PlanLock />
      {refusal && <Problems problems={[{ cause: refusal, fix: '' }]} tone="trouble" />}
      {estimate && <EstimateFigures estimate={estimate} />}
      {plan && (
        <div className={isStale ? 'stale' : undefined}>
          {!isStale && <Problems problems={generalProblems(plan)} tone={isFlyable(plan) ? 'caution' : 'trouble'} />}
          {plan.requests.length > 1 && <RequestOutcomes plan={plan} />}
          <Section title={isStale ? (isPartial ? 'Result so far' : 'Earlier result, now stale') : 'Result'}>
            <PlanFigures plan={plan} />
            {plan.acquisitions.length > 1 && <AcquisitionPicker plan={plan} />}
            {planned && <AcquisitionFigures planned={planned} />}
          </Section>
          <Problems problems={[...plan.warnings, ...past]} tone="caution" />
          {plan.satellites.length > 1 && <SatelliteUses uses={plan.satellites} />}
          {planned && (
            <>
              <Section title="Limits">
                <Margins planned={planned} kind="limit" />
              </Section>
              <Section title="Budgets">
                <Margins planned={planned} kind="budget" />
              </Section>
            </>
          )}
        </div>
      )}
    </>
  );
}
