// Cosines, then sines. The built-in ones may be as coarse as 2^-11; this takes series at half the angle, and doubles it.
fn phasors(cycles: vec4f) -> mat2x4f {
  let x = 3.14159265 * (cycles - round(cycles));
  let q = x * x;
  let s = x * (1.0 + q * (-1.6666667e-1 + q * (8.3333333e-3 + q * (-1.9841270e-4 + q * 2.6947e-6))));
  let c = 1.0 + q * (-0.5 + q * (4.1666667e-2 + q * (-1.3888889e-3 + q * 2.4134e-5)));
  return mat2x4f(c * c - s * s, 2.0 * s * c);
}
