import { BoundingSphere, Cartesian3, Intersect, type Scene } from 'cesium';
import type { ImagingJob } from '../../workers/imaging-job';
import type { SwathOutline } from '../../imagery/outline';
import { isCancellation } from '../../workers/imaging-pool';
import { TilePyramid, tileRaster, type TileKey } from '../../imagery/pyramid';
import { ballAround, pixelSize, type Subject } from '../../imagery/raster';
import { heightAboveGround, toCartesian } from '../globe/context';
import { draped } from '../globe/surface';
import { explanationOf } from '../state/notices';
import { noteBackend, noteMapUse, setImage, useImage } from './image-store';
import { pool } from './workers';

/** Beyond this many screen pixels to one of its own, a tile is too coarse to be worth making. */
const TOO_COARSE = 6;
const UNSEEN = 10;
/** Milliseconds between looks at what the camera needs and what has arrived. */
export const PULSE = 250;

const count = (waiting: number, made: number) =>
  useImage.setState(({ tilesWaiting, tilesMade }) => ({
    tilesWaiting: tilesWaiting + waiting,
    tilesMade: tilesMade + made,
  }));

/** The tiles of one image. It makes first those that the camera needs most, and drops those that it has left. */
export class TileSource {
  readonly pyramid: TilePyramid;
  private readonly waiting = new Map<TileKey, AbortController>();
  private failed: TileKey[] = [];
  private isWorking = false;

  constructor(
    private readonly scene: Scene,
    private readonly job: ImagingJob,
    readonly outlines: readonly SwathOutline[],
    private readonly showing: { readonly subject: Subject; readonly until?: number; readonly gain: number },
  ) {
    this.pyramid = new TilePyramid(outlines, (key) => this.render(key));
  }

  /** The least goes first: a quick preview, then the view's own level from the middle out, then the level between. */
  private urgency(key: TileKey): number {
    const { camera, canvas } = this.scene;
    const raster = tileRaster(key);
    const [centre, radius] = ballAround(raster);
    const ball = new BoundingSphere(toCartesian(draped(centre)), radius);
    const volume = camera.frustum.computeCullingVolume(camera.positionWC, camera.directionWC, camera.upWC);
    if (volume.computeVisibility(ball) === Intersect.OUTSIDE) return UNSEEN;
    const distance = Math.max(
      Cartesian3.distance(camera.positionWC, ball.center) - radius / 2,
      heightAboveGround(camera),
    );
    const coarseness = (pixelSize(raster) * Math.max(canvas.width, canvas.height)) / (1.155 * distance);
    if (coarseness > TOO_COARSE && key.level < this.pyramid.finestLevel) return UNSEEN;
    const toTile = Cartesian3.subtract(ball.center, camera.positionWC, new Cartesian3());
    const fromMiddle = Cartesian3.angleBetween(toTile, camera.directionWC) / Math.PI;
    return (
      (coarseness > TOO_COARSE / 2 || key.level <= this.pyramid.overviewLevel ? 1 : coarseness <= 1.5 ? 2 : 3) +
      fromMiddle
    );
  }

  /** A tile that failed holds up only itself and those averaged from it, until the user asks to go on. */
  private isHeldUp(key: TileKey): boolean {
    if (!useImage.getState().failure) this.failed = [];
    return this.failed.some((failed) => this.pyramid.isMadeFrom(key, failed));
  }

  isWanted(key: TileKey): boolean {
    return this.pyramid.has(key) || (this.isWorking && !this.isHeldUp(key) && this.urgency(key) < UNSEEN);
  }

  private async render(key: TileKey): Promise<Float32Array> {
    const stop = new AbortController();
    this.waiting.set(key, stop);
    count(1, 0);
    const { subject, until, gain } = this.showing;
    // A streaming tile grows in the worker that began it.
    const affinity = until === undefined ? undefined : key.x + key.y;
    try {
      const scheduling = { priority: () => this.urgency(key), signal: stop.signal, affinity };
      const tile = await pool.run(
        this.job,
        async (worker, ticket) => {
          const values = await worker.raster(ticket, tileRaster(key), subject, until);
          if (!stop.signal.aborted) noteBackend(await worker.describe());
          const mapUse = await worker.mapUse(ticket);
          if (mapUse && !stop.signal.aborted) noteMapUse(mapUse);
          return values;
        },
        scheduling,
      );
      count(0, 1);
      return gain === 1 ? tile : tile.map((power) => gain * power);
    } catch (error) {
      if (!isCancellation(error)) {
        setImage({ failure: explanationOf(error) });
        this.failed.push(key);
      }
      throw error;
    } finally {
      this.waiting.delete(key);
      count(-1, 0);
    }
  }

  /** Makes tiles until the returned function is called. After that it still gives those that it has. */
  work(): () => void {
    const timer = setInterval(() => {
      // Overview tiles stay, since those of every coarser level are made from them.
      for (const [key, stop] of this.waiting) {
        if (key.level > this.pyramid.overviewLevel && this.urgency(key) === UNSEEN) stop.abort();
      }
    }, PULSE);
    this.isWorking = true;
    this.scene.requestRender();
    return () => {
      clearInterval(timer);
      this.isWorking = false;
      for (const stop of this.waiting.values()) stop.abort();
    };
  }
}
