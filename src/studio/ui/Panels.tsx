import { Tabs } from 'radix-ui';
import type { ComponentType } from 'react';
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

export function Panels({ panels }: { panels: readonly Panel[] }) {
  const wanted = useView((view) => view.panel);
  const { title, Content } = panels.find((panel) => panel.title === wanted) ?? panels[0];
  const idOf = (name: string) => String(panels.findIndex((panel) => panel.title === name));
  return (
    <Tabs.Root
      className="panels"
      value={idOf(title)}
      onValueChange={(index) => setView({ panel: panels[Number(index)].title })}
    >
      <Tabs.List className="tabs" aria-label="Charts and tables">
        {panels.map((panel, index) => (
          <Tabs.Trigger key={panel.title} value={String(index)}>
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
