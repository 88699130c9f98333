import { ecefToInertial, inertialVelocity } from '../../earth/frames';
import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { GRAVITATIONAL_PARAMETER, upAt } from '../../earth/wgs84';
import { degrees } from '../../math/scalar';
import { addScaled, cross, dot, norm, scale, turnTowards, unit } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
import type { KeplerSource } from '../../scenario/sections/satellite';
import type { Strip } from '../../earth/strip';

/** How a satellite on a circular orbit is to see a strip's centre. */
export interface View {
  readonly orbitRadius: number;
  readonly incidence: number;
  /** From the strip to the track, clockwise from above. */
  readonly tilt: number;
  readonly side: 'left' | 'right';
}

const tidy = (value: number): number => Number(value.toFixed(5));

/** The circular orbit that has this view halfway through the window, or through its first hour. Its inclination follows. */
export function orbitWithView(strip: Strip, view: View, { startUtc, days }: Scenario['window']): KeplerSource {
  const epoch = Math.round(utcToSeconds(startUtc) + Math.min(1800, (days * SECONDS_PER_DAY) / 2));
  const { centre } = strip;
  const towards = turnTowards(upAt(centre), scale(strip.across, view.side === 'right' ? -1 : 1), view.incidence);
  const rise = dot(centre, towards);
  const position = addScaled(centre, towards, Math.sqrt(rise ** 2 + view.orbitRadius ** 2 - norm(centre) ** 2) - rise);

  const square = unit(cross(position, towards));
  const alongStrip = scale(square, Math.sign(dot(square, strip.along)));
  const heading = turnTowards(alongStrip, cross(alongStrip, unit(position)), view.tilt);
  // The speed over the ground along that heading which, with the Earth's turning, makes the circular speed.
  const carried = inertialVelocity(position, [0, 0, 0]);
  const help = dot(carried, heading);
  const speed =
    Math.sqrt(Math.max(0, help ** 2 - norm(carried) ** 2 + GRAVITATIONAL_PARAMETER / view.orbitRadius)) - help;

  const radial = unit(ecefToInertial(position, epoch));
  const normal = unit(cross(radial, ecefToInertial(addScaled(carried, heading, speed), epoch)));
  const node = Math.atan2(normal[0], -normal[1]);
  const towardsNode = [Math.cos(node), Math.sin(node), 0] as const;
  return {
    type: 'kepler',
    epochUtc: secondsToUtc(epoch),
    semiMajorAxisKm: tidy(view.orbitRadius / 1000),
    eccentricity: 0,
    inclinationDeg: tidy(degrees(Math.acos(normal[2]))),
    raanDeg: tidy(degrees(node)),
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: tidy(degrees(Math.atan2(dot(radial, cross(normal, towardsNode)), dot(radial, towardsNode)))),
    j2: false,
  };
}
