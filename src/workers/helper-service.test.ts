import { isDeepStrictEqual } from 'node:util';
import { MessageChannel } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import { expect, onTestFinished, test } from 'vitest';
import { Crew, taskOf } from '../planning/crew';
import { planning, scheduleScenario, solverFor } from '../planning/planner';
import { exampleScenario } from '../scenario/examples';
import { withSettings } from '../scenario/settings';
import { smallCampaign } from '../testing/scenarios';
import { helperOn, HelperService } from './helper-service';
import { Lane } from './lane';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';

/** A helper in this thread, behind a real port, so that all that it gets and gives is copied. */
function helperBehindPort() {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  expose(new HelperService(), nodeEndpoint(port1));
  return helperOn(wrap(nodeEndpoint(port2)), () => {});
}

async function planWith(scenario, helpers) {
  const crew = new Crew(() => helpers);
  return new Lane().run(planning(scenario, await solverFor(scenario), crew), undefined, crew);
}

test.each([
  ['a campaign', () => withSettings(smallCampaign(30), { 'agility.maxImagingPerOrbitS': 4 }), true],
  ['competing requests', () => exampleScenario('competing-requests'), false],
])(
  'helpers fly some acquisitions of %s, and the plan is the same to the last bit',
  async (_, scenarioOf, hasManyPasses) => {
    const results = [];
    const watched = (helper) => ({
      ...helper,
      perform: (task) => helper.perform(task).then((result) => (results.push(result), result)),
    });
    const plan = await planWith(scenarioOf(), [watched(helperBehindPort()), watched(helperBehindPort())]);
    const theirs = results.map((result) => (result?.result ?? result)?.acquisition);
    expect(plan.acquisitions.filter(({ acquisition }) => theirs.includes(acquisition)).length).toBeGreaterThan(0);
    expect(results.some((result) => result?.surveys)).toBe(hasManyPasses);
    expect(isDeepStrictEqual(plan, await scheduleScenario(scenarioOf()))).toBe(true);
  },
);

test('a plan of one acquisition starts no thread', async () => {
  const crew = new Crew(() => expect.unreachable());
  const plan = await new Lane().run(planning(exampleScenario('port'), undefined, crew), undefined, crew);
  expect(plan.coverage).toBe(1);
});

function* inverse(number) {
  yield { stage: 'Dividing' };
  if (number === 0) throw new Error('Zero has no inverse.');
  return 1 / number;
}

/** Expects the inverses of `expected`, and asks for those of `asked`. */
function invert(helper, expected, asked, lane = new Lane()) {
  const crew = new Crew(() => [helper]);
  function* work() {
    const results = [];
    crew.expect(expected.map((number) => taskOf(inverse, number)));
    for (const number of asked) results.push(yield* crew.perform(taskOf(inverse, number)));
    return results;
  }
  return lane.run(work(), undefined, crew);
}

const inThisThread = { perform: (task) => new Lane().run(task.start()), rest() {} };

test('a wrong guess is not used, and its error comes only if it is asked for', async () => {
  expect(await invert(inThisThread, [8, 0, 4], [2, 4, 5])).toEqual([0.5, 0.25, 0.2]);
  expect(await invert(inThisThread, [4, 0], [2, 4])).toEqual([0.5, 0.25]);
  await expect(invert(inThisThread, [0], [2, 0])).rejects.toThrow('Zero has no inverse.');
});

test('the planner does the work of a helper that crashes', async () => {
  const crashing = helperOn({ perform: () => new Promise(() => {}) }, (fail) => setTimeout(fail));
  expect(await invert(crashing, [4, 5], [2, 4, 5])).toEqual([0.5, 0.25, 0.2]);
});

test('a plan that waits for a helper can be cancelled, and the helper rests', async () => {
  const lane = new Lane();
  const stuck = { perform: () => new Promise(() => {}), rest: () => (stuck.isResting = true) };
  const waiting = invert(stuck, [4], [2, 4], lane);
  lane.clear();
  expect([await waiting, stuck.isResting]).toEqual([undefined, true]);
});
