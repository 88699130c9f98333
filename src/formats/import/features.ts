import { InputError } from '../../math/errors';
import type { Target } from '../../scenario/sections/target';
import { guessCodePage } from './code-page';
import { counted, MAX_PIECES, refuseOver, refuseVertices } from './limits';
import type { Wishes } from './wishes';

export type Line = Target['lines'][number];

export interface Feature extends Wishes {
  readonly name: string;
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

/** Gathers what the route readers find, and holds it to the limits. */
export class Findings {
  readonly features: FoundFeature[] = [];
  readonly notes = new Set<string>();
  /** The one that is being read. */
  file = '';
  /** How many lines had only one vertex. */
  stubs = 0;
  private vertices = 0;
  private pieces = 0;
  /** The code page that had to be guessed, if one had. */
  guessedEncoding?: string;

  /** `encoding` is the user's word on text that is not Unicode. With `isEach`, each feature is to be a request. */
  constructor(
    readonly encoding?: string,
    readonly isEach = false,
  ) {}

  codePageOf(bytes: Uint8Array): string {
    if (this.encoding) return this.encoding;
    this.guessedEncoding = guessCodePage(bytes);
    return this.guessedEncoding;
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
    const only = this.stubs === 1 ? 'a line of a single point' : `${counted(this.stubs)} lines of a single point`;
    const cause = this.stubs > 0 ? `only ${only}` : 'its features or tracks are empty, or have no geometry';
    return new InputError(
      `It holds no line: ${cause}. Export points, or a path, a track or a polygon of two vertices or more.`,
    );
  }
}
