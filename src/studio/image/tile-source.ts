import { Cartesian3, type Camera } from 'cesium';
import type { SwathOutline } from '../../imagery/outline';
import { ancestorOf, nameOf, TilePyramid, tileRaster, type TileKey } from '../../imagery/pyramid';
import { ballAround } from '../../imagery/pixel-grid';
import type { Subject } from '../../imagery/raster';
import type { ImagingJob } from '../../workers/imaging-job';
import { isCancellation } from '../../workers/imaging-pool';
import { toCartesian } from '../globe/context';
import type { PictureInView } from '../globe/quadtree';
import { explanationOf } from '../state/notices';
import { noteTile, setImage, useImage } from './image-store';
import { tilesFor, type Meanwhile, type WantedTile } from './tile-order';
import { pool } from './workers';

/** The round of an overview tile that has left the view. It is still made, since every coarser level needs it. */
const LAST_ROUND = 10;

/** How the workers make way for a globe that is drawn on the same cores. */
interface Restraint {
  readonly isCoarseOnly: boolean;
  /** Where they would take every core, the tiles begun now go to one of them. */
  readonly leavesACore: boolean;
}

const countWaiting = (more: number) => useImage.setState(({ tilesWaiting }) => ({ tilesWaiting: tilesWaiting + more }));

/** The tiles of one image. It makes first those that the camera needs most, and drops those that it has left. */
export class TileSource {
  readonly pyramid: TilePyramid;
  private readonly waiting = new Map<TileKey, AbortController>();
  private wanted = new Map<string, WantedTile>();
  private failed: TileKey[] = [];
  private isWorking = false;
  private leavesACore = false;
  private hasStoredTiles = false;

  constructor(
    private readonly camera: Camera,
    readonly job: ImagingJob,
    readonly outlines: readonly SwathOutline[],
    readonly showing: { readonly subject: Subject; readonly until?: number; readonly gain: number },
  ) {
    this.pyramid = new TilePyramid(outlines, (key) => this.render(key));
  }

  /** Sets about the tiles that a view needs, and says whether it began any. */
  serve(view: readonly PictureInView[], meanwhile: Meanwhile, { isCoarseOnly, leavesACore }: Restraint): boolean {
    this.leavesACore = leavesACore && pool.workers.length >= navigator.hardwareConcurrency;
    const { pyramid } = this;
    this.wanted = tilesFor(view, pyramid.overviewLevel, meanwhile);
    for (const [key, stop] of this.waiting) {
      if (key.level > pyramid.overviewLevel && !this.wanted.has(nameOf(key))) stop.abort();
    }
    const lacking = [...this.wanted.values()].filter(
      ({ key }) => !pyramid.has(key) && this.willGive(key) && (!isCoarseOnly || key.level <= pyramid.overviewLevel),
    );
    // A failure is reported where the tile is made.
    for (const { key } of lacking) pyramid.tile(key).catch(() => undefined);
    return lacking.length > 0;
  }

  /** Whether sharp tiles should wait for the overview to be drawn. It may never be if it failed, and stored ones cost nothing. */
  get isOverviewWorthWaitingFor(): boolean {
    return this.failed.length === 0 && !this.hasStoredTiles;
  }

  /** A tile that failed holds up only itself and those averaged from it, until the user asks to go on. */
  private isHeldUp(key: TileKey): boolean {
    if (!useImage.getState().failure) this.failed = [];
    return this.failed.some((failed) => this.pyramid.isMadeFrom(key, failed));
  }

  /** Whether a tile is made, is on its way or soon will be. */
  willGive(key: TileKey): boolean {
    return this.pyramid.has(key) || (this.isWorking && !this.isHeldUp(key));
  }

  private roundOf(key: TileKey): number {
    const round = this.wanted.get(nameOf(key))?.round;
    return round ?? (key.level > 0 ? this.roundOf(ancestorOf(key, key.level - 1)) : LAST_ROUND);
  }

  /** The least goes first: round by round, and in each from the middle of the view outwards. */
  private urgency(key: TileKey, centre: Cartesian3): number {
    const toTile = Cartesian3.subtract(centre, this.camera.positionWC, new Cartesian3());
    return this.roundOf(key) + Cartesian3.angleBetween(toTile, this.camera.directionWC) / Math.PI;
  }

  private async render(key: TileKey): Promise<Float32Array> {
    const stop = new AbortController();
    this.waiting.set(key, stop);
    countWaiting(1);
    const { subject, until, gain } = this.showing;
    const order = { key, subject, until, backend: useImage.getState().backend };
    const centre = toCartesian(ballAround(tileRaster(key))[0]);
    // A streaming tile grows in the worker that began it.
    const affinity = until !== undefined ? key.x + key.y : this.leavesACore ? 0 : undefined;
    try {
      const scheduling = { priority: () => this.urgency(key, centre), signal: stop.signal, affinity };
      const tile = await pool.run(this.job, (worker, ticket) => worker.tile(ticket, order), scheduling);
      noteTile(tile);
      this.hasStoredTiles ||= !tile.madeOn;
      return gain === 1 ? tile.sigmaZero : tile.sigmaZero.map((power) => gain * power);
    } catch (error) {
      if (!isCancellation(error)) {
        setImage({ failure: explanationOf(error) });
        this.failed.push(key);
      }
      throw error;
    } finally {
      this.waiting.delete(key);
      countWaiting(-1);
    }
  }

  /** Makes tiles until the returned function is called. After that it still gives those that it has. */
  work(): () => void {
    this.isWorking = true;
    return () => {
      this.isWorking = false;
      for (const stop of this.waiting.values()) stop.abort();
    };
  }
}
