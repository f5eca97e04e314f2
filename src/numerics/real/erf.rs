//! The error function, its complement and the complement's inverse (DLMF 7.6.2 and 7.9.2).

use std::f64::consts::{LN_2, LOG2_E};

use super::{Real, Wide};

impl Real {
    pub(crate) fn erf(&self) -> Self {
        let x = self.abs();
        let size =
            if x.is_in_tail() { 1 - x.erfc_by_fraction() } else { x.guarded().erf_by_series() };
        size.at(self.precision()).with_sign_of(self)
    }

    /// To full relative accuracy, however small.
    pub(crate) fn erfc(&self) -> Self {
        if self.is_negative() {
            return 1 - self.erf();
        }
        if self.is_in_tail() {
            return self.erfc_by_fraction();
        }
        let cancelled = (self.to_f64().powi(2) * LOG2_E) as usize;
        (1 - self.at(self.precision().plus(cancelled + 16)).erf_by_series()).at(self.precision())
    }

    /// The s ≥ 0 with erfc s = self, for self in (0, 1].
    pub(crate) fn inverse_erfc(&self) -> Self {
        let precision = self.precision();
        let target = self.guarded().ln();
        let sqrt_pi = Self::sqrt_pi(target.precision());
        // ln erfc is concave, and this starts right of the root: Newton's method falls to it.
        let mut s = (-&target).sqrt();
        loop {
            let erfc = s.erfc();
            let step = (erfc.ln() - &target) * erfc * s.square().exp() * sqrt_pi.scaled(-1);
            s += &step;
            if step.exponent() < s.exponent().max(0) - precision.bits() as i64 - 8 {
                return s.at(precision);
            }
        }
    }

    /// Whether the continued fraction takes fewer terms than the series.
    fn is_in_tail(&self) -> bool {
        12.0 * self.to_f64().powi(2) > LN_2 * self.precision().bits() as f64
    }

    /// erf x = (2/√π) e^(−x²) Σ 2ᵏ x^(2k+1) / (2k+1)!!, whose terms do not cancel.
    fn erf_by_series(&self) -> Self {
        let square = self.square();
        let ratio = square.scaled(1);
        let bits = self.precision().bits() as i64;
        let (mut term, mut sum) = (self.clone(), self.clone());
        for k in 1.. {
            if term.is_zero() || term.exponent() < sum.exponent() - bits {
                break;
            }
            term = term * &ratio / (2 * k + 1);
            sum += &term;
        }
        sum.scaled(1) * (-square).exp() / Self::sqrt_pi(self.precision())
    }

    /// √π e^(x²) erfc x = 2x / (z − 1·2 / (z + 4 − 3·4 / (z + 8 − …))), with z = 2x² + 1.
    fn erfc_by_fraction(&self) -> Self {
        if self.to_f64().powi(2) > Self::EXP_LIMIT {
            return self.like(0);
        }
        let x = self.guarded();
        let square = x.square();
        let z = square.scaled(1) + 1;
        // An error at a level fades on the way up, so the deep levels can do with an `f64`.
        let (rough_z, bits) = (z.to_f64(), self.precision().bits());
        let [long_depth, depth] = fraction_depths(rough_z, [bits - 48, bits]);
        let weight = |k: i64| (2 * k + 1) * (2 * k + 2);
        let deep = (long_depth..depth)
            .rev()
            .fold(0.0, |tail, k| 1.0 / (rough_z + (4 * k) as f64 - weight(k) as f64 * tail));
        // The tail is numerator/denominator, which puts off the only division to the end.
        let (mut numerator, mut denominator) = (Self::from_f64(deep, x.precision()), x.like(1));
        for k in (0..long_depth).rev() {
            let next = (&z + 4 * k) * &denominator - numerator * weight(k);
            (numerator, denominator) = (denominator, next);
        }
        let scaled = x.scaled(1) * numerator / (denominator * Self::sqrt_pi(x.precision()));
        (scaled * (-square).exp()).at(self.precision())
    }
}

/// How deep the fraction must go for each of the rising `bits`. Level k gains the ratio of the two
/// roots of r² − (z + 4k)r + 4k².
fn fraction_depths(z: f64, bits: [usize; 2]) -> [i64; 2] {
    let (mut gained, mut depth) = (Wide::ONE, 1);
    bits.map(|bits| {
        while gained.exponent() <= bits as i64 + 16 {
            let u = 1.0 + z / (4 * depth) as f64;
            gained = gained * (u + (u * u - 1.0).sqrt()).powi(2);
            depth += 1;
        }
        depth + 1
    })
}
