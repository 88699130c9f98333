import { photograph } from './chromium.js';

const CARD = { width: 480, height: 240 };

/** Each example's camera: the share of the way through its first line's vertices, and the height in metres. */
const cameras = {
  // The first visit's view shows this swath's curve, which a view from above does not.
  'lj2-01': undefined,
  'ligurian-coast': [0.5, 22_000],
  port: [0, 22_000],
  'flood-plain': [0.6, 70_000],
  'before-and-after': [0.5, 60_000],
  'competing-requests': [0, 110_000],
  'signed-plan': [0, 3000],
  stripmap: [0.5, 20_000],
  'sliding-spotlight': [0.3, 3800],
  spotlight: [0.5, 4500],
  'range-sweep': [0.5, 24_000],
  'inverse-sliding': [0.5, 70_000],
  'streaming-spotlight': [0.5, 2500],
  meo: [0.5, 260_000],
};

/** Leaves only the globe, at a card's size, so that no tile is focused that the picture does not show. */
function showGlobeAlone({ width, height }) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    .globe-host { width: ${width}px !important; height: ${height}px !important }
    .globe-host ~ *, .cesium-widget-credits { opacity: 0 !important }`);
  document.adoptedStyleSheets = [sheet];
}

async function fragmentOf(id, [share, height]) {
  const { engine } = await import('./engine.js');
  const scenario = engine.exampleScenario(id);
  const { lines, areas, points } = scenario.target;
  // An area is seen from midway between two opposite corners.
  const line = lines[0] ?? (areas[0] ? [areas[0][0][0], areas[0][0][3]] : points);
  const place = share * (line.length - 1);
  const [lon, lat] = [0, 1].map((axis) =>
    engine.lerp(line[Math.floor(place)][axis], line[Math.ceil(place)][axis], place % 1),
  );
  return engine.scenarioToFragment(scenario, { step: 'passes', camera: [lon, lat, height, 0, -90].join('_') });
}

async function card(id) {
  const { settled, withStudio } = await import('./studio.js');
  const fragment = cameras[id] && (await fragmentOf(id, cameras[id]));
  return withStudio({ fragment, prepare: (page) => page.addInitScript(showGlobeAlone, CARD) }, async (page) => {
    await settled(page);
    return photograph(page.locator('.globe-host'), 60);
  });
}

/** The pictures in the studio's gallery of examples. */
export const cards = Object.fromEntries(
  Object.keys(cameras).map((id) => [`src/studio/dialogs/pictures/${id}.webp`, () => card(id)]),
);
