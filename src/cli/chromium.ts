import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { InputError } from '../math/errors';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const INSTALLED = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The one that `MEANDER_BROWSER` names, or else one on the path or in its usual place. */
export function findChromium(): string | undefined {
  const { MEANDER_BROWSER: named, PATH = '' } = process.env;
  if (named && !existsSync(named)) throw new InputError(`MEANDER_BROWSER names ${named}, which does not exist.`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return named || [...onPath, ...INSTALLED].find((path) => existsSync(path));
}

/** A blank page, spoken to in the DevTools protocol. */
export interface Page {
  send<Result>(method: string, params?: object): Promise<Result>;
  /** Each of the protocol's events, under its own name. */
  readonly events: EventEmitter;
}

interface Message {
  readonly id?: number;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
  readonly method?: string;
  readonly params?: unknown;
}

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--no-first-run',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-extensions',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost',
  // Chromium refuses to start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Runs `work` in a headless Chromium that can reach nothing but this machine, and closes it. `profile` is a folder. */
export async function inChromium<T>(program: string, profile: string, work: (page: Page) => Promise<T>): Promise<T> {
  const child = spawn(program, [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const commands = child.stdio[3] as Writable;
  const replies = child.stdio[4] as Readable;
  const ended = new Promise<void>((resolve) => child.once('exit', resolve).once('error', resolve));
  const lost = ended.then(() => Promise.reject(new InputError(`${program} stopped, or is no Chromium.`)));
  // A broken pipe is reported as the browser's end.
  for (const pipe of [commands, replies]) pipe.on('error', () => undefined);

  const events = new EventEmitter();
  let unfinished = '';
  replies.setEncoding('utf8').on('data', (text: string) => {
    const texts = (unfinished + text).split('\0');
    unfinished = texts.pop() ?? '';
    for (const message of texts.map((each) => JSON.parse(each) as Message))
      events.emit(message.method ?? `reply ${message.id}`, message.params ?? message);
  });
  let count = 0;
  const send = <Result>(method: string, params = {}, sessionId?: string) =>
    new Promise<Result>((resolve, reject) => {
      events.once(`reply ${++count}`, ({ result, error }: Message) =>
        error ? reject(new Error(`${method}: ${error.message}`)) : resolve(result as Result),
      );
      commands.write(`${JSON.stringify({ id: count, method, params, sessionId })}\0`);
    });

  const inPage = async () => {
    const target = await send<object>('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', { ...target, flatten: true });
    return work({ events, send: (method, params) => send(method, params, sessionId) });
  };
  try {
    return await Promise.race([lost, inPage()]);
  } finally {
    const force = setTimeout(() => child.kill('SIGKILL'), 10_000);
    send('Browser.close').catch(() => undefined);
    await ended;
    clearTimeout(force);
  }
}
