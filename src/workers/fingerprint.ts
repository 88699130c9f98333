const hex = (digest: ArrayBuffer) =>
  Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');

const digestOf = async (bytes: ArrayBufferView) => hex(await crypto.subtle.digest('SHA-256', bytes as BufferSource));

const byKey = <Entry extends readonly [unknown, unknown]>(entries: Entry[]) =>
  entries.sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));

/** A SHA-256 of plain data, typed arrays and maps included. The order of keys does not count. */
export async function fingerprintOf(data: unknown): Promise<string> {
  const arrays: ArrayBufferView[] = [];
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    if (ArrayBuffer.isView(value)) return { [value.constructor.name]: arrays.push(value) };
    return value instanceof Map ? byKey([...value]) : Object.fromEntries(byKey(Object.entries(value)));
  });
  const digests = await Promise.all(arrays.map(digestOf));
  return digestOf(new TextEncoder().encode([text, ...digests].join()));
}
