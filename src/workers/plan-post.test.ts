import { expect, test } from 'vitest';
import { parcelsOf, unpackerFor } from './plan-post';

test('plans arrive whole, one acquisition to a parcel, though a later one is shorter', () => {
  const plans = [
    { coverage: 0.5, acquisitions: ['a', 'b', 'c'] },
    { coverage: 1, acquisitions: ['d', 'b'] },
  ];
  const parcels = plans.flatMap((plan, i) => parcelsOf(plan, i === 0));
  const received = [];
  parcels.forEach(unpackerFor({ onPlan: (...plan) => received.push(plan) }));
  expect(parcels).toHaveLength(7);
  expect(received).toEqual([
    [plans[0], true],
    [plans[1], false],
  ]);
});

test('a plan and its only acquisition still share one design', () => {
  const design = { type: 'meo' };
  const received = [];
  const unpack = unpackerFor({ onPlan: (plan) => received.push(plan) });
  for (const parcel of parcelsOf({ design, acquisitions: [{ design }] }, false)) unpack(structuredClone(parcel));
  expect(received[0].design).toEqual(design);
  expect(received[0].design).toBe(received[0].acquisitions[0].design);
});
