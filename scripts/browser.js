import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { run } from './project.js';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function onPath() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

function fromDebian() {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return undefined;
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], options);
  return onPath();
}

async function fromPlaywright() {
  const { chromium } = await import('@playwright/test');
  if (!existsSync(chromium.executablePath())) run('npx', ['playwright', 'install', 'chromium']);
  return chromium.executablePath();
}

/** Chromium's software Vulkan driver, on which the shader tests run where there is no GPU. */
function softwareDriver(browser) {
  const folders = [dirname(realpathSync(browser)), '/usr/lib/chromium'];
  return folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
}

/** Finds or installs a browser, and returns the settings that point the tests at it. */
export async function browserSettings() {
  const browser = process.env.MEANDER_BROWSER ?? onPath() ?? fromDebian() ?? (await fromPlaywright());
  if (!existsSync(browser)) throw new Error(`There is no browser at ${browser}. Set MEANDER_BROWSER to a Chromium.`);
  const driver = process.env.VK_ICD_FILENAMES ?? softwareDriver(browser);
  return {
    MEANDER_BROWSER: browser,
    XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir(),
    // The Vulkan loader, too, may exist only beside the browser.
    ...(driver && {
      VK_ICD_FILENAMES: driver,
      LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, dirname(driver)].filter(Boolean).join(delimiter),
    }),
  };
}
