const sources: string[] = [];

/** Joins pieces of WGSL into a shader with an entry point `main`, and lists it so that it can be compiled ahead of need. */
export function shader(...pieces: string[]): string {
  const code = pieces.join('\n');
  sources.push(code);
  return code;
}

export const allShaders = (): readonly string[] => sources;

/** For shaders of 64 invocations that read their index as `id.x + id.y * 64 * groups.x`. */
export function workgroupsFor(invocations: number): [number, number] {
  const groups = Math.ceil(invocations / 64);
  const layers = Math.ceil(groups / 32_768);
  return [Math.ceil(groups / layers), layers];
}
