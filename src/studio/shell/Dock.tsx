import { usePlan } from '../state/plan-store';
import { useView } from '../state/view-store';
import { steps } from '../steps/steps';
import { Boundary } from '../ui/Boundary';
import { PlayBar } from './PlayBar';

export function Dock() {
  const step = useView((view) => view.step);
  const size = useView((view) => view.dockSize);
  const isStale = usePlan(({ status }) => status !== 'current');
  const { title, Dock: Content } = steps[step];
  return (
    <section className={`dock ${size}${isStale ? ' stale' : ''}`} aria-label="Time and charts">
      <PlayBar />
      {size !== 'closed' && (
        <Boundary key={step} name={`${title} charts`}>
          <Content />
        </Boundary>
      )}
    </section>
  );
}
