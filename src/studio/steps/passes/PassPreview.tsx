import { Pin } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { isNamed } from '../../../planning/passes/names';
import type { Plan } from '../../../planning/plan';
import { closePreview, usePreview } from '../../state/preview';
import { useScenario } from '../../state/scenario-store';
import { Button } from '../../ui/Button';
import { countOf, formatMinute, formatPercent } from '../../ui/format';
import { Figures, Note, ProgressBar, Row, Section } from '../../ui/layout';
import { acquisitionFigures } from './acquisition-figures';
import { toggleMark } from './pass-use';

function PreviewFigures({ plan: { acquisitions, coverage, problems } }: { plan: Plan }) {
  if (acquisitions.length === 0) return <p>{problems.at(0)?.cause ?? 'This pass delivers nothing.'}</p>;
  const covered = {
    label: 'Coverage',
    value: `${formatPercent(coverage)} in ${countOf(acquisitions.length, 'acquisition')}`,
  };
  return (
    <>
      <Figures figures={[covered, ...acquisitionFigures(acquisitions[0])]} />
      {acquisitions.length > 1 && <Note>Below the coverage, the figures are the first acquisition’s.</Note>}
    </>
  );
}

/** What the clicked pass would give alone. The plan itself stays as it is. */
export function PassPreview() {
  const { pass, plan, refusal } = usePreview();
  const isPinned = useScenario(({ planning }) => !!pass && isNamed(planning.pinned, pass));
  const top = useRef<HTMLElement>(null);
  useEffect(() => {
    if (pass) top.current?.scrollIntoView({ block: 'nearest' });
  }, [pass]);
  if (!pass) return null;
  return (
    <section ref={top} className="preview" aria-label="Preview">
      <Section title="Preview of this pass alone">
        <Note>
          {pass.satellite}, {formatMinute(pass.time)} UTC. Its swath is dashed on the globe.
        </Note>
        {plan ? (
          <PreviewFigures plan={plan} />
        ) : refusal ? (
          <p>{refusal}</p>
        ) : (
          <ProgressBar label="Planning this pass" />
        )}
        <Row>
          <Button
            icon={Pin}
            disabled={isPinned || !plan?.acquisitions.length}
            onClick={() => toggleMark('pinned', pass)}
          >
            Use this pass
          </Button>
          <Button onClick={closePreview}>Close</Button>
        </Row>
      </Section>
    </section>
  );
}
