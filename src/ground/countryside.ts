import { hash, hashToUnit, valueNoise } from '../math/hash';
import { clamp, fromDecibels, tabulate } from '../math/scalar';
import { METAL, ROOFS, SHADOW, type Backscatter } from './backscatter';
import type { Sight } from './cover';

export const WALLS = tabulate(16, (i) => fromDecibels(4 + 0.8 * i));

/** Samples further apart than this, in metres, take the mean of furrows and tree crowns. */
const TEXTURE = 12;
const CROWN = 7.5;
/** Metres between districts, each of which has its own roads and its own grain of fields. */
export const DISTRICT = 1900;
const BLOCK_LENGTH = 96;
const BLOCK_WIDTH = 64;
const STREET = 9;
const LOT_LENGTH = (BLOCK_LENGTH - STREET) / 3;
const LOT_WIDTH = (BLOCK_WIDTH - STREET) / 2;

/** What may be invented at a place. Open land has fields and woods, but nothing that a map would have shown. */
type LandUse = 'anything' | 'town' | 'open' | 'fields';

export interface District {
  readonly key: number;
  readonly u: number;
  readonly v: number;
  readonly cos: number;
  readonly sin: number;
  readonly stripWidth: number;
  readonly villageRadius: number;
}

/** Rounded to float32, so that every backend lays out the same fields. */
export function districtAt(i: number, j: number, seed: number): District {
  const key = hash(i, j, seed);
  const draw = (which: number) => hashToUnit(key, which, 1);
  const u = i * DISTRICT + Math.fround((0.15 + 0.7 * draw(0)) * DISTRICT);
  const v = j * DISTRICT + Math.fround((0.15 + 0.7 * draw(1)) * DISTRICT);
  const grain = 3 * valueNoise(u / 14000, v / 14000, seed + 1) + 0.5 * draw(2) + (draw(5) < 0.4 ? Math.PI / 2 : 0);
  return {
    key,
    u,
    v,
    cos: Math.fround(Math.cos(grain)),
    sin: Math.fround(Math.sin(grain)),
    stripWidth: Math.fround(70 + 150 * draw(3)),
    villageRadius: draw(4) < 0.55 ? Math.fround(130 + 420 * draw(4)) : 0,
  };
}

/** The share of a sample, `offset` from the middle of a strip, that lies on it. */
export function coverage(offset: number, width: number, spacing: number): number {
  const overlap = Math.min(offset + spacing / 2, width / 2) - Math.max(offset - spacing / 2, -width / 2);
  return overlap > 0 ? overlap / spacing : 0;
}

/** Nothing that is invented stands taller, in metres. */
export const TALLEST_INVENTED = 25;

/**
 * Fields, woods, villages, towns and roads, as a function of place alone. No height varies smoothly with place: float32
 * would misplace it by a good part of a wavelength, and the backends' speckle would differ.
 */
export class Countryside {
  /** Metres above the ground of what the last sample met. */
  height = 0;
  private readonly backscatter: Backscatter;
  /** Metres from the last place whose district was found to the district's edge, and a key for that edge. */
  private fromEdge = 0;
  private edgeKey = 0;
  private chance = 0;
  private column = NaN;
  private row = NaN;
  private districts: District[] = [];
  private readonly neighbourhoods = new Map<number, District[]>();

  constructor(
    private readonly seed: number,
    private readonly sight: Sight,
  ) {
    this.backscatter = sight.backscatter;
  }

  private districtOf(u: number, v: number): District {
    const i = Math.floor(u / DISTRICT);
    const j = Math.floor(v / DISTRICT);
    if (i !== this.column || j !== this.row) this.moveTo(i, j);
    let here = this.districts[0];
    let next = here;
    let least = Infinity;
    let second = Infinity;
    for (const district of this.districts) {
      const square = (u - district.u) * (u - district.u) + (v - district.v) * (v - district.v);
      if (square < least) {
        next = here;
        second = least;
        here = district;
        least = square;
      } else if (square < second) {
        next = district;
        second = square;
      }
    }
    const apart = Math.sqrt((here.u - next.u) * (here.u - next.u) + (here.v - next.v) * (here.v - next.v));
    this.fromEdge = (second - least) / (2 * apart);
    this.edgeKey = here.key ^ next.key;
    return here;
  }

  /** `isCleared` leaves out whatever stands on the ground, as beside a railway. */
  sigmaZeroAt(u: number, v: number, chance: number, isCleared: boolean): number {
    this.chance = chance;
    const district = this.districtOf(u, v);
    // Main roads run where districts meet, between rows of trees.
    const fromRoad = this.fromEdge;
    this.height = 0;
    if (fromRoad < 6) return this.backscatter.asphalt;
    if (isCleared || fromRoad < 9) return this.backscatter.grass;
    if (fromRoad < 17 && (this.edgeKey & 3) > 0) return this.wood(u, v);
    return this.plot(district, u, v, 'anything');
  }

  /** The detail of ground whose use is known from a map. */
  sigmaZeroOf(use: LandUse | 'wood', u: number, v: number, chance: number): number {
    this.chance = chance;
    this.height = 0;
    return use === 'wood' ? this.wood(u, v) : this.plot(this.districtOf(u, v), u, v, use);
  }

  private moveTo(i: number, j: number): void {
    const key = 65536 * i + j;
    this.districts =
      this.neighbourhoods.get(key) ??
      tabulate(9, (k) => districtAt(i + (k % 3) - 1, j + Math.floor(k / 3) - 1, this.seed));
    this.neighbourhoods.set(key, this.districts);
    this.column = i;
    this.row = j;
  }

  /** Positive in a village or a town, and growing towards a town's middle. */
  private townness(district: District, a: number, b: number): number {
    const u = district.u + a * district.cos - b * district.sin;
    const v = district.v + a * district.sin + b * district.cos;
    const broad = valueNoise(u / 4300, v / 4300, this.seed + 2) - 0.96;
    const town = broad < -0.3 ? broad : broad + 0.3 * valueNoise(u / 700, v / 700, this.seed + 3);
    const out = Math.max(Math.abs(a) * 0.8, Math.abs(b)) / district.villageRadius - 0.3;
    return town <= 0 && out < 1 && out < valueNoise(u / 200, v / 200, 4) ? 0.01 : town;
  }

  /** The last block and field asked about, since samples come in rows. */
  private readonly block = { key: NaN, townness: 0 };
  private readonly field = { key: NaN, woodedness: 0 };

  private plot(district: District, u: number, v: number, use: LandUse): number {
    const a = (u - district.u) * district.cos + (v - district.v) * district.sin;
    const b = (v - district.v) * district.cos - (u - district.u) * district.sin;
    const column = Math.floor(a / BLOCK_LENGTH);
    const row = Math.floor(b / BLOCK_WIDTH);
    const blockKey = hash(column, row, district.key);
    if (blockKey !== this.block.key) {
      this.block.key = blockKey;
      this.block.townness = this.townness(district, (column + 0.5) * BLOCK_LENGTH, (row + 0.5) * BLOCK_WIDTH);
    }
    if (use === 'town' || (use === 'anything' && this.block.townness > 0)) {
      if ((blockKey & 15) === 0) return this.wood(u, v);
      return this.townBlock(district, a - column * BLOCK_LENGTH - STREET, b - row * BLOCK_WIDTH - STREET);
    }

    const strip = Math.floor(b / district.stripWidth);
    const length = district.stripWidth * (1.2 + 2.5 * hashToUnit(strip, district.key, 5));
    const parcel = Math.floor(a / length);
    const key = hash(strip, parcel, district.key + 1);
    const across = b - strip * district.stripWidth;
    const along = a - parcel * length;
    if (key !== this.field.key) {
      const middleA = (parcel + 0.5) * length;
      const middleB = (strip + 0.5) * district.stripWidth;
      const x = district.u + middleA * district.cos - middleB * district.sin;
      const y = district.v + middleA * district.sin + middleB * district.cos;
      this.field.key = key;
      this.field.woodedness = valueNoise(x / 4200, y / 4200, this.seed + 6) + 0.4 * valueNoise(x / 700, y / 700, 7);
    }
    if (use !== 'fields' && this.field.woodedness > 0.94) return this.wood(u, v);
    if (across < 3 && (strip & 1) === 0) return this.backscatter.asphalt * 3;
    if (along < 7 && (key & 3) === 0) return this.wood(u, v);
    if (use === 'anything' && this.field.woodedness < 0.33 && (key & 12) > 0) {
      const isBank = along < 6 || across < 6;
      return isBank ? this.backscatter.gravel : this.backscatter.calmWater;
    }
    const crop = this.backscatter.crops[(key >>> 10) & 31];
    if (this.sight.spacing > TEXTURE) return crop;
    const furrow = (key & 48) === 0 ? across / (4 + ((key >>> 6) & 7)) : 0.25;
    const ridges = 0.65 + 1.4 * Math.abs(furrow - Math.round(furrow));
    return crop * ridges * (0.7 + 0.6 * valueNoise(a / 60, b / 22, key));
  }

  /** Crowns are bright towards the radar and dark behind. */
  private wood(u: number, v: number): number {
    const { awayU, awayV, spacing } = this.sight;
    if (spacing > TEXTURE) return this.backscatter.trees;
    // Rows of crowns on a tilted lattice, each row and each tree set off at random.
    const y = (0.8 * v - 0.6 * u) / CROWN;
    const row = Math.floor(y);
    const x = (0.8 * u + 0.6 * v) / CROWN + hashToUnit(row, 0, 8);
    const key = hash(Math.floor(x), row, 8);
    const a = x - Math.floor(x) - 0.35 - (key & 15) * 0.02;
    const b = y - row - 0.35 - ((key >>> 4) & 15) * 0.02;
    const radius = 0.36 + ((key >>> 8) & 15) * 0.02;
    if (a * a + b * b > radius * radius) return 0.17 * this.backscatter.trees;
    const behind = ((0.8 * a - 0.6 * b) * awayU + (0.6 * a + 0.8 * b) * awayV) / radius;
    this.height = 3 + ((key >>> 12) & 7) * 0.25 + 1.2 * this.chance;
    return this.backscatter.trees * (0.55 + ((key >>> 16) & 15) * 0.1) * (1 - 0.9 * behind);
  }

  /** A building's near walls lie over towards the radar, above a bright line of double bounce; its shadow falls behind. */
  private townBlock(district: District, a: number, b: number): number {
    if (a < 0 || b < 0) return this.backscatter.asphalt;
    const { awayU, awayV, tanIncidence } = this.sight;
    const isHall = (this.block.key & 112) === 0;
    const lotLength = isHall ? 3 * LOT_LENGTH : LOT_LENGTH;
    const column = Math.floor(a / lotLength);
    const row = Math.floor(b / LOT_WIDTH);
    const key = hash(column, row, this.block.key);
    const halfLength = lotLength * (0.28 + (key & 7) * 0.02);
    const halfWidth = LOT_WIDTH * (0.2 + ((key >>> 3) & 7) * 0.018);
    const storey = 0.625 + Math.floor(96 * clamp(this.block.townness, 0, 0.2)) / 8;
    const height = 4 + ((key >>> 6) & 7) * storey;
    const x = a - (column + 0.5) * lotLength;
    const y = b - (row + 0.5) * LOT_WIDTH;
    const awayA = awayU * district.cos + awayV * district.sin;
    const awayB = awayV * district.cos - awayU * district.sin;
    if ((key & 0x1e00) === 0) return this.backscatter.grass;

    if (Math.abs(x) < halfLength && Math.abs(y) < halfWidth) {
      const behindEnd = halfLength + Math.sign(awayA) * x;
      const behindSide = halfWidth + Math.sign(awayB) * y;
      const behind = Math.min(behindEnd, behindSide);
      const facing = behindEnd < behindSide ? awayA * awayA : awayB * awayB;
      const wall = WALLS[(key >>> 13) & 15] * (0.1 + facing);
      if (behind < 0.8) return wall;
      if (behind < 1.8) {
        this.height = height * this.chance;
        return 0.6 * wall;
      }
      this.height = height;
      return ROOFS[(key >>> 17) & 15];
    }
    for (let reach = height * tanIncidence; reach > 1; reach /= 2) {
      if (Math.abs(x - reach * awayA) < halfLength && Math.abs(y - reach * awayB) < halfWidth) return SHADOW;
    }
    const isVehicle = hash(Math.floor(a / 2), Math.floor(b / 2), key) >>> 25 === 0;
    return isVehicle ? METAL : this.backscatter.grass;
  }
}
