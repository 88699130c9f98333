import type { BackendChoice } from '../compute/open';
import type { SimulationJob } from '../imagery/job';
import { nameOf, type TileKey } from '../imagery/pyramid';
import type { Subject } from '../imagery/raster';
import { fingerprintOf } from './fingerprint';
import { imageInputsOf } from './imaging-inputs';
import type { FinishedTile, TileShelf } from './stored-tiles';

export interface TileOrder {
  readonly key: TileKey;
  readonly subject: Subject;
  /** The time up to which pulses have arrived, while a pass is playing. */
  readonly until?: number;
  /** As the user chose it. Whoever asks for a backend by name gets that backend's own pixels. */
  readonly backend: BackendChoice;
}

/** A map can change at its address, so what was drawn from it serves only for the day. */
const today = () => new Date().toISOString().slice(0, 10);

/** Gives a tile from the shelf where it can, and shelves those that would come out the same again. */
export class TileKeeper {
  private readonly fingerprints = new WeakMap<SimulationJob, Promise<string>>();
  private readonly withFailedMap = new WeakSet<SimulationJob>();

  /** `codeVersion` changes with any of the code that makes a tile. */
  constructor(
    private readonly shelf: TileShelf,
    private readonly codeVersion: string,
  ) {}

  async tile<Made extends FinishedTile>(
    job: SimulationJob,
    order: TileOrder,
    make: () => Promise<Made>,
  ): Promise<Made | FinishedTile> {
    // A playing pass makes each tile a hundred times over, and would push all else off the shelf.
    if (order.until !== undefined) return make();
    const name = await this.nameFor(job, order);
    const stored = await this.shelf.read(name);
    if (stored) return stored;
    const made = await make();
    const { sigmaZero, mapUse } = made;
    if (mapUse?.failure) this.withFailedMap.add(job);
    if (!this.withFailedMap.has(job)) void this.shelf.write(name, { sigmaZero, mapUse });
    return made;
  }

  private async nameFor(job: SimulationJob, { key, subject, backend }: TileOrder): Promise<string> {
    let fingerprint = this.fingerprints.get(job);
    if (!fingerprint) {
      const inputs = imageInputsOf(job);
      fingerprint = fingerprintOf([this.codeVersion, inputs, inputs.map && today()]);
      this.fingerprints.set(job, fingerprint);
    }
    return [await fingerprint, backend, subject, nameOf(key)].join(' ');
  }
}
