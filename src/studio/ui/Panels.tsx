import { Tabs } from 'radix-ui';
import { createContext, useContext, type ComponentType } from 'react';
import type { PlannedAcquisition } from '../../planning/plan';
import { usePlan, usePlanned } from '../state/plan-store';
import { setView, useView } from '../state/view-store';
import { Boundary } from './Boundary';
import { Empty } from './layout';

/** One tab under the globe. Its content's top-level elements, such as charts, stand side by side. */
export interface Panel {
  readonly title: string;
  readonly Content: ComponentType;
}

/** Panels that every step shows before its own. */
export const GuestPanels = createContext<readonly Panel[]>([]);

/** A narrow row of tabs scrolls sideways to the open one, once it is laid out. */
function keepInSight(tab: HTMLElement | null): void {
  const row = tab?.parentElement;
  if (!tab || !row) return;
  const observer = new ResizeObserver(() => {
    const { left, right } = tab.getBoundingClientRect();
    const bounds = row.getBoundingClientRect();
    row.scrollLeft += Math.min(0, left - bounds.left) + Math.max(0, right - bounds.right);
    observer.disconnect();
  });
  observer.observe(row);
}

export function Panels({ panels: own }: { panels: readonly Panel[] }) {
  const panels = [...useContext(GuestPanels), ...own];
  const wanted = useView((view) => view.panel);
  const { title, Content } = panels.find((panel) => panel.title === wanted) ?? own[0];
  // An id may hold no space.
  const idOf = (name: string) => encodeURIComponent(name);
  return (
    <Tabs.Root
      className="panels"
      value={idOf(title)}
      onValueChange={(id) => setView({ panel: decodeURIComponent(id) })}
    >
      <Tabs.List className="tabs" aria-label="Charts and tables">
        {panels.map((panel) => (
          <Tabs.Trigger
            key={panel.title}
            value={idOf(panel.title)}
            ref={panel.title === title ? keepInSight : undefined}
          >
            {panel.title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content className="panel" value={idOf(title)}>
        <Boundary key={title} name={title}>
          <Content />
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}

/** A panel about the chosen acquisition, which says so when there is none. */
export function acquisitionPanel(title: string, Inner: ComponentType<{ planned: PlannedAcquisition }>): Panel {
  function Content() {
    const planned = usePlanned();
    const isPlanning = usePlan(({ status }) => status === 'planning');
    if (planned) return <Inner planned={planned} />;
    return (
      <Empty>{isPlanning ? 'Planning…' : 'Nothing can be flown yet. The verdict says why, and what would help.'}</Empty>
    );
  }
  return { title, Content };
}
