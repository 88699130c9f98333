import { useMemo } from 'react';
import { clockText } from '../../../earth/sun';
import { SECONDS_PER_DAY, utcToSeconds } from '../../../earth/time';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Scenario } from '../../../scenario/scenario';
import type { Chart, Series } from '../../charts/chart';
import { LineChart } from '../../charts/LineChart';
import { usePlan } from '../../state/plan-store';
import { formatMinute, formatPercent, formatUtc } from '../../ui/format';
import { seriesColour } from '../../ui/palette';
import type { PassesProps } from './FilteredPasses';
import { acquisitionsOn, inspectPass } from './pass-use';

function timelineOf({ plan, passes: given }: PassesProps, { window }: Scenario) {
  const passes = given.toSorted((a, b) => a.time - b.time);
  const opening = utcToSeconds(window.startUtc);
  const [unit, seconds] = window.days < 2 ? ['hours', 3600] : ['days', SECONDS_PER_DAY];
  const xOf = ({ time }: Opportunity) => (time - opening) / seconds;
  const nearest = (x: number) => passes.reduce((a, b) => (Math.abs(xOf(b) - x) < Math.abs(xOf(a) - x) ? b : a));
  const heads = (label: string, ascending: boolean, colour: Series['colour']): Series => {
    const own = passes.filter((pass) => pass.ascending === ascending);
    return { label, x: own.map(xOf), y: own.map(({ share }) => 100 * share), style: 'points', colour };
  };
  // The used ones come last, so that no other paints over them.
  const stems = passes
    .map((pass) => ({ pass, used: acquisitionsOn(plan, pass).at(0) }))
    .sort((a, b) => (a.used ?? -1) - (b.used ?? -1));
  const chart: Chart = {
    title: 'Passes in the window',
    help: 'Each stem is a pass, as high as the share of its request that it could image. The thick ones are used, in the colour of their acquisition.',
    x: {
      label: `After ${formatMinute(opening)} UTC`,
      unit,
      range: [0, (window.days * SECONDS_PER_DAY) / seconds],
    },
    y: { label: 'Share', unit: '%', range: [0, 108] },
    series: [heads('Ascending', true, 'muted'), heads('Descending', false, 5)].filter(({ x }) => x.length > 0),
    backdrop: {
      paint({ context, x, y, ratio, palette }) {
        for (const { pass, used } of stems) {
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
        `${formatPercent(pass.share, 2)} of ${plan.requests.at(pass.request)?.name}, looking ${pass.side}`,
        `${clockText(pass.localTime)} local time, by ${pass.isDaylight ? 'day' : 'night'}`,
      ];
    },
  };
  return { chart, pick: (x: number) => inspectPass(plan, nearest(x)) };
}

export function Timeline({ plan, passes }: PassesProps) {
  const scenario = usePlan((state) => state.scenario);
  const timeline = useMemo(() => scenario && timelineOf({ plan, passes }, scenario), [plan, passes, scenario]);
  return timeline && <LineChart chart={timeline.chart} onPick={timeline.pick} />;
}
