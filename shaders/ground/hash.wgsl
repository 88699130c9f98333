// As src/math/hash.ts.
fn hash(a: i32, b: i32, c: i32) -> i32 {
  var bits = u32(a) * 0x9e3779b1u + u32(b) * 0x85ebca77u + u32(c) * 0xc2b2ae3du;
  bits = (bits ^ (bits >> 16)) * 0x21f0aaadu;
  bits = (bits ^ (bits >> 15)) * 0x735a2d97u;
  return i32(bits ^ (bits >> 15));
}

fn bitsOf(key: i32, first: u32, count: u32) -> i32 {
  return i32((u32(key) >> first) & ((1u << count) - 1u));
}
