import { launchOptions } from './browser';
import { expect, linkTo, meander, openStudio, test } from './studio';

test.use({
  launchOptions: launchOptions({ webgpu: false }),
  hasTouch: true,
  isMobile: true,
  viewport: { width: 390, height: 800 },
});

test('a finger pans from a vertex, and moves it only once it has tapped it', async ({ page, context }) => {
  const [lon, lat] = JSON.parse(meander('link', 'stripmap', '--file')).target.lines[0][0];
  const overVertex = `${linkTo('stripmap')}&step=target&camera=${lon}_${lat}_90000_0_-90`;
  const device = await context.newCDPSession(page);
  const middle = async () => {
    const { x, y, width, height } = await page.locator('.globe canvas').first().boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const swipe = async () => {
    const { x, y } = await middle();
    await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    for (const step of [20, 40, 60])
      await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x + step, y }] });
    await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const tapVertex = () =>
    expect(async () => {
      const { x, y } = await middle();
      await page.touchscreen.tap(x, y);
      await expect(page.getByText('Drag it now to move it.')).toBeVisible({ timeout: 2000 });
    }).toPass();
  const savedCount = () =>
    page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith('meander.scenario.')).length);

  await openStudio(page, overVertex);
  // This shows that the vertex is under the finger. A tap on bare ground then lets it go again.
  await tapVertex();
  const { x, y } = await middle();
  await page.touchscreen.tap(x + 120, y + 40);
  await swipe();
  expect(await savedCount()).toBe(0);

  await page.goto('about:blank');
  await openStudio(page, overVertex);
  await tapVertex();
  await swipe();
  await expect.poll(savedCount).toBe(1);
});
