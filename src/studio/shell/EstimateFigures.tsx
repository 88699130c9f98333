import type { Estimate } from '../../planning/estimate';
import { useScenario } from '../state/scenario-store';
import { useHasManyRequests } from '../state/shown-request';
import { Figures, Note, Section } from '../ui/layout';

/** Whole per cents, which never round a gap away. */
const roughPercent = ({ coverage, served }: Estimate) =>
  served === 'whole' || coverage === 1 ? 100 : Math.min(99, Math.round(100 * coverage));

export function EstimateFigures({ estimate }: { estimate: Estimate }) {
  const isLocked = useScenario(({ lock }) => !!lock);
  const hasRivals = useHasManyRequests();
  const figures = [
    { label: 'Likely coverage', value: `${roughPercent(estimate)} %` },
    { label: 'Likely swaths', value: estimate.swaths.length },
  ];
  return (
    <Section title="Quick estimate">
      <Figures figures={figures} />
      <Note>
        {isLocked
          ? 'The plan is locked, so its swaths stay where they are.'
          : hasRivals && 'For this request alone, with the satellites to itself.'}{' '}
        Budgets wait for the full plan, which starts when you let go.
      </Note>
    </Section>
  );
}
