import { Pause, Play } from 'lucide-react';
import { clamp } from '../../math/scalar';
import type { Fate, Traffic } from '../../studies/pulse-traffic';
import { ChartFrame, type LegendEntry } from '../charts/ChartFrame';
import { Drawing, write, type Sheet } from '../charts/Drawing';
import { IconButton } from '../ui/Button';
import { countOf, formatNumber, formatQuantity } from '../ui/format';
import { usePalette } from '../ui/palette';
import { pulseColours } from './colours';
import { drawSideView } from './side-view';
import './signal.css';
import { useSlowMotion } from './slow-motion';
import { drawTimeAxis, TIME_AXIS_HEIGHT } from './time-axis';

interface Props {
  readonly title: string;
  readonly traffic: Traffic;
  /** Whether it follows one pulse with no other in sight. */
  readonly isAlone?: boolean;
  /** Other traffic whose scene this one shares its scales and its speed with. */
  readonly fitting?: readonly Traffic[];
}

/** The time axis shows this many intervals at once, and then turns to the next. */
const INTERVALS_SHOWN = 3;

const FATES: Record<Fate, string> = {
  clear: 'Its echo arrives in the clear.',
  'under a tolerated nadir return': 'Its echo is kept, though a nadir return lies on it.',
  transmission: 'Its echo meets a transmission, and is lost.',
  'nadir return': 'Its echo meets a nadir return, and is lost.',
  switch: 'Its echo is lost while the PRF switches.',
};

/** The radar's seconds that the scene covers, those on the time axis at once, and the viewer's that it takes. */
function paceOf({ traffic, isAlone, fitting = [] }: Props) {
  if (isAlone) {
    const length = 1.25 * Math.max(...[traffic, ...fitting].map(({ followed }) => followed.footprintEcho.to));
    return { length, shown: length, seconds: 7 };
  }
  const shown = INTERVALS_SHOWN * traffic.interval;
  const turns = Math.ceil(traffic.followed.echo.to / shown);
  return { length: turns * shown, shown, seconds: turns * clamp(20 / turns, 1.2, 3) };
}

function drawStopwatch(sheet: Sheet, { followed, range }: Traffic, now: number): void {
  const delay = (followed.echo.from + followed.echo.to - followed.transmission.to) / 2;
  const right = sheet.width - 8;
  sheet.context.font = sheet.context.font.replace('11px', '600 14px');
  write(sheet, `t = ${(1000 * Math.min(now, delay)).toFixed(2)} ms`, [right, 12], sheet.palette.text, 'right');
  if (now >= delay)
    write(sheet, `c t / 2 = ${formatQuantity(range / 1000, 'km')}`, [right, 32], sheet.palette.text, 'right');
}

const tableOf = ({ journeys }: Traffic) => [
  ['Sent (s)', 'Echo from (s)', 'Echo to (s)', 'Window from (s)', 'Window to (s)', 'Nadir return (s)', 'Recorded'],
  ...journeys.map(({ transmission, echo, window, nadirReturn, isRecorded }) => [
    transmission.from,
    echo.from,
    echo.to,
    window.from,
    window.to,
    nadirReturn.from,
    Number(isRecorded),
  ]),
];

/** Pulses on their way, in slow motion, above a time axis of what the antenna does meanwhile. */
export function PulseScene(props: Props) {
  const { title, traffic, isAlone = false, fitting = [] } = props;
  const { length, shown, seconds } = paceOf(props);
  const { share, isRunning, toggle, seek } = useSlowMotion(seconds);
  const now = share * length;
  const from = Math.floor(now / shown) * shown;
  const colours = pulseColours(usePalette());
  const legend: LegendEntry[] = [
    { label: 'Pulse', colour: colours.transmission },
    { label: 'Echo', colour: colours.echo },
    ...(isAlone
      ? []
      : [
          { label: 'Lost', colour: colours.lost },
          { label: 'Nadir return', colour: colours.nadir },
        ]),
  ];
  const draw = (sheet: Sheet) => {
    const height = sheet.height - TIME_AXIS_HEIGHT;
    drawSideView({ ...sheet, height }, { traffic, now, isAlone, fitting });
    sheet.context.translate(0, height);
    drawTimeAxis(sheet, { traffic, now, isAlone, span: { from, to: from + shown } });
    sheet.context.translate(0, -height);
    if (isAlone) drawStopwatch(sheet, traffic, now);
  };

  return (
    <div className="pulse-scene">
      <ChartFrame
        title={title}
        help="Distances and the waves’ thickness are to scale, but the beam is drawn far wider than it is. The pulse is the one sent at the time cursor."
        legend={legend.map((entry) => ({ ...entry, mark: 'area' }))}
        table={() => tableOf(traffic)}
      >
        <Drawing label="Pulses between the satellite and the ground, above a time axis" draw={draw} />
      </ChartFrame>
      {!isAlone && (
        <output aria-label="The pulse’s fate" className={traffic.followed.isRecorded ? undefined : 'lost'}>
          {countOf(traffic.inFlight, 'more pulse leaves', 'more pulses leave')} while this one is away.{' '}
          {FATES[traffic.fate]}
        </output>
      )}
      <div className="pulse-clock">
        <IconButton
          icon={isRunning ? Pause : Play}
          label={isRunning ? 'Pause the slow motion' : 'Play the slow motion'}
          onClick={toggle}
        />
        <input
          type="range"
          aria-label="Moment in the pulse’s flight"
          aria-valuetext={formatQuantity(1000 * now, 'ms')}
          min={0}
          max={1}
          step={0.001}
          value={share}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
        <span className="unit">{formatNumber(Number((seconds / length).toPrecision(2)))} times slower</span>
      </div>
    </div>
  );
}
