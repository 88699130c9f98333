import type { Palette } from '../ui/palette';
import type { Cell, LegendEntry } from './ChartFrame';

export interface Axis {
  readonly label: string;
  readonly unit: string;
  /** By default it fits the data. */
  readonly range?: readonly [number, number];
  /** The least span that it shows, so that a flat curve looks flat. */
  readonly leastSpan?: number;
  readonly log?: boolean;
}

export interface Series {
  readonly label: string;
  /** Ascending. */
  readonly x: ArrayLike<number>;
  /** NaN leaves a gap. */
  readonly y: ArrayLike<number>;
  /** Its place in the palette, by default its own place in the list; or the palette's muted grey. */
  readonly colour?: number | 'muted';
  readonly style?: 'line' | 'dashed' | 'points';
}

/** Draws on the plot's canvas. `x` and `y` turn values into its pixels, of which there are `ratio` to a CSS pixel. */
export interface Painter {
  readonly context: CanvasRenderingContext2D;
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly ratio: number;
  readonly palette: Palette;
}

/** Keep it the same object between renders, as with `useMemo`: a new one rebuilds the plot. */
export interface Chart {
  readonly title: string;
  readonly help?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Level lines, drawn dashed. The axis takes them in when they are anywhere near the data. */
  readonly limits?: { readonly label: string; readonly values: readonly number[] };
  /** Drawn under the series, with its own entries in the legend. */
  readonly backdrop?: { readonly paint: (painter: Painter) => void; readonly legend?: readonly LegendEntry[] };
  /** Replaces the series as what is saved as CSV; the header comes first. */
  readonly table?: () => readonly (readonly Cell[])[];
  /** Replaces the hover read-out's lines. */
  readonly readout?: (x: number, y: number) => readonly string[];
}
