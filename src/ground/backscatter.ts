import { clamp, degrees, fromDecibels, radians, tabulate } from '../math/scalar';
import { twoWayWavenumber, type Radar } from '../radar/radar';

/** Sigma zero of each class of ground, as power ratios, for one band, incidence and polarisation. */
export interface Backscatter {
  readonly sea: number;
  /** Lakes, rivers and docks, which are sheltered from the wind. */
  readonly calmWater: number;
  readonly asphalt: number;
  readonly sand: number;
  readonly gravel: number;
  readonly grass: number;
  readonly trees: number;
  /** Fields of 32 kinds, from smooth and bare to rough and overgrown. */
  readonly crops: readonly number[];
}

/** What people build is bright by its shapes more than its material, so these assumed values serve every band. */
export const METAL = fromDecibels(9);
export const ROOFS = tabulate(16, (i) => fromDecibels(-13 + 0.8 * i));
export const SHADOW = fromDecibels(-40);

type Polarisation = Radar['polarisation'];

/** Bare ground whose heights spread by `roughness` metres: the model of [Oh-soil]. */
export function roughSurface(
  carrierHz: number,
  incidence: number,
  roughness: number,
  permittivity: number,
  polarisation: Polarisation = 'HH',
): number {
  const ks = (twoWayWavenumber(carrierHz) / 2) * roughness;
  const cosine = Math.cos(incidence);
  const root = Math.sqrt(permittivity - Math.sin(incidence) ** 2);
  const reflectivity = (a: number, b: number) => ((a - b) / (a + b)) ** 2;
  const atNadir = reflectivity(1, Math.sqrt(permittivity));
  const bothPolarisations = reflectivity(cosine, root) + reflectivity(permittivity * cosine, root);
  const horizontalShare = 1 - ((2 * incidence) / Math.PI) ** (1 / (3 * atNadir)) * Math.exp(-ks);
  const share = polarisation === 'HH' ? horizontalShare : 1 / horizontalShare;
  return 0.7 * (1 - Math.exp(-0.65 * ks ** 1.8)) * share * cosine ** 3 * bothPolarisations;
}

/**
 * Plants over soil, after [Attema-cloud]. An opaque canopy returns `gamma` times the cosine. Its optical depth is taken
 * to grow with the frequency, so long waves see the soil under crops.
 */
function canopy(carrierHz: number, incidence: number, gamma: number, depthPerGhz: number, soil: number): number {
  const passed = Math.exp((-2 * depthPerGhz * carrierHz) / 1e9 / Math.cos(incidence));
  return gamma * Math.cos(incidence) * (1 - passed) + passed * soil;
}

const SEA_TERMS = { HH: [-73, 20.78, 7.351, 25.65, 0.0054], VV: [-50.79, 25.93, 0.7093, 21.58, 0.00211] };

/**
 * The model of [Gregers-sea]. It was fitted from 0.5 to 35 GHz and up to 60 degrees of grazing, and is held at those
 * ends.
 */
function seaSurface(carrierHz: number, incidence: number, seaState: number, polarisation: Polarisation): number {
  const [level, perSine, perBand, perWave, perSquare] = SEA_TERMS[polarisation];
  const grazing = Math.min(60, 90 - degrees(incidence));
  const band = ((27.5 + perBand * grazing) * Math.log10(clamp(carrierHz / 1e9, 0.5, 35))) / (1 + 0.95 * grazing);
  const waves = perWave * (1 + seaState) ** (1 / (2 + 0.085 * grazing + 0.033 * seaState));
  return fromDecibels(
    level + perSine * Math.log10(Math.sin(radians(grazing))) + band + waves + perSquare * grazing ** 2,
  );
}

/** The models are published; each class's roughness, permittivity and canopy are assumed. */
export function backscatterAt(carrierHz: number, incidence: number, polarisation: Polarisation = 'HH'): Backscatter {
  const bare = (roughness: number, permittivity: number) =>
    roughSurface(carrierHz, incidence, roughness, permittivity, polarisation);
  const plants = (gammaDb: number, depthPerGhz: number, soil: number) =>
    canopy(carrierHz, incidence, fromDecibels(gammaDb), depthPerGhz, soil);
  const crop = (kind: number) => {
    const soil = bare(0.003 * 1.9 ** (kind & 3), 4 + 1.5 * (kind & 3));
    return plants(-15 + 1.1 * (kind >> 2), kind % 5 === 0 ? 0 : 0.08, soil);
  };
  return {
    sea: seaSurface(carrierHz, incidence, 0, polarisation),
    calmWater: bare(0.00015, 50),
    asphalt: bare(0.0005, 5),
    sand: bare(0.002, 3),
    gravel: bare(0.025, 9),
    grass: plants(-11, 0.05, bare(0.005, 9)),
    trees: plants(-6.5, 1, bare(0.01, 9)),
    crops: tabulate(32, crop),
  };
}
