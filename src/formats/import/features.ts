import { InputError } from '../../math/errors';
import type { Target } from '../../scenario/sections/target';
import { guessCodePage } from './code-page';
import { counted, MAX_PIECES, refuseOver, refuseVertices } from './limits';

export type Line = Target['lines'][number];

export interface Feature {
  readonly name: string;
  readonly lines: Line[];
  /** The rings of a polygon. */
  readonly isOutline: boolean;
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
}

/** A line as its file has it: neither converted nor checked. */
export interface Piece extends LineSource {
  readonly positions: readonly (readonly number[])[];
}

export interface FoundFeature extends Omit<Feature, 'lines'> {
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
  points = 0;
  private vertices = 0;
  private pieces = 0;
  /** The code page that had to be guessed, if one had. */
  guessedEncoding?: string;

  /** `encoding` is the user's word on text that is not Unicode. */
  constructor(readonly encoding?: string) {}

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

  add(name: string, pieces: readonly Piece[], kind: Partial<Pick<Feature, 'isOutline' | 'isSpare'>> = {}): void {
    if (pieces.length > 0) this.features.push({ name, pieces, file: this.file, isOutline: false, ...kind });
  }

  whyEmpty(): InputError {
    const only = this.points === 1 ? 'a single point' : `${counted(this.points)} separate points`;
    const cause = this.points > 0 ? `only ${only}` : 'its features or tracks are empty, or have no geometry';
    return new InputError(`It holds no line: ${cause}. Export a path, a track or a polygon of two points or more.`);
  }
}
