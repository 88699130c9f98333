import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, meander, openStudio, setField, test, withoutWebGl } from './studio';

test('the studio exports its scenario, its tables, a report and a chart', async ({ page, context }, { outputDir }) => {
  const saved = async (choice) => {
    const [download] = await Promise.all([page.waitForEvent('download'), choice.click()]);
    await download.saveAs(`${outputDir}/${download.suggestedFilename()}`);
    return `${outputDir}/${download.suggestedFilename()}`;
  };
  const card = (name) => page.getByRole('dialog').getByRole('button', { name });
  await withoutWebGl(page);
  await openStudio(page);
  await setField(page, 'Scenario name', '<i>Line</i> 7');
  await page.getByRole('button', { name: 'Save the chart: Azimuth resolution' }).click();
  expect(
    readFileSync(await saved(page.getByRole('menuitem', { name: 'Save as image' })))
      .subarray(1, 4)
      .toString(),
  ).toBe('PNG');

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const link = meander('link', await saved(card(/^Scenario file/)), '--base', page.url()).trim();
  const tables = unzipSync(readFileSync(await saved(card(/^Command tables/))));
  const [acquisition] = JSON.parse(strFromU8(tables['plan.json'])).acquisitions;
  expect(strFromU8(tables[acquisition.segmentTable]).trim().split('\n')).toHaveLength(acquisition.prfSegments + 1);

  const report = await context.newPage();
  await report.setContent(readFileSync(await saved(card(/^Mission report/)), 'utf8'));
  await expect(report.getByRole('heading', { level: 1 })).toHaveText('<i>Line</i> 7');
  await expect(report.getByRole('link')).toHaveAttribute('href', link);
});
