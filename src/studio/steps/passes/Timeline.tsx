import { useMemo } from 'react';
import { SECONDS_PER_DAY, utcToSeconds } from '../../../earth/time';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import type { Scenario } from '../../../scenario/scenario';
import type { Chart, Series } from '../../charts/chart';
import { LineChart } from '../../charts/LineChart';
import { usePlan } from '../../state/plan-store';
import { setView } from '../../state/view-store';
import { formatPercent, formatUtc } from '../../ui/format';
import { Empty } from '../../ui/layout';
import { seriesColour } from '../../ui/palette';
import { acquisitionsOn } from './pass-use';

function timelineOf(plan: Plan, { window }: Scenario) {
  const opening = utcToSeconds(window.startUtc);
  const [unit, seconds] = window.days < 2 ? ['hours', 3600] : ['days', SECONDS_PER_DAY];
  const xOf = ({ time }: Opportunity) => (time - opening) / seconds;
  const nearest = (x: number) =>
    plan.opportunities.reduce((a, b) => (Math.abs(xOf(b) - x) < Math.abs(xOf(a) - x) ? b : a));
  const heads = (label: string, ascending: boolean, colour: Series['colour']): Series => {
    const passes = plan.opportunities.filter((pass) => pass.ascending === ascending);
    return { label, x: passes.map(xOf), y: passes.map(({ share }) => 100 * share), style: 'points', colour };
  };
  const chart: Chart = {
    title: 'Passes in the window',
    help: 'Each stem is a pass. The thick ones are used, in the colour of their acquisition.',
    x: {
      label: `After ${formatUtc(opening).slice(0, 16)} UTC`,
      unit,
      range: [0, (window.days * SECONDS_PER_DAY) / seconds],
    },
    y: { label: 'Share of the target', unit: '%', range: [0, 108] },
    series: [heads('Ascending', true, 'muted'), heads('Descending', false, 5)].filter(({ x }) => x.length > 0),
    backdrop: {
      paint({ context, x, y, ratio, palette }) {
        for (const pass of plan.opportunities) {
          const [used] = acquisitionsOn(plan, pass);
          const width = ratio * (used === undefined ? 1 : 4);
          context.fillStyle = used === undefined ? `${palette.muted}66` : seriesColour(palette, used);
          context.fillRect(x(xOf(pass)) - width / 2, y(100 * pass.share), width, y(0) - y(100 * pass.share));
        }
      },
    },
    readout(x) {
      const pass = nearest(x);
      return [
        `${pass.satellite}, ${formatUtc(pass.time)}`,
        `${formatPercent(pass.share, 2)} of the target, looking ${pass.side}`,
      ];
    },
  };
  const pick = (x: number) =>
    acquisitionsOn(plan, nearest(x))
      .slice(0, 1)
      .forEach((acquisition) => setView({ acquisition }));
  return { chart, pick };
}

export function Timeline() {
  const [plan, scenario] = [usePlan((state) => state.plan), usePlan((state) => state.scenario)];
  const timeline = useMemo(
    () => (plan?.opportunities.length && scenario ? timelineOf(plan, scenario) : undefined),
    [plan, scenario],
  );
  return timeline ? (
    <LineChart chart={timeline.chart} onPick={timeline.pick} />
  ) : (
    <Empty>No pass in the window sees the target.</Empty>
  );
}
