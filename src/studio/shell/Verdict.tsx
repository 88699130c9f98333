import { CircleAlert, CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import { utcToSeconds } from '../../earth/time';
import { maxOf, minOf } from '../../math/scalar';
import { isFlyable, verdictOf, type PlannedAcquisition } from '../../planning/plan';
import { cancelPlanning, replan, useAcquisitionIndex, usePlan, usePlanned, type PlanState } from '../state/plan-store';
import { setView, useView } from '../state/view-store';
import { Button } from '../ui/Button';
import { countOf, formatPercent, formatQuantity, formatUtc } from '../ui/format';
import { Figures, Note, ProgressBar, Section } from '../ui/layout';
import { seriesColour, usePalette } from '../ui/palette';
import { Margins } from './Margins';
import { Problems } from './Problems';

const icons = { waiting: CircleDashed, good: CircleCheck, caution: CircleAlert, trouble: CircleX };

function headlineOf({ plan, status }: PlanState, isDrawing: boolean): [keyof typeof icons, string] {
  if (status === 'refused') return ['trouble', 'Cannot be planned'];
  if (status === 'cancelled') return ['waiting', 'Cancelled'];
  if (status === 'planning' || !plan) return ['waiting', isDrawing ? 'Drawing…' : 'Planning…'];
  const { tone, text } = verdictOf(plan);
  return [tone, text];
}

function Headline() {
  const state = usePlan();
  const isDrawing = useView(({ tool }) => tool === 'draw');
  const [tone, text] = headlineOf(state, isDrawing);
  const Icon = icons[tone];
  const isWorking = state.status === 'planning' && !isDrawing;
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

function AcquisitionPicker({ acquisitions }: { acquisitions: readonly PlannedAcquisition[] }) {
  const [chosen, palette] = [useAcquisitionIndex(), usePalette()];
  return (
    <div className="chips">
      {acquisitions.map((_, i) => (
        <Button
          key={i}
          aria-label={`Acquisition ${i + 1}`}
          aria-pressed={i === chosen}
          onClick={() => setView({ acquisition: i })}
        >
          <i className="swatch" style={{ color: seriesColour(palette, i) }} />
          {i + 1}
        </Button>
      ))}
    </div>
  );
}

function AcquisitionFigures({ planned }: { planned: PlannedAcquisition }) {
  const { acquisition, evaluation, segments } = planned;
  const { design, flown, dataLoss } = evaluation;
  const resolutions = design.dwells.flatMap((lit) => lit?.resolution ?? []);
  return (
    <>
      <Note>
        {acquisition.satellite}, {formatUtc(utcToSeconds(acquisition.startUtc))} UTC
      </Note>
      <Figures
        figures={[
          { label: 'Duration', value: formatQuantity(acquisition.duration, 's') },
          { label: 'Azimuth resolution', value: formatQuantity(design.meanResolution, 'm') },
          { label: 'Fluctuation', value: formatPercent(design.fluctuation, 2) },
          {
            label: 'As flown',
            value: formatPercent(flown.fluctuation, 2),
            help: 'The fluctuation with the hardware’s scan steps and constant-rate segments.',
          },
          { label: 'PRF segments', value: segments.length > 0 ? segments.length : 'continuous' },
          { label: 'Data loss', value: formatPercent(dataLoss, 2) },
        ]}
      />
      {planned.steering && design.fluctuation > 0.2 && (
        <Note>
          From {formatQuantity(minOf(resolutions), 'm', 2)} to {formatQuantity(maxOf(resolutions), 'm', 2)}: where the
          beam must slow down, the image is finer than asked.
        </Note>
      )}
    </>
  );
}

export function Verdict() {
  const plan = usePlan((state) => state.plan);
  const refusal = usePlan((state) => state.refusal);
  const isStale = usePlan(({ status }) => status !== 'current');
  const planned = usePlanned();
  return (
    <>
      <Headline />
      {refusal && <Problems problems={[{ cause: refusal, fix: '' }]} tone="trouble" />}
      {plan && (
        <div className={isStale ? 'stale' : undefined}>
          {!isStale && <Problems problems={plan.problems} tone={isFlyable(plan) ? 'caution' : 'trouble'} />}
          <Section title={isStale ? 'Earlier result, now stale' : 'Result'}>
            <Figures
              figures={[
                {
                  label: 'Coverage',
                  value: `${formatPercent(plan.coverage)} in ${countOf(plan.acquisitions.length, 'acquisition')}`,
                },
              ]}
            />
            {plan.acquisitions.length > 1 && <AcquisitionPicker acquisitions={plan.acquisitions} />}
            {planned && <AcquisitionFigures planned={planned} />}
          </Section>
          <Problems problems={plan.warnings} tone="caution" />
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
