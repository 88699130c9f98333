import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { degrees } from '../../../math/scalar';
import type { Margins } from '../../../radar/acquisition';
import { TOLERATED_LOSS, type ErrorCurve, type ErrorTolerance } from '../../../planning/evaluation/tolerance';
import type { Plan } from '../../../planning/plan';
import { LineChart } from '../../charts/LineChart';
import type { Axis, Chart } from '../../charts/chart';
import { notifyError } from '../../state/notices';
import { planner, usePlan } from '../../state/plan-store';
import { tryEdit, useScenario } from '../../state/scenario-store';
import { useRequestIndex, useShownRequest } from '../../state/shown-request';
import { OptionalNumberField } from '../../ui/fields';
import { formatPercent, formatQuantity } from '../../ui/format';
import { Empty, Figures, Section } from '../../ui/layout';
import { changeRequest } from '../target/request-fields';

const useMeasured = create<{ plan?: Plan; tolerance?: ErrorTolerance }>(() => ({}));

async function measure(plan: Plan): Promise<void> {
  if (useMeasured.getState().plan === plan) return;
  useMeasured.setState({ plan, tolerance: undefined });
  const tolerance = await planner((api) => api.errorTolerance(plan));
  if (useMeasured.getState().plan === plan) useMeasured.setState({ tolerance });
}

/** It takes about as long as the plan did, so it is measured only while something shows it. */
function useErrorTolerance(): ErrorTolerance | undefined {
  const plan = usePlan((state) => (state.status === 'current' ? state.plan : undefined));
  useEffect(() => {
    if (plan) measure(plan).catch(notifyError);
  }, [plan]);
  return useMeasured((measured) => (measured.plan === plan ? measured.tolerance : undefined));
}

export function ErrorMargins() {
  const tolerance = useErrorTolerance();
  const isDelivering = usePlan(({ plan }) => (plan?.relaxedCoverage ?? 0) > 0);
  const planning = useScenario((scenario) => scenario.planning);
  const { heightErrorM } = useShownRequest();
  const request = useRequestIndex();
  const margins = usePlan(({ plan }) => plan?.margins);
  const heightError = usePlan(({ plan }) => plan?.requests[request]?.heights?.error);
  const usual = (part: (all: Margins) => number) =>
    margins ? `auto: ${Number(part(margins).toPrecision(3))}` : 'auto';
  const survived =
    tolerance &&
    `${formatQuantity(degrees(tolerance.pointing.survived), '°', 2)} or ${formatQuantity(tolerance.timing.survived, 's', 2)}`;
  const help = `The greatest error of pointing, or of timing, that costs at most ${formatPercent(TOLERATED_LOSS)} of this plan’s coverage.`;
  return (
    <Section title="Margins for error">
      <OptionalNumberField
        label="Pointing error"
        unit="°"
        usual={usual(({ pointingError }) => degrees(pointingError))}
        value={planning.pointingErrorDeg}
        onChange={(value) => tryEdit((draft) => void (draft.planning.pointingErrorDeg = value))}
      />
      <OptionalNumberField
        label="Timing error"
        unit="s"
        usual={usual(({ timingError }) => timingError)}
        value={planning.timingErrorS}
        onChange={(value) => tryEdit((draft) => void (draft.planning.timingErrorS = value))}
      />
      <OptionalNumberField
        label="Height error"
        unit="m"
        usual={heightError === undefined ? 'auto' : `auto: ${heightError}`}
        value={heightErrorM}
        onChange={(value) => changeRequest({ heightErrorM: value })}
      />
      {isDelivering && <Figures figures={[{ label: 'Survives', help, value: survived ?? 'trying…' }]} />}
    </Section>
  );
}

const chartOf = (
  title: string,
  x: Axis,
  { errors, coverages }: ErrorCurve,
  shown: (error: number) => number,
): Chart => ({
  title,
  help: 'The coverage that is left at the worst error of this size, in any direction, with none of the other kind.',
  x,
  y: { label: 'Coverage', unit: '%', range: [0, 105] },
  series: [{ label: 'Coverage', x: errors.map(shown), y: coverages.map((coverage) => 100 * coverage) }],
});

export function ErrorCharts() {
  const tolerance = useErrorTolerance();
  const isDelivering = usePlan(({ plan }) => (plan?.relaxedCoverage ?? 0) > 0);
  const charts = useMemo(
    () =>
      tolerance && [
        chartOf('Against pointing error', { label: 'Error', unit: '°' }, tolerance.pointing, degrees),
        chartOf('Against timing error', { label: 'Error', unit: 's' }, tolerance.timing, (seconds) => seconds),
      ],
    [tolerance],
  );
  if (!charts)
    return (
      <Empty>{isDelivering ? 'Trying errors…' : 'This plan delivers nothing that an error could take away.'}</Empty>
    );
  return charts.map((chart) => <LineChart key={chart.title} chart={chart} />);
}
