import { maxOf } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { contradictionOf } from '../judge/contradictions';
import { obstacles } from '../passes/abeam';
import { finestResolutionOf } from '../passes/finest';
import { findPasses, type Pass } from '../passes/search';
import type { Progress, Work } from '../progress';
import type { RequestGround } from './ground';
import type { Findings, Sighted } from './prospect';

/** Metres. One place in each cube of this size stands for wide ground in the search for passes. */
const CUBE = 20_000;

export const searching = (done: number): Progress => ({ stage: 'Searching for passes', share: 0.15 * done });

function landmarksOf({ samples, kind }: RequestGround): Vec3[] {
  const positions = samples.map(({ position }) => position);
  if (kind === 'line') return positions;
  return [
    ...new Map(positions.map((position) => [position.map((x) => Math.round(x / CUBE)).join(), position])).values(),
  ];
}

/** Looks from each pass in turn. `look` raises the hindrance of each sample that the pass cannot image. */
export function* lookFromEach<Seen>(
  passes: readonly Pass[],
  hindrances: Findings['hindrances'],
  look: (pass: Pass, hindrances: Uint8Array) => Seen | undefined,
): Work<Seen[]> {
  const sighted: Seen[] = [];
  for (const [i, pass] of passes.entries()) {
    const seen = look(pass, hindrances.get(pass.satellite) ?? new Uint8Array());
    if (seen) sighted.push(seen);
    yield searching(i / passes.length);
  }
  return sighted;
}

/** Finds the passes in a request's window, and has `survey` look at it from them. */
export function* searchWindow<Seen extends Sighted>(
  scenario: Scenario,
  ground: RequestGround,
  keepsBudgets: boolean,
  survey: (passes: readonly Pass[], hindrances: Findings['hindrances']) => Work<Seen[]>,
): Work<Omit<Findings, 'sighted'> & { readonly sighted: readonly Seen[] }> {
  const { samples } = ground;
  const coarsest = maxOf(samples.map((sample) => sample.resolution));
  const able = scenario.satellites.filter((satellite) => {
    const solo = soloOf(scenario, satellite);
    return finestResolutionOf(solo) <= coarsest && !contradictionOf(solo);
  });
  const hindrances = new Map(
    scenario.satellites.map((satellite) => {
      const obstacle = obstacles.indexOf(able.includes(satellite) ? 'too-far' : 'resolution');
      return [satellite.name, new Uint8Array(samples.length).fill(obstacle)];
    }),
  );
  const { passes, warnings } = findPasses({ ...scenario, satellites: able }, landmarksOf(ground), keepsBudgets);
  return { scenario, ground, sighted: yield* survey(passes, hindrances), hindrances, warnings };
}
