import { test as base, expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';

export { expect };

/** Collects what no test should cause: console errors, uncaught errors, and requests to another host. */
export function watch(context) {
  const complaints = [];
  context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  context.on('weberror', (event) => complaints.push(event.error().message));
  context.on(
    'request',
    (request) => /^(https?:\/\/localhost[:/]|data:|blob:)/.test(request.url()) || complaints.push(request.url()),
  );
  return complaints;
}

/** Fails a test that leaves a complaint. One that expects some takes them out of `complaints`. */
export const test = base.extend({
  complaints: [
    async ({ context }, run) => {
      const complaints = watch(context);
      await run(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export const meander = (...args) =>
  execFileSync('node', ['bin/meander.js', ...args], { encoding: 'utf8', stdio: 'pipe' });

/** The fragment that opens an example or a scenario file, with any overrides. */
export const linkTo = (...args) => meander('link', ...args, '--base', './').trim();

export const verdict = (page) => page.getByRole('status', { name: 'Verdict' });
export const openStep = (page, name) =>
  page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name }).click();

/** The value beside a label in a list of figures. */
export const figure = (scope, label) =>
  scope
    .locator('.figures > div', {
      has: scope.page?.().getByText(label, { exact: true }) ?? scope.getByText(label, { exact: true }),
    })
    .locator('dd')
    .first();

export async function setField(page, label, value) {
  const field = page.getByRole('textbox', { name: label, exact: true });
  await field.fill(String(value));
  await field.press('Enter');
}

export const drop = (page, name, contents) =>
  page.evaluate(
    ([fileName, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName));
      document.body.dispatchEvent(new DragEvent('drop', { bubbles: true, cancelable: true, dataTransfer }));
    },
    [name, Buffer.from(contents).toString('base64')],
  );

/** Without WebGL there is no globe and no tile, which spares a test that needs neither most of its time. */
export const withoutWebGl = (target) =>
  target.addInitScript(() => {
    const original = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'getContext').value;
    HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
      return type.includes('webgl') ? null : original.call(this, type, ...rest);
    };
  });

/** By default looking down on the example, which needs fewer tiles than a first visit's view along it. */
export async function openStudio(page, link = './#step=target') {
  await page.goto(link);
  await expect(verdict(page)).not.toHaveText('Planning…');
}
