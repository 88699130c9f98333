import { useEffect, useState } from 'react';
import type { ComparedMode } from '../../planning/modes/comparison';
import type { Take } from '../../planning/take';
import type { Scenario } from '../../scenario/scenario';
import { notifyError } from '../state/notices';
import { sidePlanner } from '../state/plan-store';

/** The plain modes on a take's line, planned in a worker. Nothing until they are ready. */
export function useBaselines(scenario: Scenario | undefined, take: Take): ComparedMode[] | undefined {
  const [answer, setAnswer] = useState<{ take: Take; compared: ComparedMode[] }>();
  useEffect(() => {
    if (!scenario) return undefined;
    let isWanted = true;
    const { acquisition, points, segments } = take;
    sidePlanner((api) => api.compareWithBaselines(scenario, { acquisition, points, segments })).then(
      (compared) => isWanted && setAnswer({ take, compared }),
      notifyError,
    );
    return () => void (isWanted = false);
  }, [scenario, take]);
  return answer?.take === take ? answer.compared : undefined;
}
