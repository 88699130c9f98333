import { base64ToBytes } from '../../math/base64';

/** A sum of columns, each times its factor, that may be at most `most`. */
export interface Row {
  readonly terms: readonly (readonly [column: number, factor: number])[];
  readonly most: number;
}

/** Each column lies between 0 and its `most`, and adds its `worth` for each unit. */
export interface Programme {
  readonly columns: readonly { readonly worth: number; readonly most: number; readonly isWhole?: boolean }[];
  readonly rows: readonly Row[];
}

/** Returns the values of the greatest worth that it found, and a worth that no values can exceed. */
export type Solver = (programme: Programme) => { values: ArrayLike<number>; bound: number };

/** A count of nodes ends a hard search at the same place on every machine, which a time would not. */
const OPTIONS = { output_flag: false, mip_rel_gap: 1e-5, mip_max_nodes: 200 };
/** In a large choice the last fraction of a per cent takes most of the time. */
const LARGE = { columns: 400, options: { mip_rel_gap: 2e-3 } };

/** HiGHS, in WebAssembly. It is a few megabytes, so it is loaded only when requests compete. */
export async function loadSolver(): Promise<Solver> {
  const [{ default: loadHighs }, { default: base64 }] = await Promise.all([
    import('highs'),
    import('virtual:highs-binary'),
  ]);
  const module = await WebAssembly.compile(base64ToBytes(base64));
  // This build ignores the documented `wasmBinary`, but has Emscripten's own hook.
  const settings = {
    print: () => {},
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) =>
      void WebAssembly.instantiate(module, imports).then(receive),
  };
  const highs = await loadHighs(settings);
  return ({ columns, rows }) => {
    if (columns.length === 0) return { values: [], bound: 0 };
    const { variableType, objectiveSense } = highs.constants;
    const terms = rows.flatMap((row) => row.terms);
    const starts = [0];
    for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.length);
    const model = highs.createModel({
      numCols: columns.length,
      numRows: rows.length,
      sense: objectiveSense.maximize,
      colCost: columns.map(({ worth }) => worth),
      colLower: columns.map(() => 0),
      colUpper: columns.map(({ most }) => most),
      rowLower: rows.map(() => -highs.infinity),
      rowUpper: rows.map(({ most }) => most),
      integrality: columns.map(({ isWhole }) => (isWhole ? variableType.integer : variableType.continuous)),
      matrix: {
        format: 'csr',
        numRows: rows.length,
        numCols: columns.length,
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, factor]) => factor),
      },
    });
    try {
      model.options.set({ ...OPTIONS, ...(columns.length > LARGE.columns && LARGE.options) });
      model.run();
      return { values: model.getSolution().colValue, bound: Number(model.info.get('mip_dual_bound')) };
    } finally {
      model.dispose();
    }
  };
}
