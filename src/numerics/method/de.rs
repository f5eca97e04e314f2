//! The DE transform (3.7) as σ = 1/(1 + e^(π sinh |s|)), the distance to the nearer end as a fraction
//! of the width: in full for nodes and samples, and roughly for deciding where to look.

use std::f64::consts::PI;

use crate::real::{Real, Wide};

/// σ at s ≥ 0. It takes eˢ, which a regular grid gets by multiplying.
pub(crate) fn sigma(exp_s: &Real) -> Real {
    logistic(&(Real::pi(exp_s.precision()) * (exp_s - 1 / exp_s)).scaled(-1))
}

/// |dσ/ds|.
pub(crate) fn slope(exp_s: &Real, sigma: &Real) -> Real {
    sigma * (1 - sigma) * Real::pi(exp_s.precision()) * (exp_s + 1 / exp_s).scaled(-1)
}

/// Both, from one reciprocal.
pub(super) fn sigma_and_slope(exp_s: &Real) -> (Real, Real) {
    let (half_pi, reciprocal) = (Real::pi(exp_s.precision()).scaled(-1), 1 / exp_s);
    let sigma = logistic(&(&half_pi * (exp_s - &reciprocal)));
    let slope = &sigma * (1 - &sigma) * half_pi * (exp_s + reciprocal);
    (sigma, slope)
}

/// 1/(1 + eᵘ), which underflows where the obvious form would overflow.
pub(super) fn logistic(u: &Real) -> Real {
    let decay = (-u).exp();
    &decay / (1 + &decay)
}

/// σ to the accuracy of an `f64`.
pub(crate) fn rough_sigma(s: f64) -> Wide {
    let decay = Wide::from_ln(-PI * s.abs().sinh());
    decay / (Wide::ONE + decay)
}

/// |d ln σ/ds| beside an end, where σ is small.
pub(crate) fn rough_density(s: f64) -> f64 {
    PI * s.cosh()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    #[test]
    fn the_rough_forms_agree_with_the_full_ones() {
        for s in [0.3, 2.5, 9.0] {
            let exp_s = Real::from_f64(s, Precision::new(128, Kernel::Fast)).exp();
            let full = sigma(&exp_s);
            assert!(((full.to_wide() / rough_sigma(s)).to_f64() - 1.0).abs() < 1e-10);
            let density = (slope(&exp_s, &full) / &full / (1 - &full)).to_f64();
            assert!((density / rough_density(s) - 1.0).abs() < 1e-14);
        }
    }
}
