import { cpus, loadavg } from 'node:os';
import { hostShareName } from '../bench/host-share';
import { importWorkload } from '../bench/import';
import { benchJob, benchTile, DIRECT_BLOCK, DIRECT_STRIP, SUBAPERTURE_BLOCK, TILE } from '../bench/imaging';
import { STREAMING_SUBAPERTURE } from '../bench/modes';
import { DECK, LARGE_DECK } from '../bench/planning';
import { runBenchmarks } from '../bench/run';
import type { BenchResult } from '../bench/workload';
import { workloads } from '../bench/workloads';
import { TILE_SIZE, TilePyramid, tileRaster } from '../imagery/pyramid';
import { InputError, isInputError } from '../math/errors';
import { maxOf, sum, tabulate } from '../math/scalar';
import { STUDIO_DRAGS, studioDrags } from './bench-drag';
import { IMAGE_COMMANDS, ofOther, programIn, timeImageCommand, timeOthersTile } from './bench-release';
import { STUDIO_VISITS, studioVisits } from './bench-studio';
import { EXIT, type Command } from './command';
import { withPool } from './imaging-pool';
import { planningThreadWorkloads } from './planning-bench';
import { rerunOnSoftwareGpu } from './software-gpu';
import { alignColumns } from './table';

const BACKENDS = ['reference', 'wasm', 'webgpu'] as const;
const TWO_WORKERS = `${DIRECT_STRIP}, two workers`;
const TWO_STREAMS = `${STREAMING_SUBAPERTURE}, throughput of two workers`;
const OVERVIEW = 'whole-swath overview, two workers';
const SMALL_AREA = '4 full-resolution tiles';
const LARGE_AREA = '40 full-resolution tiles';

const secondsSince = (start: number) => (performance.now() - start) / 1000;

/** One workload on two threads at once. */
const sideBySide = (name: string) =>
  withPool('wasm', 2, async ({ workers }) => {
    const both = () => Promise.all(workers.map(async (worker) => (await worker.benchmark('wasm', [name])).results[0]));
    // The first round plans and compiles, so that in the second the two run side by side.
    await both();
    return both();
  });

/** Work that takes whole threads. Each gets fresh ones. */
const threadWorkloads: Record<string, () => Promise<BenchResult[]>> = {
  async [TWO_WORKERS]() {
    const results = await sideBySide(DIRECT_STRIP);
    const seconds = maxOf(results.map((each) => each.seconds));
    const updates = sum(results.map((each) => each.seconds * (each.updatesPerSecond ?? 0)));
    return [{ ...results[0], name: TWO_WORKERS, seconds, updatesPerSecond: updates / seconds }];
  },

  async [TWO_STREAMS]() {
    const results = await sideBySide(STREAMING_SUBAPERTURE);
    return [{ ...results[0], name: TWO_STREAMS, seconds: 1 / sum(results.map((each) => 1 / each.seconds)) }];
  },

  [OVERVIEW]() {
    const job = benchJob();
    const start = performance.now();
    return withPool('wasm', 2, async (pool) => {
      await pool.warm(job);
      const outlines = await pool.run(job, (worker, ticket) => worker.outlines(ticket));
      const pyramid = new TilePyramid(outlines, (key) =>
        pool.run(job, (worker, ticket) => worker.raster(ticket, tileRaster(key))),
      );
      await Promise.all([0, 1].map((x) => pyramid.tile({ level: 0, x, y: 0 })));
      return [
        {
          name: OVERVIEW,
          backend: 'wasm',
          seconds: secondsSince(start),
          note: 'from the plan, starting the threads included',
        },
      ];
    });
  },

  [STUDIO_VISITS]: studioVisits,
  [STUDIO_DRAGS]: studioDrags,

  [LARGE_AREA]: () =>
    withPool('wasm', 1, async (pool) => {
      const job = benchJob();
      const first = benchTile();
      const side = TILE_SIZE * first.latStepDeg;
      const measure = async (name: string, rows: number) => {
        const start = performance.now();
        let peak = 0;
        for (const k of tabulate(4 * rows, (i) => i)) {
          const raster = {
            ...first,
            westDeg: first.westDeg + (2 + (k % 4)) * side,
            northDeg: first.northDeg + Math.floor(k / 4) * side,
          };
          await pool.run(job, (worker, ticket) => worker.raster(ticket, raster));
          peak = Math.max(peak, process.memoryUsage.rss());
        }
        return {
          name,
          backend: 'wasm',
          seconds: secondsSince(start),
          note: `peak memory ${Math.round(peak / 1e6)} MB`,
        };
      };
      await measure('warming up', 2);
      // The short run is made before the long one and after it, so that a drift in the machine's speed cancels.
      const before = await measure(SMALL_AREA, 1);
      const large = await measure(LARGE_AREA, 10);
      const after = await measure(SMALL_AREA, 1);
      return [{ ...before, seconds: (before.seconds + after.seconds) / 2 }, large];
    }),
};

function ratiosOf(results: readonly BenchResult[]): string[][] {
  const seconds = (name: string, backend: string) =>
    results.find((each) => each.name === name && each.backend === backend)?.seconds ?? NaN;
  const ratios: [string, number][] = [
    ['WebAssembly SIMD against scalar JavaScript', seconds(DIRECT_STRIP, 'reference') / seconds(DIRECT_STRIP, 'wasm')],
    ['Two workers against one', (2 * seconds(DIRECT_STRIP, 'wasm')) / seconds(TWO_WORKERS, 'wasm')],
    ...BACKENDS.map((backend): [string, number] => [
      `Subaperture against direct, ${backend}`,
      seconds(DIRECT_BLOCK, backend) / seconds(SUBAPERTURE_BLOCK, backend),
    ]),
    ...[...IMAGE_COMMANDS, TILE].map((name): [string, number] => [
      `Speed against the other release: ${name}`,
      seconds(ofOther(name), 'wasm') / seconds(name, 'wasm'),
    ]),
    [
      "The other release's tile against the host's share of one",
      seconds(ofOther(TILE), 'wasm') / seconds(hostShareName('lj2-01'), 'wasm'),
    ],
    ['Time for ten times the requests', seconds(LARGE_DECK, 'reference') / seconds(DECK, 'reference')],
    ['Time for ten times the area', seconds(LARGE_AREA, 'wasm') / seconds(SMALL_AREA, 'wasm')],
  ];
  return ratios.filter(([, ratio]) => ratio > 0).map(([name, ratio]) => [name, `${ratio.toFixed(1)} times`]);
}

function tableOf(results: readonly BenchResult[]): string {
  const rows = results.map(({ name, backend, seconds, updatesPerSecond, errorDb, note }) => [
    name,
    backend,
    seconds.toPrecision(3),
    updatesPerSecond?.toExponential(2) ?? '',
    errorDb === undefined ? '' : `${errorDb.toFixed(1)} dB`,
    note ?? '',
  ]);
  const tables = [[['Workload', 'Backend', 'Seconds', 'Updates/s', 'Error', ''], ...rows], ratiosOf(results)];
  return tables
    .filter((table) => table.length > 0)
    .map(alignColumns)
    .join('\n\n');
}

export const benchCommand: Command = {
  operands: [],
  summary: 'Run the benchmarks',
  flags: {
    json: { help: 'Print a JSON list' },
    backend: { value: BACKENDS.join('|'), help: 'Only this backend' },
    only: { value: 'TEXT', help: 'Only the workloads whose names hold this text' },
    against: { value: 'FOLDER', help: 'A checkout of another release, whose imaging is timed in the same run' },
  },
  async run(args) {
    const chosen = args.choice('backend', BACKENDS);
    const text = args.text('only') ?? '';
    const everyName = [
      ...[...workloads, importWorkload].map(({ name }) => name),
      ...Object.keys({ ...planningThreadWorkloads, ...threadWorkloads }),
      ...IMAGE_COMMANDS,
    ];
    if (!everyName.some((name) => name.includes(text)))
      throw new InputError(`No workload's name holds "${text}". They are: ${everyName.join('; ')}.`);
    const rerun = (chosen ?? 'webgpu') === 'webgpu' ? await rerunOnSoftwareGpu() : undefined;
    if (rerun !== undefined) return rerun;

    const against = args.text('against');
    const other = against === undefined ? undefined : programIn(against);
    const say = args.has('json') ? console.error : console.log;
    const machine = `${cpus()[0]?.model ?? 'Unknown CPU'}, ${cpus().length} cores, Node ${process.versions.node}`;
    say(`${machine}, load ${loadavg()[0].toFixed(1)}`);
    const results: (BenchResult & { adapter?: string })[] = [];
    for (const backend of chosen ? [chosen] : BACKENDS) {
      try {
        const run = await runBenchmarks(
          backend,
          everyName.filter((name) => name.includes(text)),
        );
        say(`${backend}: ${run.description}`);
        results.push(...run.results.map((result) => ({ ...result, adapter: run.description })));
      } catch (error) {
        if (chosen || !isInputError(error)) throw error;
        say(`${backend}: not available`);
      }
      if (backend === 'reference' && importWorkload.name.includes(text)) results.push(await importWorkload.run());
      for (const [name, run] of Object.entries(planningThreadWorkloads)) {
        if (backend === 'reference' && name.includes(text)) results.push(...(await run()));
      }
      for (const [name, run] of Object.entries(threadWorkloads)) {
        if (backend === 'wasm' && name.includes(text)) results.push(...(await run()));
      }
      if (backend !== 'wasm') continue;
      for (const name of IMAGE_COMMANDS) if (name.includes(text)) results.push(...timeImageCommand(name, other));
      if (other && TILE.includes(text)) results.push(...timeOthersTile(other));
    }
    console.log(
      args.has('json')
        ? JSON.stringify(
            results.map((result) => ({ ...result, machine })),
            undefined,
            2,
          )
        : `\n${tableOf(results)}`,
    );
    return EXIT.done;
  },
};
