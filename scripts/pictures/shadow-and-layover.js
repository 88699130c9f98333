import { engine } from './engine.js';
import {
  arrow,
  BLUE,
  dashed,
  figure,
  GROUND,
  INK,
  legend,
  line,
  moved,
  MUTED,
  ORANGE,
  PURPLE,
  shape,
  words,
} from './svg.js';

const { EQUATORIAL_RADIUS, linspace, radians } = engine;
const INCIDENCE = radians(40);
const RIDGE = { height: 1000, front: 750, back: 450 };

const heightAt = (east) => RIDGE.height * Math.max(0, 1 - (east < 0 ? -east / RIDGE.front : east / RIDGE.back));

/** A ridge that runs north across the equator, seen from the west. The engine says what it hides. */
function hidingAt(east) {
  const relief = Object.assign((longitude) => heightAt(longitude * EQUATORIAL_RADIUS), {
    spacing: 20,
    lowest: 0,
    highest: RIDGE.height,
    steepest: 1.01 * (RIDGE.height / RIDGE.back),
  });
  const place = engine.geodeticToEcef({ longitude: east / EQUATORIAL_RADIUS, latitude: 0, height: heightAt(east) });
  const radar = [EQUATORIAL_RADIUS + 7e5 * Math.cos(INCIDENCE), -7e5 * Math.sin(INCIDENCE), 0];
  return engine.hidingAt(relief, place, radar, [0, 0, 7500]);
}

export function shadowAndLayover() {
  const at = (east, height = heightAt(east)) => [480 + 0.19 * east, 290 - 0.19 * height];
  const samples = linspace(-2400, 2100, 901);
  const stretchOf = (kind) => samples.filter((east) => hidingAt(east) === kind).map((east) => at(east));
  const profile = [-2400, -RIDGE.front, 0, RIDGE.back, 2100].map((east) => at(east));
  const tangent = Math.tan(INCIDENCE);
  const rayTo = (east, height) => [at(east - (1400 - height) * tangent, 1400), at(east, height)];
  const sameRange = [at(-RIDGE.height / tangent, 0), at(0)];
  return figure(
    900,
    330,
    shape([...profile, moved(profile.at(-1), 0, 25), moved(profile[0], 0, 25)], GROUND),
    line(profile, MUTED),
    line(stretchOf('layover'), ORANGE, 6),
    line(stretchOf('shadow'), PURPLE, 6),
    arrow(...rayTo(-RIDGE.height / tangent, 0), BLUE),
    arrow(...rayTo(RIDGE.height * tangent, 0), BLUE),
    dashed(sameRange, INK),
    words(at(-640, 540), 'Equal range', INK, 'end'),
    words(at(-2230, 1330), 'From the radar, at 40° of incidence', BLUE),
    legend(
      [600, 60],
      [
        ['Layover: shares a pixel with other ground', ORANGE],
        ['Shadow: no pulse reaches it', PURPLE],
      ],
      [0, 22],
    ),
  );
}
