// As src/ground/countryside.ts, which explains it.

const TEXTURE = 12.0;
const DISTRICT = 1900;
const BLOCK = vec2f(96.0, 64.0);
const STREET = 9.0;
const LOT = (BLOCK - STREET) / vec2f(3.0, 2.0);

// What may be invented at a place. Only the first two have main roads.
const ANYTHING = 0;
const CLEARED = 1;
const TOWN = 2;
const OPEN = 3;
const FIELDS = 4;
const WOOD = 5;
// In place of a sigma zero, for ground that turns out to be wooded.
const WOODED = -1.0;

struct District {
  key: i32,
  place: vec2f,
  // From the district's own axes to the chart's.
  turn: mat2x2f,
  stripWidth: f32,
  villageRadius: f32,
}

fn districtRecord(cell: vec2i) -> DistrictRecord {
  let within = cell - job.firstDistrict;
  return settings.districts[within.y * job.districtColumns + within.x];
}

fn districtPlace(cell: vec2i) -> vec2f {
  return vec2f(cell * DISTRICT - job.origin) + districtRecord(cell).place;
}

fn wood(place: vec2f) -> f32 {
  if (settings.spacing > TEXTURE) { return settings.trees; }
  // Crowns are 7.5 m apart, on axes turned by the angle whose cosine is 0.8.
  let turned = vec2i(8 * job.origin.x + 6 * job.origin.y, 8 * job.origin.y - 6 * job.origin.x);
  let whole = turned / 75;
  var crowns = (vec2f(turned - 75 * whole) + mat2x2f(8.0, -6.0, 6.0, 8.0) * place) / 75.0;
  let row = whole.y + i32(floor(crowns.y));
  crowns.x += hashToUnit(row, 0, 8);
  let key = hash(whole.x + i32(floor(crowns.x)), row, 8);
  let fromTrunk = fract(crowns) - 0.35 - 0.02 * vec2f(vec2i(bitsOf(key, 0, 4), bitsOf(key, 4, 4)));
  let radius = 0.36 + 0.02 * f32(bitsOf(key, 8, 4));
  if (dot(fromTrunk, fromTrunk) > radius * radius) { return 0.17 * settings.trees; }
  let behind = dot(mat2x2f(0.8, 0.6, -0.6, 0.8) * fromTrunk, settings.away) / radius;
  height = 3.0 + 0.25 * f32(bitsOf(key, 12, 3)) + 1.2 * chance;
  return settings.trees * (0.55 + 0.1 * f32(bitsOf(key, 16, 4))) * (1.0 - 0.9 * behind);
}

fn townnessAt(district: District, local: vec2f) -> f32 {
  let place = district.place + district.turn * local;
  var town = noise(place, 4300, job.seed + 2) - 0.96;
  if (town >= -0.3) { town += 0.3 * noise(place, 700, job.seed + 3); }
  if (town > 0.0 || district.villageRadius == 0.0) { return town; }
  let out = max(abs(local.x) * 0.8, abs(local.y)) / district.villageRadius - 0.3;
  if (out < 1.0 && out < noise(place, 200, 4)) { return 0.01; }
  return town;
}

fn townBlock(district: District, inBlock: vec2f, blockKey: i32, townness: f32) -> f32 {
  if (any(inBlock < vec2f(0.0))) { return settings.asphalt; }
  let size = LOT * vec2f(select(1.0, 3.0, (blockKey & 112) == 0), 1.0);
  let lot = floor(inBlock / size);
  let key = hash(i32(lot.x), i32(lot.y), blockKey);
  if ((key & 0x1e00) == 0) { return settings.grass; }
  let half = size * vec2f(0.28 + 0.02 * f32(bitsOf(key, 0, 3)), 0.2 + 0.018 * f32(bitsOf(key, 3, 3)));
  let top = 4.0 + f32(bitsOf(key, 6, 3)) * (0.625 + floor(96.0 * clamp(townness, 0.0, 0.2)) / 8.0);
  let inLot = inBlock - (lot + 0.5) * size;
  let away = settings.away * district.turn;

  if (all(abs(inLot) < half)) {
    let behindWalls = half + sign(away) * inLot;
    let behind = min(behindWalls.x, behindWalls.y);
    let facing = select(away.y * away.y, away.x * away.x, behindWalls.x < behindWalls.y);
    let wall = settings.walls[bitsOf(key, 13, 4)] * (0.1 + facing);
    if (behind < 0.8) { return wall; }
    height = top * select(1.0, chance, behind < 1.8);
    return select(settings.roofs[bitsOf(key, 17, 4)], 0.6 * wall, behind < 1.8);
  }
  for (var reach = top * settings.tanIncidence; reach > 1.0; reach /= 2.0) {
    if (all(abs(inLot - reach * away) < half)) { return settings.shadow; }
  }
  let isVehicle = bitsOf(hash(i32(inBlock.x / 2.0), i32(inBlock.y / 2.0), key), 25, 7) == 0;
  return select(settings.grass, settings.metal, isVehicle);
}

fn plot(district: District, place: vec2f, landUse: i32) -> f32 {
  let local = (place - district.place) * district.turn;
  let block = floor(local / BLOCK);
  let blockKey = hash(i32(block.x), i32(block.y), district.key);
  let townness = townnessAt(district, (block + 0.5) * BLOCK);
  if (landUse == TOWN || (landUse == ANYTHING && townness > 0.0)) {
    if ((blockKey & 15) == 0) { return WOODED; }
    return townBlock(district, local - block * BLOCK - STREET, blockKey, townness);
  }

  let strip = floor(local.y / district.stripWidth);
  let size = district.stripWidth * vec2f(1.2 + 2.5 * hashToUnit(i32(strip), district.key, 5), 1.0);
  let field = vec2f(floor(local.x / size.x), strip);
  let key = hash(i32(field.y), i32(field.x), district.key + 1);
  let inField = local - field * size;
  let middle = district.place + district.turn * ((field + 0.5) * size);
  let woodedness = noise(middle, 4200, job.seed + 6) + 0.4 * noise(middle, 700, 7);
  if (landUse != FIELDS && woodedness > 0.94) { return WOODED; }
  if (inField.y < 3.0 && (i32(strip) & 1) == 0) { return settings.asphalt * 3.0; }
  if (inField.x < 7.0 && (key & 3) == 0) { return WOODED; }
  if (landUse == ANYTHING && woodedness < 0.33 && (key & 12) > 0) {
    return select(settings.calmWater, settings.gravel, any(inField < vec2f(6.0)));
  }
  let crop = settings.crops[bitsOf(key, 10, 5)];
  if (settings.spacing > TEXTURE) { return crop; }
  let furrow = select(0.25, inField.y / f32(4 + bitsOf(key, 6, 3)), (key & 48) == 0);
  return crop * (0.65 + 1.4 * abs(furrow - round(furrow))) * (0.7 + 0.6 * noiseAt(vec2i(0), local, vec2i(60, 22), key));
}

fn inDistrict(place: vec2f, landUse: i32) -> f32 {
  let whole = job.origin / DISTRICT;
  let middle = whole + vec2i(floor((vec2f(job.origin - whole * DISTRICT) + place) / f32(DISTRICT)));
  var here = middle;
  var next = middle;
  var least = 1e30;
  var second = 1e30;
  for (var k = 0; k < 9; k++) {
    let cell = middle + vec2i(k % 3, k / 3) - 1;
    let gap = place - districtPlace(cell);
    let square = dot(gap, gap);
    if (square < least) {
      next = here;
      second = least;
      here = cell;
      least = square;
    } else if (square < second) {
      next = cell;
      second = square;
    }
  }
  let key = hash(here.x, here.y, job.seed);
  if (landUse <= CLEARED) {
    let fromRoad = (second - least) / (2.0 * distance(districtPlace(here), districtPlace(next)));
    if (fromRoad < 6.0) { return settings.asphalt; }
    if (landUse == CLEARED || fromRoad < 9.0) { return settings.grass; }
    if (fromRoad < 17.0 && ((key ^ hash(next.x, next.y, job.seed)) & 3) > 0) { return WOODED; }
  }
  let record = districtRecord(here);
  let turn = mat2x2f(record.grain, vec2f(-record.grain.y, record.grain.x));
  return plot(District(key, districtPlace(here), turn, record.stripWidth, record.villageRadius), place, landUse);
}

fn countrysideAt(place: vec2f, landUse: i32) -> f32 {
  height = 0.0;
  var sigmaZero = WOODED;
  if (landUse != WOOD) { sigmaZero = inDistrict(place, landUse); }
  if (sigmaZero == WOODED) { return wood(place); }
  return sigmaZero;
}
