//! The SE, DE and EF transforms φ from the real line to (a, b): equations (3.1), (3.7) and (3.13).
//!
//! Each is odd about the midpoint. So it is given by σ(|s|), the distance to the nearer end as a
//! fraction of the width, which keeps its relative accuracy however small it gets.

use std::f64::consts::{FRAC_PI_2, PI};

use super::de;
use crate::function::{End, Point};
use crate::real::Real;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Transform {
    /// Single exponential: tanh(s/2).
    Se,
    /// Double exponential: tanh((π/2) sinh s).
    De,
    /// Error function: erf s.
    Ef,
}

impl Transform {
    /// σ(|s|), in (0, 1/2]. It underflows to zero beyond |s| ≈ 19 under DE.
    pub(crate) fn sigma(self, s: &Real) -> Real {
        match self {
            Self::Se => de::logistic(&s.abs()),
            Self::De => de::sigma(&s.abs().exp()),
            Self::Ef => s.abs().erfc().scaled(-1),
        }
    }

    /// φ′(s)/(b − a), given σ(|s|).
    pub(crate) fn slope(self, s: &Real, sigma: &Real) -> Real {
        match self {
            Self::Se => sigma * (1 - sigma),
            Self::De => de::slope(&s.abs().exp(), sigma),
            Self::Ef => gaussian(s),
        }
    }

    /// σ(|s|) and the slope, for little more than the price of one.
    pub(super) fn sigma_and_slope(self, s: &Real) -> (Real, Real) {
        if self == Self::De {
            return de::sigma_and_slope(&s.abs().exp());
        }
        let sigma = self.sigma(s);
        let slope = self.slope(s, &sigma);
        (sigma, slope)
    }

    /// The slope alone, which under EF needs no error function.
    pub(super) fn slope_at(self, s: &Real) -> Real {
        if self == Self::Ef { gaussian(s) } else { self.sigma_and_slope(s).1 }
    }

    /// φ(s) on an interval of this width.
    pub(crate) fn point(self, s: &Real, width: &Real) -> Point {
        Point {
            end: if s.is_negative() { End::Left } else { End::Right },
            distance: width * self.sigma(s),
        }
    }

    /// φ⁻¹(x), for a point strictly inside an interval of this width.
    pub(crate) fn inverse(self, point: &Point, width: &Real) -> Real {
        let odds = (width - &point.distance) / &point.distance;
        let outward = match self {
            Self::Se => odds.ln(),
            Self::De => (odds.ln() / Real::pi(odds.precision())).asinh(),
            Self::Ef if odds.to_f64() >= 1.0 => (2 / (1 + odds)).min(width.like(1)).inverse_erfc(),
            Self::Ef => -(2 * &odds / (1 + &odds)).inverse_erfc(),
        };
        if point.end == End::Left { -outward } else { outward }
    }

    /// About the |s| at which σ is e^(−depth).
    pub(crate) fn reach(self, depth: f64) -> f64 {
        match self {
            Self::Se => depth,
            Self::De => (depth / PI).asinh(),
            Self::Ef => depth.sqrt(),
        }
    }

    /// The half-width of the widest strip in which powers of x − a and b − x stay analytic.
    pub(crate) fn widest_strip(self) -> f64 {
        match self {
            Self::Se => PI,
            Self::De => FRAC_PI_2,
            // The imaginary part of erfc's first zero (DLMF table 7.13.2).
            Self::Ef => 1.991_466_842_833_88,
        }
    }
}

fn gaussian(s: &Real) -> Real {
    (-s.square()).exp() / Real::sqrt_pi(s.precision())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    const ALL: [Transform; 3] = [Transform::Se, Transform::De, Transform::Ef];

    fn real(value: f64) -> Real {
        Real::from_f64(value, Precision::new(256, Kernel::Fast))
    }

    #[test]
    fn transforms_are_the_printed_formulas() {
        let s = real(0.75);
        let printed =
            [s.scaled(-1).tanh(), (Real::pi(s.precision()) / 2 * s.sinh_cosh().0).tanh(), s.erf()];
        for (transform, on_minus_one_to_one) in ALL.into_iter().zip(printed) {
            assert!(
                (1 - transform.point(&s, &real(2.0)).distance - on_minus_one_to_one).exponent()
                    < -250
            );
        }
    }

    #[test]
    fn inverses_are_accurate_at_both_ends() {
        for transform in ALL {
            for s in [-15.0, -0.3, 0.0, 2.0, 15.0].map(real) {
                let back = transform.inverse(&transform.point(&s, &real(3.0)), &real(3.0));
                assert!((back - &s).exponent() < -240, "{transform:?} at {}", s.brief());
            }
        }
    }

    #[test]
    fn slopes_match_a_central_difference() {
        let (s, h) = (real(1.25), real(1.0).scaled(-80));
        for transform in ALL {
            let difference =
                (transform.sigma(&(&s - &h)) - transform.sigma(&(&s + &h))) / h.scaled(1);
            assert!((difference - transform.slope(&s, &transform.sigma(&s))).exponent() < -150);
        }
    }
}
