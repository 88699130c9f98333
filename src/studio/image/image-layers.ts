import { ImageryLayer, SplitDirection, type Scene } from 'cesium';
import { MARKS } from '../../bench/marks';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { isSoftwareRendering } from '../globe/create-globe';
import { pacerOf } from '../globe/pacer';
import { isViewLoaded, isViewRefined, picturesInView, type PictureInView } from '../globe/quadtree';
import type { GreyScale } from './grey';
import type { Meanwhile } from './tile-order';
import { TileProvider } from './tile-provider';
import type { TileSource } from './tile-source';

/** In tiles. */
const SMALL_OVERVIEW = 6;

const echoesOf = (job: ImagingJob) => (isSimulation(job) ? job.acquisitions[0] : job.files);

/** The layers of one image on the globe: the newest, and beneath it the one before, until the newest can do without it. */
export class ImageLayers {
  private layers: { readonly layer: ImageryLayer; readonly source: TileSource }[] = [];
  private style = { alpha: 1, splitDirection: SplitDirection.NONE };

  constructor(private readonly scene: Scene) {}

  /** Keeps a source busy with the view until the returned function is called. `onFinished` hears of its first finished one. */
  lay(source: TileSource, scale: GreyScale, onFinished: () => void): () => void {
    const { scene } = this;
    const pacer = pacerOf(scene);
    const layer = new ImageryLayer(new TileProvider(source, scale, pacer.load), this.style);
    // Of a quick run of changes, only the oldest, which is whole, and the newest are worth drawing.
    this.keep(this.layers.slice(0, 1));
    this.layers.push({ layer, source });
    scene.imageryLayers.add(layer);

    // Until the globe knows what is in view, the workers can at least start on a small overview.
    const overview = source.pyramid.overviewTiles(SMALL_OVERVIEW) ?? [];
    const wholeSwath = overview.map((key) => ({ key, isShown: false, isStandIn: true }));
    const reached = new Set<string>();
    let isSwathShown = false;
    const reach = (mark: string, then: () => void) => {
      if (reached.has(mark)) return;
      reached.add(mark);
      pacer.show(() => {
        performance.mark(mark);
        then();
      });
    };
    const sharpen = () => {
      isSwathShown = true;
      pacer.load();
    };
    return pacer.watch(() => {
      const view = picturesInView(scene, layer).filter(({ key }) => source.pyramid.mayHoldImage(key));
      const meanwhile = this.meanwhile(source);
      const isRefined = isViewRefined(scene);
      // Without a GPU, sharp tiles would take the cores from the frame that first shows the swath.
      const isCoarseOnly =
        !isSwathShown && meanwhile === 'nothing' && isSoftwareRendering() && source.isOverviewWorthWaitingFor;
      const pictures = isRefined || isSwathShown ? view : [...view, ...wholeSwath];
      // While the globe is still loading, warming up a second worker costs more than it saves on a few tiles.
      const leavesACore = isCoarseOnly && !isRefined && wholeSwath.length > 0;
      if (source.serve(pictures, meanwhile, { isCoarseOnly, leavesACore })) pacer.load();
      if (!isRefined) return;
      const isCovered = ({ shownLevel }: PictureInView) => shownLevel !== undefined;
      const coming = view.filter(({ key, isShown }) => !isShown && source.willGive(key));
      if (meanwhile === 'nothing' ? coming.every(isCovered) : coming.length === 0) this.keep(this.layers.slice(-1));
      if (view.every(isCovered)) reach(MARKS.visible, sharpen);
      if (isViewLoaded(scene) && view.every(({ isShown }) => isShown)) reach(MARKS.finished, onFinished);
    });
  }

  private meanwhile({ job, showing }: TileSource): Meanwhile {
    if (showing.until !== undefined) return 'passing image';
    const isReplacing = this.layers.length > 1 && echoesOf(this.layers[0].source.job) === echoesOf(job);
    return isReplacing ? 'earlier image' : 'nothing';
  }

  restyle(style: typeof this.style): void {
    this.style = style;
    for (const { layer } of this.layers) Object.assign(layer, style);
    if (this.layers.length > 0) this.scene.requestRender();
  }

  clear(): void {
    if (this.layers.length > 0) this.scene.requestRender();
    this.keep([]);
  }

  private keep(kept: typeof this.layers): void {
    for (const each of this.layers) if (!kept.includes(each)) this.scene.imageryLayers.remove(each.layer);
    this.layers = kept;
  }
}
