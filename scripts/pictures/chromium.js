import { browserSettings } from '../browser.js';

let launched;

async function launch() {
  const { chromium } = await import('@playwright/test');
  return chromium.launch({
    executablePath: (await browserSettings()).MEANDER_BROWSER,
    args: ['--enable-unsafe-swiftshader'],
  });
}

export const closeChromium = async () => (await launched)?.close();

/** Runs `work` on a new page with storage of its own, and closes it. */
export async function withPage(options, work) {
  const page = await (await (launched ??= launch())).newPage({ serviceWorkers: 'block', ...options });
  try {
    return await work(page);
  } finally {
    await page.close();
  }
}

/** A WebP of one element. */
export async function photograph(locator, quality = 80) {
  const page = locator.page();
  const session = await page.context().newCDPSession(page);
  const clip = { ...(await locator.boundingBox()), scale: 1 };
  const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality, clip });
  return Buffer.from(data, 'base64');
}

/** A WebP of a figure that holds pixels, which would make a large SVG. `zoom` sharpens its lines and words. */
export const rasterise = (svg, { zoom = 1, quality } = {}) =>
  withPage({ viewport: { width: 2000, height: 2000 } }, async (page) => {
    await page.setContent(`<body style="margin: 0"><div style="display: inline-flex; zoom: ${zoom}">${svg}</div>`);
    return photograph(page.locator('div'), quality);
  });
