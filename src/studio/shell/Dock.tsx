import { lazy } from 'react';
import { COMPARISON_PANEL } from '../lessons/comparison/snapshots';
import { usePlan } from '../state/plan-store';
import { useView } from '../state/view-store';
import { steps } from '../steps/steps';
import { Boundary } from '../ui/Boundary';
import { GuestPanels } from '../ui/Panels';
import { PlayBar } from './PlayBar';

const comparison = [{ title: COMPARISON_PANEL, Content: lazy(() => import('../lessons/comparison/BeforeAndAfter')) }];

export function Dock() {
  const step = useView((view) => view.step);
  const size = useView((view) => view.dockSize);
  const hasComparison = useView((view) => view.hasComparison);
  const isStale = usePlan(({ status }) => status !== 'current');
  const { title, Dock: Content } = steps[step];
  return (
    <section className={`dock ${size}${isStale ? ' stale' : ''}`} aria-label="Time and charts">
      <PlayBar />
      {size !== 'closed' && (
        <Boundary key={step} name={`${title} charts`}>
          <GuestPanels value={hasComparison ? comparison : []}>
            <Content />
          </GuestPanels>
        </Boundary>
      )}
    </section>
  );
}
