import { test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { launch } from 'puppeteer-core';

/** Playwright drives only its own build of Firefox, so Puppeteer drives the released one, and `tab` is its page. */
export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  display: async ({}, run) => {
    if (!process.env.MEANDER_XVFB) return run(process.env.DISPLAY);
    const server = spawn(process.env.MEANDER_XVFB, ['-displayfd', '1', '-nolisten', 'tcp', '-noreset']);
    const [number] = await once(server.stdout, 'data');
    await run(`:${parseInt(number)}`);
    server.kill();
  },

  tab: async ({ display, viewport, actionTimeout }, run, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    const browser = await launch({
      browser: 'firefox',
      executablePath: process.env.MEANDER_FIREFOX,
      env: { ...process.env, DISPLAY: display },
      defaultViewport: viewport,
      timeout: actionTimeout,
      extraPrefsFirefox: {
        // It can then reach nothing but localhost.
        'network.dns.disabled': true,
        'webgl.force-enabled': true,
        'browser.download.folderList': 2,
        'browser.download.dir': outputDir,
      },
    });
    const [tab, complaints] = [await browser.newPage(), []];
    tab.setDefaultTimeout(actionTimeout);
    tab.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    tab.on('pageerror', (error) => complaints.push(error.message));
    await run(tab);
    await browser.close();
    expect(complaints).toEqual([]);
  },
});
