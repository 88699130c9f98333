import { InputError } from '../../math/errors';

const PATIENCE_S = 20;
const MAX_REPLY_BYTES = 20e6;

/** The service refuses this address for now, whatever it asks. */
export class ServiceLimit extends InputError {
  /** `seconds` is how long it asked to be left alone, if it said. */
  constructor(
    message: string,
    readonly seconds?: number,
  ) {
    super(message);
  }
}

/** No answer came: the wait ran out, or else the connection failed. */
export class ServiceSilence extends InputError {
  constructor(
    message: string,
    readonly isLate: boolean,
  ) {
    super(message);
  }
}

export interface Reply {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly headers: Headers;
}

function secondsToWait(headers: Headers): number | undefined {
  const wait = headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(wait) ? Number(wait) : (Date.parse(wait) - Date.now()) / 1000;
  return seconds > 0 ? seconds : undefined;
}

async function bodyOf(response: Response, service: string): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  for (let [part, size] = [await reader?.read(), 0]; part?.value; part = await reader?.read()) {
    chunks.push(part.value);
    if ((size += part.value.length) <= MAX_REPLY_BYTES) continue;
    await reader?.cancel();
    throw new InputError(`${service} sent more than ${MAX_REPLY_BYTES / 1e6} MB. Ask for less.`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** One request, never repeated, as the services ask. Nothing, if the service has no such thing. `otherwise` ends the advice. */
export async function fetchReply(url: string, service: string, otherwise = ''): Promise<Reply | undefined> {
  try {
    const response = await fetch(url, {
      signal: AbortSignal.timeout(1000 * PATIENCE_S),
      referrerPolicy: 'no-referrer',
    });
    if (response.ok) return { bytes: await bodyOf(response, service), headers: response.headers };
    await response.body?.cancel();
    const { status } = response;
    if (status === 404) return undefined;
    const ending = `(HTTP ${status}). Try again later${otherwise}.`;
    if (![403, 429, 503].includes(status)) throw new InputError(`${service} failed ${ending}`);
    throw new ServiceLimit(
      `${service} is busy, or is limiting requests from your address ${ending}`,
      secondsToWait(response.headers),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isLate = error instanceof Error && error.name === 'TimeoutError';
    throw new ServiceSilence(
      `${service} ${isLate ? `did not answer within ${PATIENCE_S} s` : 'cannot be reached'}. Check your connection${otherwise}.`,
      isLate,
    );
  }
}

export const fetchBytes = async (url: string, service: string): Promise<Uint8Array<ArrayBuffer> | undefined> =>
  (await fetchReply(url, service, ', or import a file'))?.bytes;
