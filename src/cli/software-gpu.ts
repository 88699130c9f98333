import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { openBackend } from '../compute/open';
import { EXIT } from './command';

const DRIVER = 'vk_swiftshader_icd.json';
const FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/usr/lib/chromium-browser', '/opt/google/chrome'];

/** Asked before loading Dawn, which prints its own complaints where there is no driver. */
export const mayHaveGpu = (): boolean =>
  process.platform !== 'linux' || ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some(existsSync);

/**
 * Where there is no GPU but a Chromium is installed, runs this same command again on its software adapter, and returns
 * the exit status. A new process is needed because the loader reads its search path only at the start.
 */
export async function rerunOnSoftwareGpu(): Promise<number | undefined> {
  const {
    MEANDER_BROWSER: browser,
    LD_LIBRARY_PATH: libraries = '',
    XDG_RUNTIME_DIR: runtime = tmpdir(),
  } = process.env;
  const beside = browser && existsSync(browser) ? [dirname(realpathSync(browser))] : [];
  const folder = [...beside, ...FOLDERS].find((candidate) => existsSync(join(candidate, DRIVER)));
  if (!folder || (libraries.includes(folder) && process.env.VK_ICD_FILENAMES)) return undefined;
  const gpu = mayHaveGpu() ? await openBackend('webgpu').catch(() => undefined) : undefined;
  gpu?.dispose();
  if (gpu) return undefined;
  console.error(`There is no GPU, so WebGPU runs on the software adapter in ${folder}.`);
  const settings = {
    VK_ICD_FILENAMES: join(folder, DRIVER),
    LD_LIBRARY_PATH: [folder, libraries].filter(Boolean).join(delimiter),
    XDG_RUNTIME_DIR: runtime,
  };
  return (
    spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit', env: { ...process.env, ...settings } })
      .status ?? EXIT.fault
  );
}
