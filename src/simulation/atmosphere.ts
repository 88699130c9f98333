import { ecefToGeodetic, localFrame, upAt } from '../earth/wgs84';
import { seededRandom } from '../math/random';
import { sum, tabulate } from '../math/scalar';
import { addScaled, dot, norm, scale, subtract, turnTowards, unit, type Vec3 } from '../math/vec3';
import { twoWayWavenumber } from '../radar/radar';
import type { ErrorOptions } from '../scenario/sections/imaging';

/** Metres by which a place seems farther than it is: to a pulse's envelope, and to its carrier's phase. */
export interface Excess {
  readonly delay: number;
  readonly phase: number;
}

export const NO_EXCESS: Excess = { delay: 0, phase: 0 };

/** It holds for incidences up to about 75 degrees, beyond which rays bend. */
export type Atmosphere = (satellite: Vec3, place: Vec3, carrier: number) => Excess;

/** Metres over which the troposphere's delay falls by a factor of e. */
const SCALE_HEIGHT = 7500;
/** Metres of delay at 1 Hz for one TEC unit. */
const DELAY_PER_TECU = 40.308e16;
const WAVES = 32;

/** Each layer's turbulence is a thin screen: its height, its shortest and longest waves, and the power law between them. */
const VAPOUR = { height: 1500, shortest: 500, longest: 50_000, exponent: 2 / 3 };
const ELECTRONS = { height: 350_000, shortest: 2000, longest: 30_000, exponent: 5 / 3 };

/**
 * A frozen random field of unit variance: level waves in random directions, whose differences between two places grow as
 * their distance to the `exponent`, as those of turbulence do [Hanssen-interferometry].
 */
function screenOver(place: Vec3, { shortest, longest, exponent }: typeof VAPOUR, random: () => number) {
  const { east, north } = localFrame(ecefToGeodetic(place));
  const waves = tabulate(WAVES, (i) => {
    const length = shortest * (longest / shortest) ** ((i + random()) / WAVES);
    const vector = scale(turnTowards(east, north, 2 * Math.PI * random()), (2 * Math.PI) / length);
    return { vector, phase: 2 * Math.PI * random(), size: length ** (exponent / 2) };
  });
  const spread = Math.sqrt(sum(waves.map(({ size }) => (size * size) / 2)));
  return (point: Vec3) => {
    let total = 0;
    for (const { vector, phase, size } of waves) total += size * Math.cos(dot(vector, point) + phase);
    return total / spread;
  };
}

/** The air over one acquisition, which is near `middle`. Nothing where the focuser is taken to know it all. */
export function atmosphereOf(
  { troposphere, ionosphere }: ErrorOptions,
  middle: Vec3,
  seed: number,
): Atmosphere | undefined {
  if ([troposphere, ionosphere].flatMap(Object.values).every((value) => value === 0)) return undefined;
  const random = seededRandom(seed);
  const [vapourAt, electronsAt] = [VAPOUR, ELECTRONS].map((layer) => screenOver(middle, layer, random));
  const { zenithDelayM, turbulenceMm } = troposphere;
  const { electronContentTecu, turbulenceTecu } = ionosphere;
  return (satellite, place, carrier) => {
    const sight = unit(subtract(satellite, place));
    const cosine = Math.max(0.1, dot(sight, upAt(place)));
    const { height } = ecefToGeodetic(place);
    const wet = turbulenceMm && turbulenceMm * vapourAt(addScaled(place, sight, VAPOUR.height / cosine));
    const neutral = (zenithDelayM * Math.exp(-height / SCALE_HEIGHT) + wet / 1000) / cosine;

    // The ray meets the shell of electrons more steeply than it meets the ground.
    const radius = norm(place);
    const shell = radius - height + ELECTRONS.height;
    const steepness = Math.sqrt(1 - (radius / shell) ** 2 * (1 - cosine * cosine));
    const pierced = addScaled(place, sight, shell * steepness - radius * cosine);
    const content = electronContentTecu + (turbulenceTecu && turbulenceTecu * electronsAt(pierced));
    const plasma = (DELAY_PER_TECU * content) / steepness / carrier ** 2;
    return { delay: neutral + plasma, phase: neutral - plasma };
  };
}

/** Electrons delay low frequencies more than high ones, which turns an echo by this many radians for each hertz squared from its carrier. */
export const dispersionOf = ({ delay, phase }: Excess, carrier: number): number =>
  (twoWayWavenumber(carrier) * (delay - phase)) / 2 / carrier ** 2;
