import { DIRECT_STRIP, SUBAPERTURE_BLOCK } from '../../bench/imaging';
import { imagingWorker } from '../image/threads';
import { formatNumber, formatQuantity } from '../ui/format';
import { Table } from '../ui/layout';
import { Trials } from './Trials';

const worker = imagingWorker();

async function measure(backend: 'wasm' | 'webgpu'): Promise<string[][]> {
  const { description, results } = await worker.benchmark(backend, [DIRECT_STRIP, SUBAPERTURE_BLOCK]);
  return results.map(({ name, seconds, updatesPerSecond = NaN, errorDb = NaN }) => [
    `${description}: ${name}`,
    formatQuantity(1000 * seconds, 'ms'),
    formatNumber(updatesPerSecond / 1e9),
    formatQuantity(errorDb, 'dB'),
  ]);
}

export const Benchmark = () => (
  <Trials
    title="This machine"
    note="The same blocks of the LJ2-01 swath on one CPU core and on your GPU, with the error against float64. An update is one pulse added to one pixel."
    action="Run the benchmark"
    trials={[() => measure('wasm'), () => measure('webgpu')]}
    show={(rows) => <Table label="This machine" header={['Work', 'Time', '10⁹ updates/s', 'Error']} rows={rows} />}
  />
);
