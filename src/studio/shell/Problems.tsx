import type { Problem, Remedy } from '../../planning/take';
import { withSettings } from '../../scenario/settings';
import { moveWindowToEpoch } from '../state/event-window';
import { notifyError } from '../state/notices';
import { usePlan } from '../state/plan-store';
import { currentScenario, editScenario } from '../state/scenario-store';
import { flyTo } from '../state/view-store';
import { placeOrbitForRequest } from '../steps/satellite/place-orbit';
import { giveOwnPlatforms } from '../steps/satellite/platform-actions';
import { useSatelliteIndex } from '../steps/satellite/shown-satellite';
import { Button } from '../ui/Button';
import { Row } from '../ui/layout';
import { usePaged } from '../ui/paging';

const offerExample = () =>
  void import('../modes/paper-example').then(({ offerPaperExample }) => offerPaperExample()).catch(notifyError);

function Remedies({ remedy, remedies = [], position }: Problem) {
  const satellite = useSatelliteIndex();
  const isCurrent = usePlan(({ status }) => status === 'current');
  const placeOrbit = () => void placeOrbitForRequest(satellite);
  const apply = ({ settings = {}, action }: Remedy) =>
    action === 'place-orbit' ? placeOrbit() : editScenario(() => withSettings(currentScenario(), settings));
  // Refit and Unlock have their buttons beside the lock.
  const offered = isCurrent ? remedies.filter(({ action }) => action !== 'refit' && action !== 'unlock') : [];
  return (
    <Row>
      {offered.map((each, i) => (
        <Button key={each.label} look={i === 0 ? 'primary' : undefined} onClick={() => apply(each)}>
          {each.label}
        </Button>
      ))}
      {remedy === 'place-orbit' && <Button onClick={placeOrbit}>Place an orbit for me</Button>}
      {remedy === 'window-at-epoch' && (
        <Button onClick={() => void moveWindowToEpoch()}>Start at the orbit’s epoch</Button>
      )}
      {remedy === 'own-platforms' && (
        <Button look="primary" onClick={() => void giveOwnPlatforms()}>
          Use their own radars
        </Button>
      )}
      {remedy === 'paper-example' && <Button onClick={offerExample}>Use the paper’s example…</Button>}
      {position && <Button onClick={() => flyTo({ kind: 'place', position, width: 60_000 })}>Show where</Button>}
    </Row>
  );
}

/** A fleet can have a warning for each satellite. */
const FIRST_PROBLEMS = 4;

export function Problems({ problems, tone }: { problems: readonly Problem[]; tone: 'trouble' | 'caution' }) {
  const isTrying = usePlan(({ status, advice }) => status === 'current' && !advice);
  const { shown, more } = usePaged(problems, 'causes', FIRST_PROBLEMS);
  return (
    <>
      {shown.map((problem, i) => (
        <div key={i} className={`problem ${tone}`}>
          <p>{problem.cause}</p>
          {problem.fix && <p className="note">{problem.fix}</p>}
          {problem.reason && isTrying && <p className="note">Trying fixes…</p>}
          {(problem.remedy || problem.position || !!problem.remedies?.length) && <Remedies {...problem} />}
        </div>
      ))}
      {more}
    </>
  );
}
