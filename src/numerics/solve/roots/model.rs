//! What a dozen samples say of a function on a cell, through their Chebyshev interpolant.

use std::f64::consts::PI;

use crate::real::Wide;

/// The degree of the interpolant. It is odd, so that no sample is at the midpoint.
pub(super) const DEGREE: usize = 11;

/// Where sample j lies, as a fraction of the cell: the extrema of the Chebyshev polynomial.
pub(super) fn fraction(j: usize) -> f64 {
    (1.0 - (PI * j as f64 / DEGREE as f64).cos()) / 2.0
}

/// The sizes of the Chebyshev coefficients, and a bound from the last three on those left out.
fn coefficients(values: &[f64]) -> (Vec<f64>, f64) {
    let half_at_ends = |j: usize| if j.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
    let coefficient = |k: usize| {
        let term = |(j, y): (usize, &f64)| {
            half_at_ends(j) * y * (PI * (j * k) as f64 / DEGREE as f64).cos()
        };
        (values.iter().enumerate().map(term).sum::<f64>() * half_at_ends(k) * 2.0 / DEGREE as f64)
            .abs()
    };
    let sizes: Vec<f64> = (0..=DEGREE).map(coefficient).collect();
    let tail = sizes[DEGREE - 2..].iter().sum();
    (sizes, tail)
}

/// Whether f has no root. The samples keep one sign and ln |f| is smooth, which it is not beside a
/// pair of roots, however close they are and however widely f ranges.
pub(super) fn is_rootless(values: &[Wide]) -> bool {
    if values.iter().any(|&y| (y < Wide::ZERO) != (values[0] < Wide::ZERO)) {
        return false;
    }
    let logarithms: Vec<f64> = values.iter().map(|y| y.ln()).collect();
    coefficients(&logarithms).1 < 1e-4
}

/// Whether f is resolved and strictly monotone: |Tₖ′| ≤ k², so the linear term rules the slope.
pub(super) fn is_monotone(values: &[Wide]) -> bool {
    let largest = Wide::largest(values.iter().copied());
    let scaled: Vec<f64> = values.iter().map(|&y| (y / largest).to_f64()).collect();
    let (sizes, tail) = coefficients(&scaled);
    let bending: f64 = (2..=DEGREE).map(|k| (k * k) as f64 * sizes[k]).sum();
    tail + 1e-14 < 1e-7 * sizes[1] && bending < 0.9 * sizes[1]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(f: impl Fn(f64) -> f64) -> Vec<Wide> {
        (0..=DEGREE).map(|j| f(fraction(j)).into()).collect()
    }

    #[test]
    fn a_double_root_is_never_taken_for_no_root() {
        assert!(is_rootless(&samples(|x| (300.0 * x).exp() * (2.0 + x))));
        for root in (1..1000).map(|k| f64::from(k) / 1000.0) {
            assert!(!is_rootless(&samples(|x| (300.0 * x).exp() * (x - root).powi(2))), "{root}");
        }
    }

    #[test]
    fn three_close_roots_are_not_taken_for_one() {
        assert!(is_monotone(&samples(|x| (x - 0.5).sin())));
        assert!(!is_monotone(&samples(|x| (x - 0.3).powi(3) - 1e-12 * (x - 0.3))));
    }
}
