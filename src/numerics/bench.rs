//! The fast kernel's operations, for `benches/` to time. Not part of the API.

use crate::method::Basis;
use crate::real::{Kernel, Precision, Real};

fn ratio((numerator, denominator): (i64, i64), bits: usize) -> Real {
    Real::integer(numerator, Precision::new(bits, Kernel::Fast)) / denominator
}

/// ψₙ at the fraction `t`, by n steps of the recurrence, which it takes on `copies` of t at once.
pub fn psi(n: usize, t: (i64, i64), copies: usize, bits: usize) -> impl FnMut() -> f64 {
    let t = vec![ratio(t, bits); copies];
    let basis = Basis::new(n, t[0].precision());
    move || basis.last_two(&t)[0].1.to_f64()
}

/// The sum of eˣ over some fractions.
pub fn exp(fractions: &[(i64, i64)], bits: usize) -> impl FnMut() -> f64 {
    sum_of(Real::exp, fractions, bits)
}

/// The sum of ln x over some fractions.
pub fn ln(fractions: &[(i64, i64)], bits: usize) -> impl FnMut() -> f64 {
    sum_of(Real::ln, fractions, bits)
}

fn sum_of(f: fn(&Real) -> Real, fractions: &[(i64, i64)], bits: usize) -> impl FnMut() -> f64 {
    let arguments: Vec<Real> = fractions.iter().map(|&x| ratio(x, bits)).collect();
    move || arguments.iter().map(|x| f(x).to_f64()).sum()
}

/// The step and the number of positive points of the grid that a sweep uses for degree n.
pub fn grid(n: usize, bits: usize, density: f64) -> (f64, usize) {
    let (step, reach) = crate::measure::step_and_reach(n, bits, density);
    (step, (reach / step).ceil() as usize)
}
