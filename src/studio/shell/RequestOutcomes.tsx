import { isServed, type Plan, type RequestOutcome, type ScheduleMerit } from '../../planning/plan';
import { coverageText, isPending } from '../state/outcomes';
import { showRequest, useRequestIndex } from '../state/shown-request';
import { openStep } from '../state/view-store';
import { Button } from '../ui/Button';
import { countOf, formatNumber, formatPercent } from '../ui/format';
import { Figures, Note, Section } from '../ui/layout';
import { Problems } from './Problems';

/** With more requests, only the shown one is listed here. */
const MOST_LISTED = 6;

const toneOf = ({ coverage }: RequestOutcome) => (coverage > 0 ? 'caution' : 'trouble');

function meritText({ candidates, value, bound }: ScheduleMerit): string {
  const among = `among the ${countOf(candidates, 'candidate acquisition')}`;
  // The bound carries the solver's round-off.
  const shortfall = bound > 1e-9 ? 1 - value / bound : 0;
  if (shortfall < 1e-4) return `No other choice ${among} serves the requests better.`;
  return `This choice is at most ${formatPercent(shortfall, 2)} below the best ${among}: it is worth ${formatNumber(value, 4)}, in priority times coverage, and none can exceed ${formatNumber(bound, 4)}.`;
}

/** What became of several requests, and why the shown one is not served whole. */
export function RequestOutcomes({ plan: { requests, merit } }: { plan: Plan }) {
  const shown = useRequestIndex();
  const isLong = requests.length > MOST_LISTED;
  const whole = requests.filter(isServed).length;
  const pending = requests.filter(isPending).length;
  const unserved = requests.filter(({ coverage }) => coverage === 0).length - pending;
  const figures = [
    { label: 'Served whole', value: `${whole} of ${requests.length}` },
    { label: 'Served in part', value: requests.length - whole - unserved - pending },
    { label: 'Not served', value: unserved },
    ...(pending > 0 ? [{ label: 'Not yet planned', value: pending }] : []),
  ];
  return (
    <Section title="Requests">
      {isLong && <Figures figures={figures} />}
      <div role="group" aria-label="What became of each request">
        {[...requests.entries()]
          .filter(([i]) => !isLong || i === shown)
          .map(([i, outcome]) => (
            <button
              key={i}
              type="button"
              className={`margin outcome ${outcome.problems.length > 0 ? toneOf(outcome) : ''}`}
              aria-pressed={i === shown}
              onClick={() => showRequest(i)}
            >
              <span>{outcome.name}</span>
              <span>
                {coverageText(outcome)}{' '}
                {outcome.acquisitions.length > 0 && <small>in {outcome.acquisitions.length}</small>}
              </span>
              <i style={{ width: `${100 * outcome.coverage}%` }} />
            </button>
          ))}
      </div>
      {requests[shown] && <Problems problems={requests[shown].problems} tone={toneOf(requests[shown])} />}
      {merit && merit.candidates > 0 && <Note>{meritText(merit)}</Note>}
      {isLong && <Button onClick={() => openStep('target', 'Requests')}>List all requests</Button>}
    </Section>
  );
}
