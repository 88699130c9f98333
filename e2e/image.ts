import { expect } from './studio';

export const imageStatus = (page) => page.getByRole('status', { name: 'Radar image' });

/** Waits until tiles have been made and none is left to do. */
export const tilesDone = (page, backend) =>
  expect(imageStatus(page)).toHaveText(new RegExp(`^[1-9]\\d* tiles? on ${backend}`));

/** A place on the page, in pixels from the middle of the globe. */
export async function onGlobe(page, x = 0, y = 0) {
  const box = await page.getByRole('application', { name: /^Globe/ }).boundingBox();
  return [box.x + box.width / 2 + x, box.y + box.height / 2 + y];
}

/** The value under the cursor, in decibels; NaN outside the swath. */
export async function sigmaZeroAt(page, x, y) {
  await page.mouse.move(...(await onGlobe(page, x + 1, y)));
  await page.mouse.move(...(await onGlobe(page, x, y)));
  return parseFloat((await page.getByTestId('sigma-zero').textContent()).replace('−', '-'));
}

/** Puts `script` at the start of each imaging worker's entry. */
export const runInImagingWorkers = (context, script) =>
  context.route('**/assets/imaging-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${String(script)})();${await response.text()}` });
  });
