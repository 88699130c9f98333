import { InputError } from '../math/errors';
import { withHeightTiles } from './relief';
import { parseScenario, type Scenario } from './scenario';

/** New values by path, such as `radar.peakPowerW` or `requests[2].priority`. `null` takes a field back to its default. */
export type Settings = Readonly<Record<string, unknown>>;

/** A copy of `holder` with one value replaced. All that is not on the way to it is shared. */
function withValue(holder: unknown, [key, ...rest]: readonly string[], value: unknown, path: string): unknown {
  const valueIn = (old: unknown) => (rest.length > 0 ? withValue(old, rest, value, path) : (value ?? undefined));
  if (Array.isArray(holder)) {
    const index = Number(key);
    if (!(Number.isInteger(index) && index >= 0 && index <= holder.length))
      throw new InputError(`${path} names no entry: that list has ${holder.length}, counted from 0.`);
    return holder.toSpliced(index, 1, ...[valueIn(holder[index])].filter((entry) => entry !== undefined));
  }
  if (holder !== undefined && typeof holder !== 'object')
    throw new InputError(`${path} goes too deep: what comes before ${key} is one value. Leave the rest out.`);
  const { [key]: old, ...others }: Record<string, unknown> = { ...holder };
  const next = valueIn(old);
  return next === undefined ? others : { ...holder, [key]: next };
}

/** The scenario with some fields set, and checked again. It stays on the same online terrain. */
export function withSettings(scenario: Scenario, settings: Settings): Scenario {
  const document = Object.entries(settings).reduce<unknown>(
    (held, [path, value]) => withValue(held, path.match(/[^.[\]]+/g) ?? [path], value, path),
    scenario,
  );
  const changed = parseScenario(document);
  const { heightTiles } = scenario.scene;
  return heightTiles ? withHeightTiles(changed, heightTiles) : changed;
}
