/** A published figure beside Meander's own. */
export interface ComparedFigure {
  readonly label: string;
  readonly published: number;
  readonly computed: number;
  readonly unit: string;
  /** Why the two differ, or what their agreement rests on. */
  readonly note: string;
  /** Agreement proves little: an input was chosen to give this figure, or the source's own formula was used. */
  readonly restatesInput?: boolean;
}

/** The figures of one plan. Figures of different plans never share a set. */
export interface FigureSet {
  readonly title: string;
  /** Who published the figures, and what was planned here. */
  readonly description: string;
  readonly figures: readonly ComparedFigure[];
}
