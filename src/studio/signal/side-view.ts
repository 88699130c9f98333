import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import type { Journey, TimeSpan, Traffic } from '../../studies/pulse-traffic';
import { write, type Sheet } from '../charts/Drawing';
import { formatQuantity } from '../ui/format';
import { pulseColours } from './colours';
import { angleToGround, drawnEdges } from './footprint-edges';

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

/** Metres from the ground below the satellite to that at an angle round the Earth: sideways, and down its curve. */
const placeAt = (angle: number): Point => [
  EQUATORIAL_RADIUS * Math.sin(angle),
  EQUATORIAL_RADIUS * (1 - Math.cos(angle)),
];
const placeOfGround = (traffic: Traffic) => placeAt(angleToGround(traffic, traffic.range));

function layOut({ width, height }: Sheet, { traffic, fitting }: SideView) {
  const all = [traffic, ...fitting];
  const most = (of: (each: Traffic) => number) => Math.max(...all.map(of));
  const widest = most((each) => placeOfGround(each)[0]);
  const deepest = most((each) => placeOfGround(each)[1]);
  const room = Math.max(20, width - MARGIN.left - MARGIN.right);
  const tallest = most(({ altitude }) => altitude) + deepest;
  const scale = Math.min(Math.max(20, height - MARGIN.top - MARGIN.bottom) / tallest, room / widest);
  const nadir: Point = [MARGIN.left + (room - scale * widest) / 4, height - MARGIN.bottom - scale * deepest];
  const pixelOf = ([sideways, down]: Point): Point => [nadir[0] + scale * sideways, nadir[1] + scale * down];
  const satellite: Point = [nadir[0], nadir[1] - scale * traffic.altitude];
  const [near, far] = drawnEdges(traffic).map((angle) => pixelOf(placeAt(angle)));
  return { scale, nadir, satellite, ground: pixelOf(placeOfGround(traffic)), near, far };
}

type Layout = ReturnType<typeof layOut>;

const kilometres = (metres: number) => formatQuantity(metres / 1000, 'km');

/** In the colour that the beam and its footprint have on the globe. */
function drawBeam(sheet: Sheet, { satellite, near, far }: Layout, { range }: Traffic): void {
  const { context, palette } = sheet;
  const colour = palette.series[1];
  context.beginPath();
  for (const corner of [satellite, near, far]) context.lineTo(...corner);
  Object.assign(context, { fillStyle: `${colour}33` }).fill();
  context.beginPath();
  for (const edge of [near, far]) context.lineTo(...edge);
  Object.assign(context, { strokeStyle: colour, lineWidth: 3 }).stroke();
  write(sheet, 'Near edge', [near[0] - 2, near[1] + 12], palette.text, 'right');
  write(sheet, 'Far edge', [far[0] + 2, near[1] + 12], palette.text);
  const halfway: Point = [(satellite[0] + near[0]) / 2 - 18, (satellite[1] + near[1]) / 2];
  write(sheet, kilometres(range), halfway, palette.muted, 'right');
}

function drawPaths(sheet: Sheet, { nadir, satellite, ground }: Layout, { range, altitude }: Traffic): void {
  const { context, palette } = sheet;
  context.beginPath();
  for (const corner of [ground, satellite, nadir]) context.lineTo(...corner);
  Object.assign(context, { strokeStyle: palette.grid, lineWidth: 2, lineJoin: 'round' }).stroke();
  context.beginPath();
  context.arc(...ground, 3, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: palette.text }).fill();
  write(sheet, `Footprint, ${kilometres(range)} away`, [ground[0] - 14, ground[1] + 14], palette.text);
  write(sheet, 'Nadir', [nadir[0] - 6, nadir[1] + 14], palette.text, 'right');
  write(sheet, kilometres(altitude), [nadir[0] - 18, (satellite[1] + nadir[1]) / 2], palette.muted, 'right');
}

function drawStage(sheet: Sheet, layout: Layout, { traffic, isAlone }: SideView): void {
  const { scale, nadir, satellite } = layout;
  const { context, palette } = sheet;
  const radius = scale * EQUATORIAL_RADIUS;
  context.beginPath();
  context.arc(nadir[0], nadir[1] + radius, radius, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: palette.map.wood, strokeStyle: palette.muted }).fill();
  context.stroke();

  (isAlone ? drawBeam : drawPaths)(sheet, layout, traffic);

  const [x, y] = satellite;
  Object.assign(context, { fillStyle: palette.series[5] }).fillRect(x - 17, y - 9, 34, 4);
  Object.assign(context, { fillStyle: palette.text }).fillRect(x - 5, y - 12, 10, 11);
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
