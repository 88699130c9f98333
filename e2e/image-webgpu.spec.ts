import { onGlobe, runInImagingWorkers, sigmaZeroAt, tilesDone } from './image';
import { expect, figure, openStep, openStudio, setField, test, verdict, watch } from './studio';

/** Runs in an imaging worker. Its devices have WebGPU's default limits, and the first reports that it is out of memory. */
function starveFirstDevice() {
  const request = Object.getOwnPropertyDescriptor(GPUAdapter.prototype, 'requestDevice').value;
  let isStarved = true;
  GPUAdapter.prototype.requestDevice = async function () {
    const device = await request.call(this);
    if (isStarved)
      device.popErrorScope = async () => {
        isStarved = false;
        return new GPUOutOfMemoryError('No memory');
      };
    return device;
  };
}

test('a line drawn with the mouse is imaged by a GPU that is short of memory, and its link gives the same figures', async ({
  page,
  browser,
}) => {
  await runInImagingWorkers(page.context(), starveFirstDevice);
  await openStudio(page);
  await page.getByRole('button', { name: 'Draw a new line' }).click();
  // Short, because without a GPU the shaders run on a software adapter.
  for (const [x, y] of [
    [-12, 20],
    [0, 0],
    [20, -14],
  ])
    await page.mouse.click(...(await onGlobe(page, x, y)));
  await page.getByRole('button', { name: 'Finish' }).click();
  // The example's own pass images this line evenly. A new drawing's two weeks hold one that is finer than asked in part.
  await openStep(page, 'Passes');
  await setField(page, 'Lasts', 0.05);
  await expect(figure(page, 'Duration')).toHaveText(/^7\.\d+\ss$/);
  await expect(verdict(page)).toHaveText('Flyable');

  await openStep(page, 'Image');
  await page.getByLabel('Compute on').selectOption('webgpu');
  await tilesDone(page, 'WebGPU');
  await expect(page.getByText(/^In use: WebGPU.*ran out of memory\. It now works in smaller pieces/)).toBeVisible();
  const sigmaZero = await sigmaZeroAt(page, 0, 0);
  expect(sigmaZero).toBeGreaterThan(-25);
  expect(sigmaZero).toBeLessThan(10);
  expect(await sigmaZeroAt(page, 90, 90)).toBeNaN();
  await expect(page.getByTestId('IRW')).toHaveText(/^0\.[56]\d\d × 0\.\d+\sm$/);

  const figures = (on) =>
    Promise.all(
      [on.getByRole('complementary', { name: 'Verdict' }), on.getByTestId('IRW')].map((part) => part.textContent()),
    );
  const shown = await figures(page);
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.close();

  const context = await browser.newContext();
  const [complaints, other] = [watch(context), await context.newPage()];
  await openStudio(other, link);
  await expect.poll(() => figures(other)).toEqual(shown);
  expect(complaints).toEqual([]);
  await context.close();
});
