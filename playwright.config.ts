import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/browser';

const port = process.env.MEANDER_TEST_PORT ?? '4199';
const WITHOUT_GLOBE = /(accessibility|export|import|install|lessons|lock|never-lost|platforms|pulses)\.spec/;

export default defineConfig({
  testDir: 'e2e',
  // Without a GPU, one globe keeps two cores busy. The tests that draw none, and mostly wait, run beside those that do.
  workers: 2,
  projects: [
    { name: 'globe', testIgnore: WITHOUT_GLOBE, workers: 1 },
    { name: 'page', testMatch: WITHOUT_GLOBE, workers: 1 },
  ],
  timeout: 240_000,
  expect: { timeout: 90_000 },
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 90_000,
    serviceWorkers: 'block',
    launchOptions: launchOptions({ webgpu: true }),
  },
  webServer: {
    command: `node bin/meander.js serve --port ${port}`,
    url: `http://localhost:${port}/`,
    timeout: 240_000,
  },
});
