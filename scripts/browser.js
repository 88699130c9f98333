import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { findOrInstall } from './programs.js';
import { run } from './project.js';

const chromiumNames = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const firefoxNames = ['firefox-esr', 'firefox'];

async function fromPlaywright() {
  const { chromium } = await import('@playwright/test');
  if (!existsSync(chromium.executablePath())) run('npx', ['playwright', 'install', 'chromium']);
  return chromium.executablePath();
}

/** Finds or installs a browser, and returns the settings that point the tests at it. */
export async function browserSettings() {
  const browser =
    process.env.MEANDER_BROWSER ??
    findOrInstall(chromiumNames, ['chromium', 'fonts-dejavu-core']) ??
    (await fromPlaywright());
  if (!existsSync(browser)) throw new Error(`There is no browser at ${browser}. Set MEANDER_BROWSER to a Chromium.`);
  return { MEANDER_BROWSER: browser, XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir() };
}

/** The same for Firefox. On Linux it has WebGL only with an X display, even when headless, so it gets a virtual one. */
export function firefoxSettings() {
  const firefox = process.env.MEANDER_FIREFOX ?? findOrInstall(firefoxNames, ['firefox-esr']);
  const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY;
  const xvfb = needsDisplay ? findOrInstall(['Xvfb'], ['xvfb', 'libgl1-mesa-dri', 'libegl1', 'libpci3']) : undefined;
  if (firefox && (xvfb || !needsDisplay)) return { MEANDER_FIREFOX: firefox, MEANDER_XVFB: xvfb };
  const lack = firefox ? 'Firefox needs a display or Xvfb' : 'There is no Firefox on PATH or in MEANDER_FIREFOX';
  if (process.env.CI) throw new Error(`${lack}.`);
  console.error(`${lack}, so its test is skipped.`);
  return { MEANDER_FIREFOX: undefined };
}

/**
 * Settings for Chromium's software Vulkan driver, on which the shader tests run where there is no GPU.
 * Keep them from Firefox: it would load Chromium's libEGL, and lose WebGL.
 */
export function shaderSettings(browser) {
  const folders = [dirname(realpathSync(browser)), '/usr/lib/chromium'];
  const driver =
    process.env.VK_ICD_FILENAMES ??
    folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
  if (!driver) return {};
  return {
    VK_ICD_FILENAMES: driver,
    // The Vulkan loader, too, may exist only beside the browser.
    LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, dirname(driver)].filter(Boolean).join(delimiter),
  };
}
