import { secondsToUtc } from '../../earth/time';
import { isNamed } from '../../planning/passes/names';
import type { Problem } from '../../planning/take';
import { MAX_DAYS } from '../../scenario/sections/planning';
import { notifyError } from '../state/notices';
import { usePlan } from '../state/plan-store';
import { editScenario, useScenario } from '../state/scenario-store';
import { newestEpochOf } from '../state/suited-window';
import { flyTo } from '../state/view-store';
import { acquisitionsOn, toggleMark } from '../steps/passes/pass-use';
import { placeOrbitForRequest } from '../steps/satellite/place-orbit';
import { giveOwnPlatforms } from '../steps/satellite/platform-actions';
import { useSatelliteIndex } from '../steps/satellite/shown-satellite';
import { Button } from '../ui/Button';
import { Row } from '../ui/layout';
import { usePaged } from '../ui/paging';

export function moveWindowToEpoch(): void {
  editScenario(({ window, satellites }) => void (window.startUtc = secondsToUtc(Math.ceil(newestEpochOf(satellites)))));
}

const offerExample = () =>
  void import('../modes/paper-example').then(({ offerPaperExample }) => offerPaperExample()).catch(notifyError);

/** Drops the pass of an acquisition, if its request has another that images as much. */
function OtherPassButton({ acquisition }: { acquisition: number }) {
  const plan = usePlan((state) => (state.status === 'current' ? state.plan : undefined));
  const used = plan?.opportunities.find((pass) => acquisitionsOn(plan, pass).includes(acquisition));
  const dropped = useScenario(({ planning }) => planning.dropped);
  const hasOther =
    used &&
    plan?.opportunities.some(
      (pass) =>
        pass.request === used.request &&
        pass.share >= used.share &&
        !isNamed(dropped, pass) &&
        acquisitionsOn(plan, pass).length === 0,
    );
  return hasOther && <Button onClick={() => toggleMark('dropped', used)}>Try another pass</Button>;
}

function Remedies({ remedy, position, overBudget }: Problem) {
  const days = useScenario(({ window }) => Math.min(MAX_DAYS, Math.max(14, Math.ceil(2 * window.days))));
  const canSearchLonger = useScenario(({ window }) => window.days < days);
  const satellite = useSatelliteIndex();
  return (
    <Row>
      {remedy === 'place-orbit' && (
        <Button look="primary" onClick={() => void placeOrbitForRequest(satellite)}>
          Place an orbit for me
        </Button>
      )}
      {(remedy === 'place-orbit' || remedy === 'longer-window') && canSearchLonger && (
        <Button onClick={() => editScenario(({ window }) => void (window.days = days))}>Search {days} days</Button>
      )}
      {remedy === 'window-at-epoch' && <Button onClick={moveWindowToEpoch}>Start at the orbit’s epoch</Button>}
      {remedy === 'own-platforms' && (
        <Button look="primary" onClick={() => void giveOwnPlatforms()}>
          Use their own radars
        </Button>
      )}
      {remedy === 'paper-example' && <Button onClick={offerExample}>Use the paper’s example…</Button>}
      {overBudget !== undefined && <OtherPassButton acquisition={overBudget} />}
      {position && <Button onClick={() => flyTo({ kind: 'place', position, width: 60_000 })}>Show where</Button>}
    </Row>
  );
}

/** A fleet can have a warning for each satellite. */
const FIRST_PROBLEMS = 4;

export function Problems({ problems, tone }: { problems: readonly Problem[]; tone: 'trouble' | 'caution' }) {
  const { shown, more } = usePaged(problems, 'causes', FIRST_PROBLEMS);
  return (
    <>
      {shown.map((problem, i) => (
        <div key={i} className={`problem ${tone}`}>
          <p>{problem.cause}</p>
          {problem.fix && <p className="note">{problem.fix}</p>}
          {(problem.remedy || problem.position || problem.overBudget !== undefined) && <Remedies {...problem} />}
        </div>
      ))}
      {more}
    </>
  );
}
