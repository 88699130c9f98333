function packedCopy(numbers: readonly number[]): number[] {
  const copy: number[] = [];
  for (let i = 0; i < numbers.length; i++) copy.push(numbers[i]);
  return copy;
}

/**
 * The same value, changed in place, with its arrays of numbers made anew. Those that V8 copies from another thread hold
 * boxed numbers. Once the vector code has met such an array it boxes its own too, and stays half as fast.
 */
export function repacked<Value>(value: Value, seen = new Set<object>()): Value {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number'))
    return packedCopy(value) as Value;
  if (seen.has(value)) return value;
  seen.add(value);
  const parts = value instanceof Map ? [] : Object.entries(value);
  if (value instanceof Map) for (const item of value.values()) repacked(item, seen);
  for (const [key, part] of parts) if (typeof part === 'object') Reflect.set(value, key, repacked(part, seen));
  return value;
}
