import { useEffect, useRef, useState } from 'react';
import {
  AmbientLight,
  DirectionalLight,
  Line,
  Mesh,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
  type Object3D,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Vec3 } from '../../math/vec3';
import { Empty } from '../ui/layout';

export interface Caption {
  readonly text: string;
  readonly position: Vec3;
  readonly colour?: string;
}

/** About two units across, round the origin, with z up. A model is disposed of when the next replaces it. */
export interface Model {
  readonly object: Object3D;
  readonly captions: readonly Caption[];
}

function disposeOf(object: Object3D): void {
  object.traverse((part) => {
    if (!(part instanceof Mesh || part instanceof Line)) return;
    const { geometry, material } = part as Mesh;
    for (const resource of [geometry, material].flat()) resource.dispose();
  });
}

function createStage(host: HTMLElement, eye: Vec3) {
  const renderer = new WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
  const camera = new PerspectiveCamera(28, 1, 0.05, 100);
  const sun = new DirectionalLight(0xffffff, 1.6);
  const scene = new Scene().add(new AmbientLight(0xffffff, 1.5), sun);
  sun.position.set(1, -2, 3);
  camera.up.set(0, 0, 1);
  camera.position.set(...eye);
  host.prepend(renderer.domElement);
  const controls = Object.assign(new OrbitControls(camera, renderer.domElement), { minDistance: 1, maxDistance: 12 });
  controls.listenToKeyEvents(host);
  let captions: readonly Caption[] = [];

  const draw = () => {
    renderer.render(scene, camera);
    host.querySelectorAll<HTMLElement>('span').forEach((element, i) => {
      const { x, y } = new Vector3(...(captions[i]?.position ?? [0, 0, 0])).project(camera);
      Object.assign(element.style, { left: `${50 * (1 + x)}%`, top: `${50 * (1 - y)}%` });
    });
  };
  const observer = new ResizeObserver(() => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(host.clientWidth, host.clientHeight);
    camera.aspect = host.clientWidth / (host.clientHeight || 1);
    camera.zoom = Math.min(1, camera.aspect);
    camera.updateProjectionMatrix();
    draw();
  });
  observer.observe(host);
  controls.addEventListener('change', draw);

  return {
    show(model: Model): () => void {
      scene.add(model.object);
      captions = model.captions;
      draw();
      return () => void scene.remove(model.object);
    },
    close() {
      observer.disconnect();
      controls.dispose();
      renderer.dispose();
      renderer.forceContextLoss();
      renderer.domElement.remove();
    },
  };
}

/** A figure that the user can turn and zoom. Put it in a `ChartFrame`, in a module that is loaded on demand. */
export function ThreeView({ model, label, eye: [x, y, z] }: { model: Model; label: string; eye: Vec3 }) {
  const host = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<ReturnType<typeof createStage> | 'no-webgl'>();

  useEffect(() => {
    const created =
      host.current && document.createElement('canvas').getContext('webgl2')
        ? createStage(host.current, [x, y, z])
        : undefined;
    setStage(created ?? 'no-webgl');
    return () => created?.close();
  }, [x, y, z]);

  useEffect(() => {
    if (typeof stage !== 'object') return undefined;
    const hide = stage.show(model);
    return () => {
      hide();
      // After the next model is drawn, so that the shaders which they share stay compiled.
      setTimeout(() => disposeOf(model.object));
    };
  }, [stage, model]);

  if (stage === 'no-webgl') return <Empty>This figure needs WebGL, which this browser has turned off or lacks.</Empty>;
  return (
    <div className="plot-host three" ref={host} role="img" aria-label={label} tabIndex={0}>
      {model.captions.map(({ text, colour }, i) => (
        <span key={i} style={{ color: colour }}>
          {text}
        </span>
      ))}
    </div>
  );
}
