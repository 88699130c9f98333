import { InputError } from '../../math/errors';
import type { Target } from '../../scenario/sections/target';
import { ColumnLedger, type Assignment } from '../deck/columns';
import type { Wishes } from '../deck/wishes';
import { counted, MAX_PIECES, refuseOver, refuseVertices } from './limits';

export type Line = Target['lines'][number];

export interface Feature {
  readonly name: string;
  readonly wishes?: Wishes;
  readonly lines: Line[];
  /** The rings of a polygon. */
  readonly isOutline: boolean;
  /** The same rings by polygon: each an outline, and then its holes. */
  readonly areas?: Line[][];
  /** A feature that has these has no lines. */
  readonly points?: Line;
  /** Taken only on request, since the file has something better: a planned route, say, beside the track that followed it. */
  readonly isSpare?: boolean;
}

export interface LineSource {
  /** Where a vertex is in the file, for a message. */
  readonly placeOf: (index: number) => string;
  /** The coordinate system as the file names or describes it. Without one, positions are longitude and latitude. */
  readonly crs?: string;
  readonly isAboveSeaLevel?: boolean;
  /** Whether the file says what unit its heights were in, so that they are metres by now. */
  readonly hasHeightUnit?: boolean;
  /** Whether it is a hole in the outline before it. */
  readonly isHole?: boolean;
}

/** A line as its file has it: neither converted nor checked. */
export interface Piece extends LineSource {
  readonly positions: readonly (readonly number[])[];
}

interface Traits extends Partial<Pick<Feature, 'isOutline' | 'isSpare'>> {
  /** Its properties or cells, by their names. */
  readonly attributes?: unknown;
}

export interface FoundFeature extends Traits {
  readonly name: string;
  /** Whether its positions are separate places. */
  readonly isPoints?: boolean;
  readonly pieces: readonly Piece[];
  /** The name of its file, for a message. */
  readonly file: string;
}

export interface ReadOptions {
  /** Of text that is not UTF-8 and has no byte-order mark. */
  readonly encoding?: string;
  /** Each feature is to be a request, so points are taken too, and what each asks for. */
  readonly each?: boolean;
  readonly columns?: readonly Assignment[];
  /** Whether a table's rows are separate places or the vertices of lines. Without it, the table has to show that. */
  readonly rows?: 'points' | 'lines';
  /** For turning a look angle into an incidence. */
  readonly orbitHeightKm?: number;
}

const MOST_NAMED = 20;
export const STUBS = 'for being a line of a single point';
export const NO_PLACE = 'for having no place';

/** Gathers what the route readers find, and holds it to the limits. */
export class Findings {
  readonly features: FoundFeature[] = [];
  readonly notes = new Set<string>();
  /** The one that is being read. */
  file = '';
  readonly ledger: ColumnLedger;
  readsWishes: boolean;
  private readonly leftOut = new Map<string, string[]>();
  private vertices = 0;
  private pieces = 0;

  constructor(readonly options: ReadOptions) {
    this.ledger = new ColumnLedger(options.columns);
    this.readsWishes = options.each ?? false;
  }

  /** Names a row or a feature that makes no ground. `why` follows "Left out". */
  leaveOut(what: string, why: string): void {
    if (!this.leftOut.has(why)) this.leftOut.set(why, []);
    this.leftOut.get(why)?.push(what);
  }

  get omissions(): string[] {
    return [...this.leftOut].map(([why, all]) => {
      const more = all.length > MOST_NAMED ? ` and ${counted(all.length - MOST_NAMED)} more` : '';
      return `Left out ${why}: ${all.slice(0, MOST_NAMED).join(', ')}${more}.`;
    });
  }

  piece(positions: Piece['positions'], source: LineSource): Piece {
    refuseVertices((this.vertices += positions.length));
    refuseOver(++this.pieces, MAX_PIECES, 'pieces of line');
    return { ...source, positions };
  }

  add(name: string, pieces: readonly Piece[], traits: Traits = {}): void {
    if (pieces.length > 0) this.features.push({ name, pieces, file: this.file, ...traits });
  }

  /** Points count against no limit here, since beside lines they are mostly left out. */
  addPoints(name: string, points: Piece, attributes?: unknown): void {
    if (points.positions.length > 0)
      this.features.push({ name, pieces: [points], file: this.file, isPoints: true, attributes });
  }

  whyEmpty(): InputError {
    const stubs = this.leftOut.get(STUBS)?.length ?? 0;
    const only = stubs === 1 ? 'a line of a single point' : `${counted(stubs)} lines of a single point`;
    const cause = stubs > 0 ? `only ${only}` : 'its features or tracks are empty, or have no geometry';
    return new InputError(
      `It holds no line: ${cause}. Export points, or a path, a track or a polygon of two vertices or more.`,
    );
  }
}
