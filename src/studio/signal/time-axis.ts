import { scaleLinear } from 'd3-scale';
import type { Journey, TimeSpan, Traffic } from '../../studies/pulse-traffic';
import { write, type Sheet } from '../charts/Drawing';
import { formatNumber } from '../ui/format';
import { pulseColours } from './colours';

export interface TimeAxis {
  readonly traffic: Traffic;
  readonly now: number;
  readonly span: TimeSpan;
  /** Whether only the followed pulse is shown, and only as far as the clock has got. */
  readonly isAlone: boolean;
}

export const TIME_AXIS_HEIGHT = 84;
/** Pixels from the top: each lane's top edge, and the axis itself. */
const LANES = { sends: 6, listens: 22, arrives: 38 };
const LANE_HEIGHT = 13;
const BASELINE = 54;
const LABEL_WIDTH = 46;

/** What happens at the antenna, against time. */
export function drawTimeAxis(sheet: Sheet, { traffic, now, span, isAlone }: TimeAxis): void {
  const { context, width, palette } = sheet;
  const colours = pulseColours(palette);
  const x = scaleLinear([span.from, span.to], [LABEL_WIDTH, width - 10]);
  const until = isAlone ? Math.min(now, span.to) : span.to;
  const bar = (time: TimeSpan, colour: string, top: number, height = LANE_HEIGHT) => {
    const from = Math.max(time.from, span.from);
    const to = Math.min(time.to, until);
    if (to > from)
      Object.assign(context, { fillStyle: colour }).fillRect(x(from), top, Math.max(2, x(to) - x(from)), height);
  };
  const blinding = ({ from, to }: TimeSpan, colour: string) =>
    bar({ from: from - traffic.guard, to: to + traffic.guard }, colour, LANES.sends, BASELINE - LANES.sends);

  const drawEcho = ({ window, footprintEcho, echo, isRecorded }: Journey) => {
    bar(footprintEcho, `${colours.echo}30`, LANES.arrives);
    bar(echo, isRecorded || isAlone ? colours.echo : colours.lost, LANES.arrives);
    if (isRecorded || isAlone) bar(window, colours.window, LANES.listens);
  };
  const journeys = isAlone ? [traffic.followed] : traffic.journeys;
  journeys.forEach(drawEcho);
  for (const { transmission, nadirReturn } of journeys) {
    blinding(transmission, `${colours.transmission}55`);
    bar(transmission, colours.transmission, LANES.sends);
    if (isAlone) continue;
    blinding(nadirReturn, `${colours.nadir}28`);
    bar(nadirReturn, colours.nadir, LANES.arrives + 4, LANE_HEIGHT - 4);
  }

  const { echo } = traffic.followed;
  if (!isAlone && echo.from >= span.from && echo.to <= span.to)
    write(sheet, 'Its echo', [x((echo.from + echo.to) / 2), LANES.sends + LANE_HEIGHT / 2], palette.text, 'center');

  for (const [lane, top] of Object.entries(LANES))
    write(sheet, lane[0].toUpperCase() + lane.slice(1), [0, top + LANE_HEIGHT / 2], palette.muted);
  Object.assign(context, { fillStyle: palette.muted }).fillRect(LABEL_WIDTH, BASELINE, x(span.to) - LABEL_WIDTH, 1);
  for (const tick of x.ticks(width / 90)) {
    context.fillRect(x(tick), BASELINE, 1, 4);
    write(sheet, formatNumber(1000 * tick, 6), [x(tick), BASELINE + 11], palette.muted, 'center');
  }
  const title = `Time since ${isAlone ? 'the' : 'this'} pulse left (ms)`;
  write(sheet, title, [(LABEL_WIDTH + width) / 2, BASELINE + 24], palette.muted, 'center');
  if (now <= span.to) Object.assign(context, { fillStyle: palette.text }).fillRect(x(now) - 0.5, 0, 1.5, BASELINE);
}
