import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { placeOnRoute, type Route } from '../../earth/route';
import { lonLatToEcef } from '../../earth/wgs84';
import { thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { LineShare, Plan } from '../../planning/plan';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Target } from '../../scenario/sections/target';
import { isPending } from '../state/outcomes';
import { useDeferredPlan } from '../state/plan-store';
import { outlinesOf } from '../state/routes';
import { useScenario } from '../state/scenario-store';
import { requestAt, useRequestIndex } from '../state/shown-request';
import { useView } from '../state/view-store';
import { HIDDEN_COLOUR, seriesColour, usePalette, type Palette } from '../ui/palette';
import { onEllipsoid, useDots, useStrokes, type Dot, type Stroke } from './drawing';
import { gapColourOf, gapKindOf, GapLegend } from './GapLegend';
import { corridorOutline, sceneOutline } from './widths';

/** From lower than this many metres the image is what the user has come to see. */
const CLOSE_UP = 4000;
const MOST_GAP_DOTS = 4000;
/** Among more requests, only the shown one has its width drawn: those outlines are most of the drawing's cost. */
const MOST_WITH_WIDTHS = 250;

const partOf = (route: Route, { from, to }: LineShare) => [
  placeOnRoute(route, from).position,
  ...route.points.filter((_, i) => route.distances[i] > from && route.distances[i] < to),
  placeOnRoute(route, to).position,
];

const hasSameGround = (a: Target, b: Target | undefined) =>
  (['lines', 'areas', 'points', 'smooth'] as const).every((part) => a[part] === b?.[part]);

/** The edges of its scenes or of its corridor. */
const widthOutlines = (request: Target, pins: readonly Vec3[]) =>
  request.lines.length > 0 && request.corridorWidthM > 0
    ? outlinesOf(request).map((route) => corridorOutline(route, request.corridorWidthM))
    : pins.map((pin) => sceneOutline(pin, request.sceneM));

interface Look {
  readonly palette: Palette;
  readonly isShown: boolean;
  readonly showsWidth: boolean;
  /** The image shows the ground itself, which a mark would cover. */
  readonly yieldsToImage: boolean;
}

/** `plan` is given only if it was made for this ground. */
function marksOf(
  request: Target,
  index: number,
  plan: Plan | undefined,
  { palette, isShown, showsWidth, yieldsToImage }: Look,
) {
  const routes = outlinesOf(request);
  const outcome = plan?.requests[index];
  const isUnserved = outcome?.coverage === 0;
  const colour = isUnserved ? palette.danger : isShown ? palette.series[0] : palette.muted;
  const shares = plan?.shares.filter((share) => share.request === index && routes[share.line]) ?? [];
  const pins = request.points.map(([lon, lat]) => lonLatToEcef([lon, lat]));
  const hidesLines = yieldsToImage && plan && request.lines.length > 0;
  const strokes: Stroke[] = [
    ...(showsWidth ? widthOutlines(request, pins) : []).map((points) => ({
      points,
      colour,
      width: isShown ? 2 : 1,
      dashed: true,
    })),
    ...(shares.length > 0 || hidesLines ? [] : routes).map(({ points }) => ({
      points,
      colour,
      width: isShown ? 2.5 : 1.5,
    })),
    ...shares
      .filter((share) => share.acquisition === undefined || !yieldsToImage)
      .map((share) => ({
        points: partOf(routes[share.line], share),
        ...(share.acquisition === undefined
          ? share.problem?.reason === 'hidden'
            ? { colour: palette.series[HIDDEN_COLOUR], width: 5 }
            : { colour: palette.danger, width: 3, dashed: true }
          : { colour: seriesColour(palette, share.acquisition), width: 1.5 }),
      })),
  ];
  const dots: Dot[] = (yieldsToImage && !isUnserved ? [] : pins).map((position) => ({
    position,
    colour,
    outline: palette.surface,
    size: isShown ? 10 : 6,
  }));
  const gapColour = gapColourOf(gapKindOf(outcome), palette);
  return { strokes, dots, gaps: (outcome?.gaps?.positions ?? []).map((position) => ({ position, colour: gapColour })) };
}

/** The shown request and the others are drawn apart, so that dragging one does not redraw thousands. */
function Requests({ isShown }: { isShown: boolean }) {
  const palette = usePalette();
  const shown = useRequestIndex();
  const requests = useScenario(
    useShallow((scenario: Scenario) =>
      requestsOf(scenario).map((request, i) => ((i === shown) === isShown ? request : undefined)),
    ),
  );
  const { plan, scenario: planned } = useDeferredPlan();
  const yieldsToImage = useView(
    ({ camera, tool, step }) => tool !== 'draw' && (step === 'image' || (camera?.[2] ?? Infinity) < CLOSE_UP),
  );
  const { strokes, dots } = useMemo(() => {
    const showsWidth = isShown || requests.length <= MOST_WITH_WIDTHS;
    const marks = requests.flatMap((request, i) => {
      if (!request) return [];
      const outcome = plan?.requests.at(i);
      const isPlanned = outcome && !isPending(outcome) && planned && hasSameGround(request, requestAt(planned, i));
      return marksOf(request, i, isPlanned ? plan : undefined, { palette, isShown, showsWidth, yieldsToImage });
    });
    const gaps = thinned(
      marks.flatMap((mark) => mark.gaps),
      MOST_GAP_DOTS,
    ).map(({ position, colour }) => ({ position: onEllipsoid(position), colour, size: 1.5 }));
    return { strokes: marks.flatMap((mark) => mark.strokes), dots: [...gaps, ...marks.flatMap((mark) => mark.dots)] };
  }, [requests, plan, planned, palette, isShown, yieldsToImage]);
  useStrokes(strokes);
  useDots(dots);
  return null;
}

/** Every request, with each line in the colour of the acquisition that images it, and red where none does, or purple where the relief hides it. */
export const RequestLayer = () => (
  <>
    <Requests isShown={false} />
    <Requests isShown />
    <GapLegend />
  </>
);
