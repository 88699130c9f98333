import { readdirSync, readFileSync } from 'node:fs';
import papa from 'papaparse';
import { expect, openStudio, setField, test, verdict, withoutWebGl } from './studio';

const folder = 'src/studio/lessons/content';
const lessons = readdirSync(folder).map((file) => ({
  id: file.slice(3, -5),
  ...JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')),
}));

const cardOf = (page) => page.getByRole('region', { name: 'Lesson' });
const doItForMe = (page) => cardOf(page).getByRole('button', { name: 'Do it for me' }).click();

/** Does just what the words say, in the one control that is marked, which must be in sight in the section that they name. */
async function followInstruction(page, { ask, control }) {
  const field = page.locator('.field.asked');
  await expect(field).toBeInViewport({ ratio: 0.9 });
  const [, section] = new RegExp(`[Uu]nder ([A-Z].*), (?:set|turn on) ${control.label}`).exec(ask) ?? [];
  if (section) await expect(page.locator('details', { has: field }).locator('summary')).toHaveText(section);
  const input = field.getByLabel(control.label, { exact: true });
  const [, value] = new RegExp(`set ${control.label} to (.*)\\.$`).exec(ask) ?? [];
  if (ask.includes('turn on')) await input.check();
  else if (ask.includes('slider')) await input.fill(/(\d+) Hz/.exec(ask)[1]);
  else if (/^\d/.test(value)) await setField(field, control.label, Number.parseFloat(value));
  else await input.selectOption({ label: value });
}

/** Of the pixels drawn in either of the two pictures, the share that differs plainly. */
const differenceShown = (page) =>
  page.locator('.compared canvas').evaluateAll((canvases) => {
    if (canvases.length !== 2) return 0;
    const [before, after] = canvases.map((canvas) => {
      const context = new OffscreenCanvas(200, 120).getContext('2d');
      context.drawImage(canvas, 0, 0, 200, 120);
      return context.getImageData(0, 0, 200, 120).data;
    });
    let drawn = 0;
    let different = 0;
    for (let i = 0; i < before.length; i += 4) {
      const [a, b] = [before, after].map((pixels) => (pixels[i + 3] / 255) * (255 - pixels[i + 1]));
      if (Math.max(a, b) > 40) drawn++;
      if (Math.abs(a - b) > 25) different++;
    }
    return different / drawn;
  });

async function answer(page, part, choice, change) {
  const card = cardOf(page);
  await expect(card).toContainText(part.text);
  await card.getByRole('button', { name: part.choices[choice], exact: true }).click();
  // The goal must not be met before the change is made.
  await expect(card.getByRole('button', { name: 'Do it for me' })).toBeEnabled();
  await change(page, part);
  await expect(card).toContainText(part.explanation);
  await expect(card.locator('.lesson-measure')).toContainText('→');
  await expect(card).toContainText(choice === part.answer ? 'You predicted it.' : 'The answer:');
}

test('the whole course can be done by hand, shows each change, and leaves the user’s work as it was', async ({
  page,
}) => {
  test.setTimeout(500_000);
  await withoutWebGl(page);
  // Two moving pictures would differ whatever they showed.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openStudio(page);
  await setField(page, 'Scenario name', 'My own work');
  await page.getByRole('button', { name: 'Lessons' }).click();
  await page.getByRole('button', { name: 'Start with lesson 1' }).click();
  await expect(cardOf(page).getByRole('term')).toHaveText(['Pulse', 'Echo', 'Range']);
  for (const lesson of lessons) {
    for (const part of lesson.pages) {
      if (part.view.panel) await expect(page.getByRole('tab', { name: part.view.panel, selected: true })).toBeVisible();
      await answer(page, part, part.answer, followInstruction);
      await page.getByRole('button', { name: 'See before and after' }).click();
      await expect.poll(() => differenceShown(page), { message: part.ask }).toBeGreaterThan(0.15);
      await cardOf(page)
        .getByRole('button', { name: /^(Next|Finish)/ })
        .first()
        .click();
    }
  }
  await expect(page.getByLabel('Scenario name')).toHaveValue('My own work');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByLabel('Scenario name')).toHaveValue('Jinan to Laoling');
  await page.getByRole('button', { name: 'Library' }).click();
  await expect(page.getByRole('table', { name: 'Saved scenarios' }).locator('tbody tr')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Lessons' }).click();
  await expect(page.getByRole('img', { name: 'Done' })).toHaveCount(lessons.length);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a lesson’s link leads with the verdict, the globe and the text, and the answers can be saved', async ({
    page,
  }) => {
    const [{ pages }] = lessons;
    await withoutWebGl(page);
    const heldCard = new Promise((resolve) => void page.route('**/LessonCard*.js', resolve));
    await page.goto('./#lesson=range', { waitUntil: 'commit' });
    await expect(page.getByLabel('Scenario name')).toHaveValue(lessons[0].title);
    await expect(verdict(page)).toHaveText('Flyable');
    await expect(page.getByRole('tabpanel')).toHaveCount(0);
    await (await heldCard).continue();
    await page.unrouteAll();
    for (const first of [verdict(page), page.locator('.globe'), cardOf(page).getByText(pages[0].text)])
      await expect(first).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    const term = cardOf(page).locator('.term', { hasText: 'echo' }).first();
    await term.tap();
    await expect(page.getByRole('tooltip')).toContainText('scatters back to the radar');
    await term.tap();
    await expect(page.getByRole('tooltip')).toHaveCount(0);

    await cardOf(page).getByRole('button', { name: 'Show the One echo panel' }).tap();
    await expect(page.getByRole('img', { name: /^Pulses between/ })).toBeInViewport();

    await answer(page, pages[0], 0, doItForMe);
    await page.reload();
    await page.getByRole('button', { name: 'Lessons' }).tap();
    await page.getByLabel('Your name').fill('=Désk 7');
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save my answers' }).tap();
    const { data } = papa.parse(readFileSync(await (await saving).path(), 'utf8'), { header: true });
    expect(data).toMatchObject([
      {
        Student: "'=Désk 7",
        Prediction: '2 ms',
        'Predicted right': 'no',
        After: '8.15\u00a0ms',
        'Changed by hand': 'no',
      },
    ]);
    await page.getByRole('button', { name: 'Go on with lesson 1' }).tap();
    await expect(cardOf(page)).toContainText(pages[1].text);
  });
});

test('a teacher’s lesson opens from a file, is done by hand, and a faulty one is explained', async ({ page }) => {
  const { pages, ...model } = JSON.parse(readFileSync('src/studio/lessons/fixtures/lesson-1.json', 'utf8'));
  const open = (lesson) =>
    page
      .getByLabel('Open your own')
      .setInputFiles({ name: 'own.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(lesson)) });
  await withoutWebGl(page);
  await openStudio(page);
  await page.getByRole('button', { name: 'Lessons' }).click();
  await open({ ...model, pages: [{ ...pages[0], change: { 'radar.colour': 1 } }] });
  await expect(page.getByRole('alert')).toContainText('sets "radar.colour", which its scenario does not have');
  await open({ ...model, title: '<b>Mine</b>', pages: [pages[1]] });
  await expect(page.getByRole('heading', { name: '<b>Mine</b>' })).toBeVisible();
  await answer(page, pages[1], 1, () => page.getByLabel('Weighting').selectOption('Hamming'));
  await expect(cardOf(page).getByRole('button', { name: 'Save my answers' })).toBeEnabled();
  await page.getByRole('button', { name: 'Finish' }).click();
  await expect(verdict(page)).toHaveText('Flyable');

  await page.goto('./#lesson=aperture');
  await expect(page.getByLabel('Scenario name')).toHaveValue('Why an aperture sharpens');
  await page.getByRole('button', { name: 'Examples' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Faiyum/ })
    .click();
  await expect(page.getByRole('region', { name: 'Lesson' })).toHaveCount(0);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByLabel('Scenario name')).toHaveValue('Jinan to Laoling');
});
