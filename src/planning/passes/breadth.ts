/** In half beamwidths of azimuth, then of elevation. */
export type BeamStep = readonly [number, number];

export const NO_STEP: BeamStep = [0, 0];

/** How far from a point of the line, in the beam, the ground that must be lit may lie. */
export interface Breadth {
  /** The step to the corridor's edge. */
  readonly corridor: BeamStep;
  /** The step that the timing error makes. */
  readonly lead: BeamStep;
  /** The step that the height error makes. */
  readonly rise: BeamStep;
  /** The half axes of the ellipse that the pointing error fills. */
  readonly pointing: BeamStep;
}

/** The evaluator tries the corners of an octagon round the circle of pointing errors, which lie this much farther out. */
export const OCTAGON = 1 / Math.cos(Math.PI / 8);

/** How far that ground reaches across a motion through the beam, in half beamwidths. */
export function breadthAcross(
  { corridor, lead, rise, pointing }: Breadth,
  alongAzimuth: number,
  alongElevation: number,
): number {
  const edge = Math.abs(corridor[0] * alongElevation - corridor[1] * alongAzimuth);
  const early = Math.abs(lead[0] * alongElevation - lead[1] * alongAzimuth);
  const high = Math.abs(rise[0] * alongElevation - rise[1] * alongAzimuth);
  const astray = Math.sqrt((pointing[0] * alongElevation) ** 2 + (pointing[1] * alongAzimuth) ** 2);
  return (edge + early + high + OCTAGON * astray) / (Math.sqrt(alongAzimuth ** 2 + alongElevation ** 2) || 1);
}

/** How far it reaches in any direction. */
export function widestBreadth({ corridor, lead, rise, pointing }: Breadth): number {
  const shifts = [-1, 1].map((sign) => Math.hypot(lead[0] + sign * rise[0], lead[1] + sign * rise[1]));
  return Math.hypot(...corridor) + Math.max(...shifts) + OCTAGON * Math.max(...pointing);
}

export const withoutMargins = ({ corridor }: Breadth): Breadth => ({
  corridor,
  lead: NO_STEP,
  rise: NO_STEP,
  pointing: NO_STEP,
});
