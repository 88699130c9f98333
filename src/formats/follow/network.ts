import Flatbush from 'flatbush';
import createGraph, { type NodeId } from 'ngraph.graph';
import { aStar } from 'ngraph.path';
import { clamp } from '../../math/scalar';

/** Metres on a plane. */
export type Spot = readonly [number, number];

/** One line of a network. */
export interface Strand {
  readonly spots: readonly Spot[];
  /** What a metre along it counts as, from 1: a way keeps to the river and not its stream, or to the main road. */
  readonly cost: number;
  /** Whether it joins the strands that it crosses, as a street does and a bridge does not. */
  readonly joinsAtCrossings?: boolean;
}

/** In metres. */
export interface Slack {
  /** A click may miss its strand by this much. */
  readonly click: number;
  /** A strand that ends this near another joins it. Tiles cut lines apart, and simplifying drops the vertices of forks. */
  readonly join: number;
  /** A break of up to this length is crossed, if there is no way round. */
  readonly gap: number;
}

interface Piece {
  readonly from: Spot;
  readonly to: Spot;
  readonly strand: Strand;
  /** The shares of its length at which other pieces join it. */
  readonly forks: number[];
}

/** What a metre counts as where there is no strand. */
const OFF_STRAND = 12;
const MOST_NEIGHBOURS = 8;
/** A network of more strands than this always has a way round a gap, and looking for gaps would take most of the time. */
const DENSE = 4000;

const apart = (a: Spot, b: Spot) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const spotOn = ({ from, to }: Piece, share: number): Spot =>
  share === 1 ? to : [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

function nearestOn(piece: Pick<Piece, 'from' | 'to'>, [x, y]: Spot): { share: number; distance: number } {
  const { from, to } = piece;
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return { share, distance: Math.hypot(from[0] + share * dx - x, from[1] + share * dy - y) };
}

/** The shares along two pieces at which they cross, if they do. */
function crossingOf(a: Piece, b: Piece): [number, number] | undefined {
  const [ax, ay] = [a.to[0] - a.from[0], a.to[1] - a.from[1]];
  const [bx, by] = [b.to[0] - b.from[0], b.to[1] - b.from[1]];
  const [x, y] = [b.from[0] - a.from[0], b.from[1] - a.from[1]];
  const turn = ax * by - ay * bx;
  const shares: [number, number] = [(x * by - y * bx) / turn, (x * ay - y * ax) / turn];
  return shares.every((share) => share >= 0 && share <= 1) ? shares : undefined;
}

/** A minor strand counts as farther from a click than it is, so that a click between a river and a lane takes the river. */
const missOf = (distance: number, { cost }: Strand, slack: Slack) => distance + 0.25 * slack.click * (cost - 1);

/** How far a click is from the strands; infinite if none is within the slack. */
export function missFrom(strands: readonly Strand[], click: Spot, slack: Slack): number {
  let least = Infinity;
  for (const strand of strands) {
    for (let i = 1; i < strand.spots.length; i++) {
      const { distance } = nearestOn({ from: strand.spots[i - 1], to: strand.spots[i] }, click);
      if (distance <= slack.click) least = Math.min(least, missOf(distance, strand, slack));
    }
  }
  return least;
}

/** The cheapest way along the strands between two clicks, from the first's place on them to the second's. */
export function wayAlong(strands: readonly Strand[], start: Spot, end: Spot, slack: Slack): Spot[] | undefined {
  const pieces = strands.flatMap((strand) =>
    strand.spots.slice(1).map((to, i): Piece => ({ from: strand.spots[i], to, strand, forks: [] })),
  );
  if (pieces.length === 0) return undefined;
  const index = new Flatbush(pieces.length);
  const boxOf = ({ from, to }: Piece) =>
    [Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[0], to[0]), Math.max(from[1], to[1])] as const;
  for (const piece of pieces) index.add(...boxOf(piece));
  index.finish();

  const graph = createGraph<Spot, number>();
  // Places within half a metre are one node.
  const nodeAt = (spot: Spot, name: NodeId = 2 ** 26 * Math.round(2 * spot[0]) + Math.round(2 * spot[1])) =>
    (graph.getNode(name) ?? graph.addNode(name, spot)).id;
  const forkAt = (piece: Piece, share: number) => (piece.forks.push(share), nodeAt(spotOn(piece, share)));
  const link = (from: NodeId, to: NodeId, cost: number) => from !== to && graph.addLink(from, to, cost);

  /** The nearest place on each strand within reach. */
  const neighboursOf = (spot: Spot, reach: number, own?: Strand) => {
    const found = index
      .search(spot[0] - reach, spot[1] - reach, spot[0] + reach, spot[1] + reach)
      .map((i) => ({ piece: pieces[i], ...nearestOn(pieces[i], spot) }))
      .filter(({ piece, distance }) => distance <= reach && piece.strand !== own)
      .sort((a, b) => b.distance - a.distance);
    const nearest = new Map(found.map((each) => [each.piece.strand, each]));
    return [...nearest.values()].sort((a, b) => a.distance - b.distance);
  };

  for (const [name, click] of Object.entries({ start, end })) {
    for (const { piece, share, distance } of neighboursOf(click, slack.click))
      link(nodeAt(click, name), forkAt(piece, share), OFF_STRAND * missOf(distance, piece.strand, slack));
  }
  if (!graph.hasNode('start') || !graph.hasNode('end')) return undefined;
  const reach = strands.length > DENSE ? slack.join : slack.gap;
  for (const strand of strands) {
    for (const tip of [strand.spots[0], strand.spots[strand.spots.length - 1]]) {
      for (const { piece, share, distance } of neighboursOf(tip, reach, strand).slice(0, MOST_NEIGHBOURS))
        link(nodeAt(tip), forkAt(piece, share), distance + OFF_STRAND * Math.max(0, distance - slack.join));
    }
  }
  pieces.forEach((piece, i) => {
    for (const other of piece.strand.joinsAtCrossings ? index.search(...boxOf(piece), (k) => k > i) : []) {
      const { strand } = pieces[other];
      const shares = strand.joinsAtCrossings && strand !== piece.strand && crossingOf(piece, pieces[other]);
      if (shares) link(forkAt(piece, shares[0]), forkAt(pieces[other], shares[1]), 0);
    }
  });
  for (const piece of pieces) {
    const spots = [0, ...piece.forks.sort((a, b) => a - b), 1].map((share) => spotOn(piece, share));
    for (let i = 1; i < spots.length; i++)
      link(nodeAt(spots[i - 1]), nodeAt(spots[i]), piece.strand.cost * apart(spots[i - 1], spots[i]));
  }

  const search = aStar(graph, { distance: (_a, _b, { data }) => data, heuristic: (a, b) => apart(a.data, b.data) });
  const way = search.find('start', 'end').toReversed().slice(1, -1);
  return way.length > 1 ? way.map(({ data }) => data) : undefined;
}
