import { readdirSync, readFileSync } from 'node:fs';
import { expect, openStudio, setField, test, verdict, withoutWebGl } from './studio';

const folder = 'src/studio/lessons/content';
const lessons = readdirSync(folder).map((file) => ({
  id: file.slice(3, -5),
  ...JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')),
}));

async function answer(page, part, choice, change) {
  const card = page.getByRole('region', { name: 'Lesson' });
  const measure = card.locator('.lesson-measure');
  await expect(card).toContainText(part.text);
  await expect(measure).not.toContainText('…');
  await card.getByRole('button', { name: part.choices[choice], exact: true }).click();
  // The goal must not be met before the change is made.
  await expect(card.getByRole('button', { name: 'Do it for me' })).toBeEnabled();
  await change(card);
  await expect(card).toContainText(part.explanation);
  await expect(measure).toContainText('→');
  await expect(card).toContainText(choice === part.answer ? 'You predicted it.' : 'The answer:');
  await card.getByRole('button', { name: /^(Next|Finish)$/ }).click();
}

test('every lesson can be finished from its link, and leaves the user’s work as it was', async ({ page }) => {
  test.setTimeout(400_000);
  await withoutWebGl(page);
  await openStudio(page);
  await setField(page, 'Scenario name', 'My own work');
  for (const lesson of lessons) {
    await page.goto(`./#lesson=${lesson.id}`);
    for (const part of lesson.pages) {
      if (part.view.panel) await expect(page.getByRole('tab', { name: part.view.panel, selected: true })).toBeVisible();
      await answer(page, part, part.answer, (card) => card.getByRole('button', { name: 'Do it for me' }).click());
    }
    await expect(page.getByLabel('Scenario name')).toHaveValue('My own work');
  }
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByLabel('Scenario name')).toHaveValue('Jinan to Laoling');
  await page.getByRole('button', { name: 'Library' }).click();
  await expect(page.getByRole('table', { name: 'Saved scenarios' }).locator('tbody tr')).toHaveCount(1);
});

test('a teacher’s lesson opens from a file, is done by hand, and a faulty one is explained', async ({ page }) => {
  const [{ pages, ...model }] = lessons;
  const open = (lesson) =>
    page
      .getByLabel('Open your own')
      .setInputFiles({ name: 'own.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(lesson)) });
  await openStudio(page);
  await page.getByRole('button', { name: 'Lessons' }).click();
  await open({ ...model, pages: [{ ...pages[0], change: { 'radar.colour': 1 } }] });
  await expect(page.getByRole('alert')).toContainText('sets "radar.colour", which its scenario does not have');
  await open({ ...model, title: '<b>Mine</b>', pages: [pages[0]] });
  await expect(page.getByRole('heading', { name: '<b>Mine</b>' })).toBeVisible();
  await answer(page, pages[0], 0, () => setField(page, 'Azimuth resolution', '0,6'));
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
