import { vi } from 'vitest';
import { main } from '../cli/main';
import { linkToScenario } from '../scenario/link';

/** Runs a command in this process, and gathers what it prints. */
export async function meander(...args) {
  const said = { out: '', err: '' };
  vi.spyOn(console, 'log').mockImplementation((text) => (said.out += `${text}\n`));
  vi.spyOn(console, 'error').mockImplementation((text) => (said.err += `${text}\n`));
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((said.out += String(text))));
  const status = await main(args);
  vi.restoreAllMocks();
  return { status, ...said };
}

/** The scenario that some arguments of the command line make. */
export async function scenarioFrom(...args) {
  const { status, out, err } = await meander('link', ...args);
  if (status !== 0) throw new Error(err);
  return linkToScenario(out.trim());
}
