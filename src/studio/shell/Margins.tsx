import { passes, type Check } from '../../planning/evaluation/checks';
import type { PlannedAcquisition } from '../../planning/plan';
import { seekTo } from '../state/plan-store';
import { formatNumber, formatQuantity } from '../ui/format';
import { Hint, meaningOf } from '../ui/Term';

/** Below this share of its limit, a figure is only the rounding of zero. */
const NOTHING = 1e-4;

function Margin({ check, planned }: { check: Check; planned: PlannedAcquisition }) {
  const { label, value, bound, sense, unit, load, worst } = check;
  const tone = passes(check) ? '' : check.kind === 'limit' ? 'trouble' : 'caution';
  const hint = `${meaningOf(label) ?? ''} It must be ${sense} ${formatQuantity(bound, unit)}.${worst ? ' Click to go to the moment when it is tightest.' : ''}`;
  return (
    <Hint text={hint} isDefinition>
      <button type="button" className={`margin ${tone}`} onClick={() => worst && seekTo(planned, worst.time)}>
        <span>{label}</span>
        <span>
          {formatNumber(Math.abs(value) < NOTHING * Math.abs(bound) ? 0 : value)}{' '}
          <small>
            {passes(check) ? (sense === 'at most' ? '≤' : '≥') : sense === 'at most' ? '>' : '<'}{' '}
            {formatQuantity(bound, unit)}
          </small>
        </span>
        <i style={{ width: `${100 * Math.min(1, load)}%` }} />
      </button>
    </Hint>
  );
}

/** Each figure beside its limit, over a bar for how much of the allowance it uses. */
export function Margins({ planned, kind }: { planned: PlannedAcquisition; kind: Check['kind'] }) {
  const checks = planned.evaluation.checks.filter((check) => check.kind === kind);
  return (
    <div>
      {checks.map((check) => (
        <Margin key={check.label} check={check} planned={planned} />
      ))}
    </div>
  );
}
