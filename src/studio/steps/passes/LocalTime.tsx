import { Moon, Sun } from 'lucide-react';
import { clockText } from '../../../earth/sun';
import type { Opportunity } from '../../../planning/passes/opportunity';

export function LocalTime({ localTime, isDaylight }: Pick<Opportunity, 'localTime' | 'isDaylight'>) {
  const Icon = isDaylight ? Sun : Moon;
  return (
    <span className="local-time">
      <Icon size={12} role="img" aria-label={isDaylight ? 'Day' : 'Night'} />
      {clockText(localTime)}
    </span>
  );
}
