import { Lock, LockOpen, RefreshCw } from 'lucide-react';
import { useMemo, useState } from 'react';
import { fingerprintOf } from '../../planning/lock/identity';
import { unlock } from '../../planning/lock/lock';
import { isFlyable } from '../../planning/plan';
import type { Scenario } from '../../scenario/scenario';
import { notify, notifyError } from '../state/notices';
import { onOnlineTerrain } from '../state/online-terrain';
import { sidePlanner, usePlan } from '../state/plan-store';
import { currentScenario, editAsNew, editScenario, useScenario } from '../state/scenario-store';
import { Button } from '../ui/Button';
import { Note, ProgressBar, Row, Section } from '../ui/layout';
import './plan-lock.css';

/** Locks the plan, and then says so and offers to refit or unlock it. */
export function PlanLock() {
  const lock = useScenario((scenario) => scenario.lock);
  const fingerprint = useMemo(() => lock && fingerprintOf(lock), [lock]);
  const plan = usePlan((state) => (state.status === 'current' ? state.plan : undefined));
  const [work, setWork] = useState<string>();

  const relock = async (label: string, locked: (from: Scenario) => Promise<Scenario>) => {
    const from = currentScenario();
    setWork(label);
    const result = await locked(await onOnlineTerrain(from)).catch(notifyError);
    setWork(undefined);
    if (!result) return;
    if (currentScenario() !== from) return notify('The scenario changed meanwhile. Try again.');
    // Commands that may have been signed keep their own place in the library.
    (from.lock ? editAsNew : editScenario)(() => ({ ...from, lock: result.lock }));
  };

  if (work)
    return (
      <div className="plan-lock">
        <ProgressBar label={work} />
      </div>
    );
  if (!lock) {
    if (!plan || !isFlyable(plan)) return null;
    return (
      <div className="plan-lock">
        <Button
          look="quiet"
          icon={Lock}
          title="Its link and its file will then give these very commands, in any browser and in every later release."
          onClick={() => void relock('Locking', (from) => sidePlanner((api) => api.lockPlan(from, plan)))}
        >
          Lock the plan
        </Button>
      </div>
    );
  }
  return (
    <Section title={`Locked as ${fingerprint}`}>
      <Note>Edits and fresher orbits change what these commands deliver, and not the commands.</Note>
      <Row>
        <Button
          icon={RefreshCw}
          title="Plans again on the same passes only, and locks that. The present lock stays in the Library."
          onClick={() => void relock('Refitting', (from) => sidePlanner((api) => api.refitLock(from)))}
        >
          Refit
        </Button>
        <Button
          icon={LockOpen}
          title="Plans afresh. The locked scenario stays in the Library."
          onClick={() => editAsNew(() => unlock(currentScenario()))}
        >
          Unlock
        </Button>
      </Row>
    </Section>
  );
}
