import type { Scene } from 'cesium';
import { groundState, isViewLoaded, loadingState, loadWithoutDrawing, stopDrawingToLoad } from './quadtree';

/** While tiles are arriving, the globe rests this many times as long as its last frame took, up to so many milliseconds. */
const REST = { times: 5, most: 1500 };

const areAlike = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((item, i) => item === b[i]);

/**
 * Cesium moves its tiles on by one step in each frame, so a view takes it over a hundred frames. Without a GPU each costs
 * as much as focusing a tile. This takes those steps between frames, and draws only when there is something new to see.
 */
class Pacer {
  private readonly watchers = new Set<() => void>();
  private loading: unknown[] = [];
  private drawn: unknown[] = [];
  private restsUntil = 0;
  private isStepDue = false;
  private drawTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly scene: Scene) {
    stopDrawingToLoad(scene, this.load);
    let frameStart = 0;
    scene.preRender.addEventListener(() => (frameStart = performance.now()));
    scene.postRender.addEventListener(() => {
      this.drawn = groundState(scene);
      this.restsUntil = performance.now() + REST.most;
      this.load();
      // Software rendering goes on after the frame's script has ended, and holds up the next animation frame.
      requestAnimationFrame(() => {
        const now = performance.now();
        this.restsUntil = now + Math.min(REST.times * (now - frameStart), REST.most);
        this.drawInTime();
      });
    });
  }

  /** Call it when something that a tile waits for has come. */
  readonly load = (): void => {
    if (this.isStepDue) return;
    this.isStepDue = true;
    setTimeout(() => {
      this.isStepDue = false;
      if (!this.scene.isDestroyed()) this.review(loadWithoutDrawing(this.scene));
    });
  };

  /** Calls back whenever the tiles in view, or what they show, may have changed. Returns a function that ends that. */
  watch(watcher: () => void): () => void {
    this.watchers.add(watcher);
    watcher();
    this.load();
    return () => void this.watchers.delete(watcher);
  }

  /** Has what is loaded drawn without waiting, unless it is on the screen already, and calls back once it is. */
  show(onShown: () => void): void {
    const onceDrawn = () => void requestAnimationFrame(onShown);
    if (!this.hasNews()) return onceDrawn();
    const stop = this.scene.postRender.addEventListener(() => {
      stop();
      onceDrawn();
    });
    this.scene.requestRender();
  }

  private hasNews(): boolean {
    return !areAlike(groundState(this.scene), this.drawn);
  }

  private review(hasSeenAll: boolean): void {
    const loading = loadingState(this.scene);
    if (!hasSeenAll || !areAlike(loading, this.loading)) this.load();
    this.loading = loading;
    for (const watcher of this.watchers) watcher();
    this.drawInTime();
  }

  private readonly drawInTime = (): void => {
    clearTimeout(this.drawTimer);
    if (this.scene.isDestroyed() || !this.hasNews()) return;
    const rest = this.restsUntil - performance.now();
    if (rest <= 0 || isViewLoaded(this.scene)) this.scene.requestRender();
    else this.drawTimer = setTimeout(this.drawInTime, rest);
  };
}

const pacers = new WeakMap<Scene, Pacer>();

/** The first call takes charge of the scene's loading. */
export function pacerOf(scene: Scene): Pacer {
  const pacer = pacers.get(scene) ?? new Pacer(scene);
  pacers.set(scene, pacer);
  return pacer;
}
