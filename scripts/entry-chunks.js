/**
 * Keeps shared code out of entry chunks, and fails the build if a chunk imports an entry all the same.
 * WebKit evaluates a worker's entry again when a lazy chunk imports it, so that every message is answered twice.
 */
export function unimportedEntries() {
  return {
    name: 'unimported-entries',
    apply: 'build',
    // Vite ignores this option in a worker's settings.
    options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
    generateBundle(_, bundle) {
      for (const { fileName, imports = [], dynamicImports = [] } of Object.values(bundle)) {
        const entry = [...imports, ...dynamicImports].find((name) => bundle[name]?.isEntry);
        if (entry) this.error(`${fileName} imports the entry ${entry}. Move what they share into a module of its own.`);
      }
    },
  };
}
