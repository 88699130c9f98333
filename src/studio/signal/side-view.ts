import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { clamp } from '../../math/scalar';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import type { Journey, TimeSpan, Traffic } from '../../studies/pulse-traffic';
import { write, type Sheet } from '../charts/Drawing';
import { formatQuantity } from '../ui/format';
import { pulseColours } from './colours';

type Point = readonly [number, number];

export interface SideView {
  readonly traffic: Traffic;
  /** Seconds since the followed pulse began to leave. */
  readonly now: number;
  /** Whether the other pulses, and the nadir return, are left out. */
  readonly isAlone: boolean;
  /** Other traffic that must fit too, so that two views share a scale. */
  readonly fitting: readonly Traffic[];
}

/** Pixels kept clear: above for the satellite, below for the ground's labels, and at the sides for the others. */
const MARGIN = { top: 14, bottom: 26, left: 64, right: 116 };

/** Metres from the ground below the satellite to the lit ground: sideways, and down the Earth's curve. */
function placeOfGround({ altitude, range }: Traffic): Point {
  const orbit = EQUATORIAL_RADIUS + altitude;
  const cosine = clamp((orbit ** 2 + EQUATORIAL_RADIUS ** 2 - range ** 2) / (2 * orbit * EQUATORIAL_RADIUS), -1, 1);
  return [EQUATORIAL_RADIUS * Math.sqrt(1 - cosine ** 2), EQUATORIAL_RADIUS * (1 - cosine)];
}

function layOut({ width, height }: Sheet, { traffic, fitting }: SideView) {
  const all = [traffic, ...fitting];
  const most = (of: (each: Traffic) => number) => Math.max(...all.map(of));
  const widest = most((each) => placeOfGround(each)[0]);
  const deepest = most((each) => placeOfGround(each)[1]);
  const room = Math.max(20, width - MARGIN.left - MARGIN.right);
  const tallest = most(({ altitude }) => altitude) + deepest;
  const scale = Math.min(Math.max(20, height - MARGIN.top - MARGIN.bottom) / tallest, room / widest);
  const nadir: Point = [MARGIN.left + (room - scale * widest) / 4, height - MARGIN.bottom - scale * deepest];
  const [sideways, down] = placeOfGround(traffic);
  const satellite: Point = [nadir[0], nadir[1] - scale * traffic.altitude];
  const ground: Point = [nadir[0] + scale * sideways, nadir[1] + scale * down];
  return { scale, nadir, satellite, ground };
}

type Layout = ReturnType<typeof layOut>;

function drawStage(sheet: Sheet, { scale, nadir, satellite, ground }: Layout, { traffic, isAlone }: SideView): void {
  const { context, palette } = sheet;
  const radius = scale * EQUATORIAL_RADIUS;
  context.beginPath();
  context.arc(nadir[0], nadir[1] + radius, radius, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: palette.map.wood, strokeStyle: palette.muted }).fill();
  context.stroke();

  context.beginPath();
  for (const end of isAlone ? [ground] : [ground, nadir]) {
    context.moveTo(...satellite);
    context.lineTo(...end);
  }
  Object.assign(context, { strokeStyle: palette.grid, lineWidth: 2 }).stroke();

  const [x, y] = satellite;
  Object.assign(context, { fillStyle: palette.series[5] }).fillRect(x - 17, y - 9, 34, 4);
  Object.assign(context, { fillStyle: palette.text }).fillRect(x - 5, y - 12, 10, 11);
  context.beginPath();
  context.arc(...ground, 3, 0, 2 * Math.PI);
  context.fill();

  const kilometres = (metres: number) => formatQuantity(metres / 1000, 'km');
  write(sheet, `Lit ground, ${kilometres(traffic.range)} away`, [ground[0] - 14, ground[1] + 14], palette.text);
  if (isAlone) return;
  write(sheet, 'Nadir', [nadir[0] - 6, nadir[1] + 14], palette.text, 'right');
  write(sheet, kilometres(traffic.altitude), [x - 18, (y + nadir[1]) / 2], palette.muted, 'right');
}

interface Wave {
  readonly source: Point;
  readonly towards: Point;
  /** Pixels from the source to its back and to its front. */
  readonly back: number;
  readonly front: number;
  readonly colour: string;
  /** Half its width in pixels. A true beam is far too thin to see. */
  readonly spread: number;
}

/** Draws the part of a wave that is under way, curved round its source. Returns where that is, if anywhere. */
function drawWave({ context }: Sheet, { source, towards, back, front, colour, spread }: Wave): Point | undefined {
  const length = Math.hypot(towards[0] - source[0], towards[1] - source[1]);
  const from = Math.max(0, back);
  const to = Math.min(length, front);
  if (to <= from) return undefined;
  const heading = Math.atan2(towards[1] - source[1], towards[0] - source[0]);
  context.save();
  context.translate(...source);
  context.rotate(heading);
  // Bent more than it truly is, so that its shape tells which way it goes.
  const bend = 0.3 * spread;
  const rear = Math.min(from, to - 1.5);
  context.beginPath();
  context.moveTo(to - bend, -spread);
  context.quadraticCurveTo(to + bend, 0, to - bend, spread);
  context.lineTo(rear - bend, spread);
  context.quadraticCurveTo(rear + bend, 0, rear - bend, -spread);
  Object.assign(context, { fillStyle: colour }).fill();
  context.restore();
  return [source[0] + to * Math.cos(heading), source[1] + to * Math.sin(heading)];
}

function drawJourney(sheet: Sheet, layout: Layout, { traffic, now, isAlone }: SideView, journey: Journey): void {
  const { scale, satellite, nadir, ground } = layout;
  const colours = pulseColours(sheet.palette);
  const isFollowed = journey === traffic.followed;
  const pixels = (seconds: number) => scale * SPEED_OF_LIGHT * seconds;
  const leaving = ({ from, to }: TimeSpan) => ({ front: pixels(now - from), back: pixels(now - to) });
  const returning = ({ from, to }: TimeSpan, metres: number) => ({
    front: scale * metres - pixels(from - now),
    back: scale * metres - pixels(to - now),
  });
  const outwards = { source: satellite, ...leaving(journey.transmission) };

  if (!isAlone) {
    drawWave(sheet, { ...outwards, towards: nadir, colour: `${colours.transmission}55`, spread: 5 });
    const wave = returning(journey.nadirReturn, traffic.altitude);
    drawWave(sheet, { ...wave, source: nadir, towards: satellite, colour: colours.nadir, spread: 6 });
  }
  const spread = isFollowed ? 16 : 8;
  const echoColour = journey.isRecorded || isAlone ? colours.echo : colours.lost;
  const pulse = drawWave(sheet, {
    ...outwards,
    towards: ground,
    colour: isFollowed ? sheet.palette.text : colours.transmission,
    spread,
  });
  const echo = drawWave(sheet, {
    ...returning(journey.echo, traffic.range),
    source: ground,
    towards: satellite,
    colour: isFollowed ? echoColour : `${echoColour}77`,
    spread,
  });
  const place = echo ?? pulse;
  if (!isFollowed || !place) return;
  const name = echo ? 'Its echo' : isAlone ? 'The pulse' : 'This pulse';
  write(sheet, name, [place[0] + 22, place[1] - 7], echo ? echoColour : sheet.palette.text);
}

/** The satellite, the ground and the waves between them, to scale in the upright plane that holds the beam. */
export function drawSideView(sheet: Sheet, view: SideView): void {
  const { journeys, followed } = view.traffic;
  const layout = layOut(sheet, view);
  const { context, width, height } = sheet;
  context.save();
  context.beginPath();
  context.rect(0, 0, width, height);
  context.clip();
  drawStage(sheet, layout, view);
  const others = view.isAlone ? [] : journeys.filter((journey) => journey !== followed);
  for (const journey of [...others, followed]) drawJourney(sheet, layout, view, journey);
  context.restore();
}
