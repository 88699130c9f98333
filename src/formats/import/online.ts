import { InputError } from '../../math/errors';

const PATIENCE_S = 20;
const MAX_REPLY_BYTES = 20e6;

/** The service refuses this address for now, whatever it asks. */
export class ServiceLimit extends InputError {}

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

/** One request, never repeated, as the services ask. Nothing, if the service has no such thing. */
export async function fetchBytes(url: string, service: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const response = await fetch(url, {
      signal: AbortSignal.timeout(1000 * PATIENCE_S),
      referrerPolicy: 'no-referrer',
    });
    if (response.ok) return await bodyOf(response, service);
    await response.body?.cancel();
    const { status } = response;
    if (status === 404) return undefined;
    const ending = `(HTTP ${status}). Try again later, or import a file.`;
    if (![403, 429, 503].includes(status)) throw new InputError(`${service} failed ${ending}`);
    throw new ServiceLimit(`${service} is busy, or is limiting requests from your address ${ending}`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isLate = error instanceof Error && error.name === 'TimeoutError';
    throw new InputError(
      `${service} ${isLate ? `did not answer within ${PATIENCE_S} s` : 'cannot be reached'}. Check your connection, or import a file.`,
    );
  }
}
