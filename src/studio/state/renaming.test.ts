import { produce } from 'immer';
import { expect, test } from 'vitest';
import { scheduleScenario } from '../../planning/planner';
import { exampleScenario } from '../../scenario/examples';
import { afterRenaming } from './renaming';

const port = exampleScenario('port');
const scenario = { ...port, requests: [{ ...port.target, name: 'Pole', points: [[0, -89.9]] }] };
const plan = await scheduleScenario(scenario);
const after = (edit) =>
  afterRenaming(
    plan,
    scenario,
    produce(scenario, (draft) => void edit(draft)),
  );

test('a renamed request keeps its plan, which is the one that planning again would give', async () => {
  const rename = (draft) => void (draft.target.name = 'Harbour');
  const { acquisitions, ...kept } = after(rename);
  expect(acquisitions).toBe(plan.acquisitions);
  expect(await scheduleScenario(produce(scenario, rename))).toMatchObject(kept);
});

test.each([
  ['the plan’s explanations name it', (draft) => (draft.requests[0].name = 'South')],
  ['more than its name changes', (draft) => Object.assign(draft.target, { name: 'Harbour', priority: 7 })],
  ['it gains a field', (draft) => (draft.target.dates = draft.window)],
  ['one is removed', (draft) => draft.requests.pop()],
])('it is planned again if %s', (_, edit) => expect(after(edit)).toBeUndefined());
