import type { SatelliteUse } from '../../planning/plan';
import { countOf } from '../ui/format';
import { Note, Section } from '../ui/layout';
import { usePaged } from '../ui/paging';

const FIRST_USES = 8;
const NOT_CHOSEN = 'not chosen';

function stateOf({ acquisitions, problem }: SatelliteUse): string {
  if (problem) return 'cannot';
  return acquisitions > 0 ? countOf(acquisitions, 'acquisition') : NOT_CHOSEN;
}

/** What each satellite does for the plan, and why it cannot where it cannot. */
export function SatelliteUses({ uses }: { uses: readonly SatelliteUse[] }) {
  const ordered = uses.toSorted((a, b) => b.acquisitions - a.acquisitions || Number(!!a.problem) - Number(!!b.problem));
  const { shown, more } = usePaged(ordered, 'satellites', FIRST_USES);
  return (
    <Section title="Satellites">
      <ul className="satellite-uses" aria-label="What each satellite does">
        {shown.map((use) => (
          <li key={use.name}>
            <span>
              {use.name} <small>{use.platform}</small>
            </span>
            <strong>{stateOf(use)}</strong>
            {use.problem && <Note>{use.problem.cause}</Note>}
          </li>
        ))}
      </ul>
      {more}
      {shown.some((use) => stateOf(use) === NOT_CHOSEN) && (
        <Note>To use one that is not chosen, pin one of its passes in the Passes step.</Note>
      )}
    </Section>
  );
}
