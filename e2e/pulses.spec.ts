import { expect, openStudio, test, withoutWebGl } from './studio';

test('the plan’s pulses fly in slow motion, follow the cursor, and slide into a band with the PRF', async ({
  page,
}) => {
  await withoutWebGl(page);
  await openStudio(page, './#step=timing');
  await page.getByRole('tab', { name: 'Pulses' }).click();
  const fate = page.getByRole('status', { name: 'The pulse’s fate' });
  const prf = page.getByRole('slider', { name: 'PRF', exact: true });
  const picture = () => page.getByRole('img', { name: /^Pulses between/ }).evaluate((canvas) => canvas.toDataURL());
  await expect(fate).toHaveText('17 more pulses leave while this one is away. Its echo arrives in the clear.');
  const first = await picture();
  await expect.poll(picture).not.toBe(first);
  await page.getByRole('button', { name: 'Pause the slow motion' }).click();

  // The range is 473 km, which light goes there and back in 18 intervals at 5705 Hz.
  const planned = await prf.inputValue();
  await prf.fill('5705');
  await expect(fate).toContainText('meets a transmission');
  await expect(page.getByRole('textbox', { name: 'Constant PRF' })).toHaveValue('5705');
  await page.getByRole('button', { name: 'Back to the plan' }).click();
  await expect(prf).toHaveValue(planned);

  await page.getByRole('slider', { name: 'Time', exact: true }).fill('0.2');
  await expect(prf).not.toHaveValue(planned);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});
