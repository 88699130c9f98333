import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { ecefToLonLat, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import type { FeatureKind } from '../../formats/follow/strands';
import { useOutcome } from '../files/import-work';
import { importer } from '../state/importer';
import { drawStretch, finishDrawing, useDrawing } from '../state/drawing';
import { explanationOf } from '../state/notices';
import { useSourcesInUse } from '../state/online';
import { drawnLength } from '../state/routes';
import { shownRequest, useShownRequest } from '../state/shown-request';
import { formatLength } from '../ui/format';
import { usePalette } from '../ui/palette';
import { Callout } from './Callout';
import { metresPerPixelAt, useGlobe, useGroundPointer } from './context';
import { useDots, useStrokes } from './drawing';
import { GRAB_PIXELS } from './handles';

const OFFLINE_KINDS = { any: 'Any feature', coast: 'Coast', river: 'River', border: 'Border' };
const ONLINE_KINDS = { ...OFFLINE_KINDS, railway: 'Railway', road: 'Road' };
const SLACK_PIXELS = 14;
const MOST_DRAWN_LINES = 3000;

/** The imported network, drawn faintly so that it can be clicked. */
function useNetworkStrokes(): void {
  const colour = usePalette().series[3];
  const network = useDrawing((drawing) => drawing.network);
  const { result: lines } = useOutcome(
    useCallback(
      async () => (network ? importer((api) => api.outline(network.request, network.chosen)) : []),
      [network],
    ),
  );
  useStrokes(
    useMemo(
      () =>
        (lines ?? [])
          .slice(0, MOST_DRAWN_LINES)
          .map((line) => ({ points: line.map(([lon, lat]) => lonLatToEcef([lon, lat])), colour, width: 1.5 })),
      [lines, colour],
    ),
  );
}

/** Draws the line along a feature, from each click to the next. */
export function Follower() {
  const globe = useGlobe();
  const palette = usePalette();
  const request = useShownRequest();
  const { intent, network } = useDrawing();
  const map = useSourcesInUse()?.map;
  // It outlasts the first stretch, so that the line goes on from there if that is undone.
  const [firstClick, setFirstClick] = useState<{ place: LonLat; slackM: number }>();
  const [kind, setKind] = useState<FeatureKind | 'any'>('any');
  const [status, setStatus] = useState<{ isSearching?: boolean; refusal?: string }>({});
  const search = useRef(0);
  useEffect(() => () => void (search.current = NaN), []);
  const end = intent === 'extend' ? request.lines.at(-1)?.at(-1) : undefined;
  const from = end ?? firstClick?.place;

  const follow = async (start: LonLat, to: LonLat, slackM: number) => {
    const own = (search.current = performance.now());
    setStatus({ isSearching: true });
    try {
      const query = { from: start, to, slackM, kind: kind === 'any' ? undefined : kind };
      const found = await importer((api) => api.follow(query, map, network));
      if (own !== search.current) return;
      // Undo may have taken away the end that the search began from.
      if (shownRequest().lines === request.lines)
        drawStretch(found.line, found.kind === 'border' || found.kind === 'imported' ? undefined : found.kind);
      setStatus({});
    } catch (error) {
      if (own !== search.current) return;
      setStatus({ refusal: explanationOf(error) });
      // Either click may have been the one that missed.
      if (!end) setFirstClick(undefined);
    }
  };

  useGroundPointer({
    click({ ground, pixelsTo }) {
      if (!ground || status.isSearching) return;
      const [lon, lat] = ecefToLonLat(ground);
      const slackM = SLACK_PIXELS * metresPerPixelAt(globe, ground);
      if (!from) {
        setStatus({});
        return setFirstClick({ place: [lon, lat], slackM });
      }
      if (pixelsTo(lonLatToEcef([from[0], from[1]])) > GRAB_PIXELS)
        void follow(from, [lon, lat], Math.max(slackM, end ? 0 : (firstClick?.slackM ?? 0)));
      else if (end) finishDrawing();
    },
  });
  useNetworkStrokes();
  useDots(
    useMemo(
      () =>
        from
          ? [
              {
                position: lonLatToEcef([from[0], from[1]]),
                colour: palette.series[1],
                outline: palette.surface,
                size: 11,
              },
            ]
          : [],
      [from, palette],
    ),
  );

  const opening = network ? 'Click where the line starts, on the imported network.' : 'Click where the line starts.';
  const prompt = end ? 'Click farther on, or press Enter to finish.' : from ? 'Now click where it ends.' : opening;
  return (
    <Callout exit={end ? 'Finish' : 'Cancel'}>
      {!network && (
        <select
          className="input"
          aria-label="Feature to follow"
          value={kind}
          onChange={({ target }) => setKind(target.value as typeof kind)}
        >
          {Object.entries(map ? ONLINE_KINDS : OFFLINE_KINDS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      )}
      <span role="status" className={status.refusal && 'missed'}>
        {status.isSearching ? 'Finding the way…' : (status.refusal ?? prompt)}
      </span>
      {end && <strong>{formatLength(drawnLength(request))}</strong>}
    </Callout>
  );
}
