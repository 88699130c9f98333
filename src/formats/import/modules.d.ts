/** The build of sql.js that asks nothing of Node, and so runs there as it does in a worker. */
declare module 'sql.js/dist/sql-wasm-browser.js' {
  export { default } from 'sql.js';
}
