/** The build of sql.js that asks nothing of Node, and so runs there as it does in a worker. */
declare module 'sql.js/dist/sql-wasm-browser.js' {
  export { default } from 'sql.js';
}

declare module 'lerc' {
  type Decoded = { pixels: ArrayBufferView[]; mask?: Uint8Array | null };
  const lerc: { decode: (blob: ArrayBufferLike, options: object) => Decoded };
  export default lerc;
}
