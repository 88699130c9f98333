import { radians } from '../../math/scalar';
import { modelTerrain, type ModelRelief } from '../../scenario/model-terrain';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { listOf } from '../import/pick';
import { spreadOf, type Spread, type WantedGround } from './wanted';

/** How much of each request has heights in a model, from 0 to 1. NaN for one that has no ground yet. */
export const heldShares = ({ holds }: ModelRelief, spreads: readonly Spread[]): number[] =>
  spreads.map(({ places }) => places.filter(([lon, lat]) => holds(radians(lon), radians(lat))).length / places.length);

export function noteOnShortfall(requests: readonly WantedGround[], shares: readonly number[]): string | undefined {
  const lacking = requests.flatMap(({ name }, i) => (shares[i] < 1 ? [{ name: name || `request ${i + 1}` }] : []));
  if (lacking.length === 0) return undefined;
  const part = shares[0] > 0 ? `${Math.max(1, Math.round(100 * (1 - shares[0])))} % of ` : '';
  const where = requests.length > 1 ? `some or all of ${listOf(lacking)}` : `${part}the target`;
  return `It has no heights under ${where}, where the ground lies outside it or in its voids.`;
}

/** What to say if a scenario's requests have left its elevation model. */
export function shortfallOf(scenario: Scenario): string[] {
  const { relief } = scenario.scene;
  if (relief.type !== 'model') return [];
  const requests = requestsOf(scenario);
  const note = noteOnShortfall(requests, heldShares(modelTerrain(relief), requests.map(spreadOf)));
  return note ? [`${relief.name}, as far as the scenario keeps it: ${note} Other heights stand in there.`] : [];
}
