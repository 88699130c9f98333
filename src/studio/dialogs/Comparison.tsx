import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import { planMeasures } from '../../planning/measures';
import type { Plan } from '../../planning/plan';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { describeGround } from '../state/changes';
import { readEntry } from '../state/library';
import { explanationOf } from '../state/notices';
import { onOnlineTerrain } from '../state/online-terrain';
import { sidePlanner } from '../state/plan-store';
import { formatQuantity } from '../ui/format';
import { ProgressBar, Table } from '../ui/layout';

const LISTS_OF_PARTS = ['satellites', 'requests', 'stations'];
/** Two decks of requests can differ in thousands of settings. */
const MOST_DIFFERENCES = 200;

/** Each setting by its path. A list of numbers, such as a line, counts as one. */
function settingsOf(value: unknown, path: string): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[path, String(value)]];
  if (Array.isArray(value) && !LISTS_OF_PARTS.includes(path)) return [[path, JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, part]) => settingsOf(part, path ? `${path}.${key}` : key));
}

function differences(scenarios: readonly Scenario[]): string[][] {
  const [first, second] = scenarios.map((scenario) => new Map(settingsOf(scenario, '')));
  const paths = [...new Set([...first.keys(), ...second.keys()])].filter(
    (path) => path !== 'name' && first.get(path) !== second.get(path),
  );
  const shown = (text = '–') => (text.length > 40 ? `${text.slice(0, 40)}…` : text);
  const rows = paths.slice(0, MOST_DIFFERENCES).map((path) => {
    const ground = /^(?:target|requests\.(\d+))\.(?:lines|areas)$/.exec(path);
    if (!ground) return [path, shown(first.get(path)), shown(second.get(path))];
    const requests = scenarios.map((scenario) => requestsOf(scenario).at(Number(ground[1] ?? -1) + 1));
    return [path, ...requests.map((request) => (request ? describeGround(request) : '–'))];
  });
  return paths.length > rows.length ? [...rows, [`and ${paths.length - rows.length} more`, '', '']] : rows;
}

export function Comparison({ ids }: { ids: readonly string[] }) {
  const [scenarios] = useState(() => ids.flatMap((id) => readEntry(id)?.scenario ?? []));
  const [plans, setPlans] = useState<readonly (Plan | string)[]>([]);

  useEffect(() => {
    let isWanted = true;
    void (async () => {
      for (const scenario of scenarios) {
        const grounded = await onOnlineTerrain(scenario);
        const plan =
          isWanted &&
          (await sidePlanner((api) =>
            api.plan(
              grounded,
              proxy(() => {}),
            ),
          ).catch(explanationOf));
        if (isWanted && plan) setPlans((found) => [...found, plan]);
      }
    })();
    return () => void (isWanted = false);
  }, [scenarios]);

  const names = scenarios.map(({ name }) => name || 'Unnamed');
  const rows = Object.values(planMeasures).map(({ label, unit, of }) => [
    label,
    ...scenarios.map((_, i) => {
      const plan = plans[i];
      return typeof plan === 'object' ? formatQuantity(of(plan), unit) : '–';
    }),
  ]);
  const changed = differences(scenarios);
  return (
    <>
      {plans.length < scenarios.length && <ProgressBar label="Planning both" />}
      {plans.map(
        (plan, i) =>
          typeof plan === 'string' && (
            <p key={i}>
              {names[i]}: {plan}
            </p>
          ),
      )}
      <div className="columns comparison">
        <Table label="Results side by side" header={['Result', ...names]} rows={rows} />
        <Table
          label="Settings that differ"
          header={['Setting that differs', ...names]}
          rows={changed.length > 0 ? changed : [['None', '', '']]}
        />
      </div>
    </>
  );
}
