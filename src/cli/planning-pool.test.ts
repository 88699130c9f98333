import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scenarioToFragment } from '../scenario/link';
import { smallCampaign } from '../testing/scenarios';

function lockOn(workers) {
  const args = [
    'bin/meander.js',
    'link',
    scenarioToFragment(smallCampaign()),
    '--lock',
    '--file',
    '--workers',
    workers,
  ];
  const env = { ...process.env, NODE_DEBUG: 'worker' };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env });
  expect([status, /without a thread/.test(stderr)]).toEqual([0, false]);
  return { startsThread: /planning-thread/.test(stderr), lock: JSON.parse(stdout).lock };
}

test('a campaign’s commands are the same on two threads as on one', () => {
  const [one, two] = ['1', '2'].map(lockOn);
  expect([one.startsThread, two.startsThread]).toEqual([false, true]);
  expect(one.lock.acquisitions.length).toBeGreaterThan(1);
  expect(two.lock).toEqual(one.lock);
});
