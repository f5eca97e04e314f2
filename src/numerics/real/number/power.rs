//! Powers and roots of balls.

use std::cmp::Ordering::{Greater, Less};

use super::arithmetic::undefined;
use super::{Ball, Number, State};
use crate::real::{Real, Wide};

impl Number {
    /// The square root.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return match self.doubted() {
                Some(inner) => inner.sqrt().if_real(),
                None => (self.ln() / 2).exp(),
            };
        };
        if x.contains_zero() && !x.is_exact() {
            return self.up_to(x.max_size().sqrt()).if_real();
        }
        if x.mid.is_negative() {
            return self.with_state(State::NotReal);
        }
        if x.is_exact() {
            let root = x.mid.sqrt();
            let is_exact =
                2 * root.significant_bits() <= self.working.bits() as i64 && root.square() == x.mid;
            return if is_exact { Self::exact(root) } else { Self::approximate(root, Wide::ZERO) };
        }
        let clamped = |x: &Real| if x.is_negative() { x.like(0) } else { x.sqrt() };
        Self::monotone(&x, clamped, x.mid.size(), |root| Wide::from(0.5) / root)
    }

    /// The real cube root, which is negative for a negative number.
    #[must_use]
    pub fn cbrt(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return match self.doubted() {
                Some(inner) => inner.cbrt().if_real(),
                None => (self.abs().ln() / 3).exp().negated_if(self.side() == Some(Less)),
            };
        };
        Self::monotone(&x, Real::cbrt, x.mid.size(), |root| Wide::from(1.0 / 3.0) / (root * root))
    }

    /// An integer power.
    #[must_use]
    pub fn powi(&self, power: i64) -> Self {
        let n = power.unsigned_abs();
        let Some(top) = n.checked_ilog2() else {
            // The product has no value where the base has none.
            return self * self.ratio(0, 1) + 1;
        };
        let mut result = self.clone();
        for bit in (0..top).rev() {
            result = result.square();
            if n >> bit & 1 == 1 {
                result = result * self;
            }
        }
        if power < 0 { 1 / result } else { result }
    }

    /// A real power. A negative number has only integer powers.
    #[must_use]
    pub fn pow(&self, power: &Self) -> Self {
        if let Some(y) = power.ball().filter(|y| y.is_exact()) {
            if let Some(n) = y.mid.to_i64() {
                return self.powi(n);
            }
            if let Some(n) = y.mid.scaled(1).to_i64() {
                return self.sqrt().powi(n);
            }
        }
        if self.doubted().or(power.doubted()).is_some() {
            return self.doubted().unwrap_or(self).pow(power.doubted().unwrap_or(power)).if_real();
        }
        match (self.side(), self.ball(), power.ball()) {
            (Some(Greater), ..) => (power * self.ln()).exp(),
            (Some(Less), _, Some(y)) => self.power_of_negative(y),
            (_, Some(x), Some(y)) => self.power_beside_zero(x, y),
            _ => undefined(self, power),
        }
    }

    fn power_beside_zero(&self, x: &Ball, y: &Ball) -> Self {
        if y.contains_zero() || y.mid.is_negative() {
            return self.unknown();
        }
        if x.is_exact() {
            return self.ratio(0, 1);
        }
        let largest = Self::exact(Real::from_wide(x.max_size() * (1.0 + 1e-14), self.working));
        match (Self::new(y.mid.clone(), y.radius) * largest.ln()).exp().bounded().ball() {
            // The power may be an odd integer that is not known to be one, so both signs are kept.
            Some(bound) => Self::new(Real::zero(self.working), bound.max_size()).if_real(),
            None => self.unknown(),
        }
    }

    fn power_of_negative(&self, y: &Ball) -> Self {
        let nearest = y.mid.round();
        if (&y.mid - &nearest).size() > y.radius {
            return self.with_state(State::NotReal);
        }
        // A power such as log(e^2) may be an integer that rounding has blurred.
        match nearest.to_i64() {
            Some(n) if y.radius.exponent() < -(self.working.bits() as i64) / 2 => {
                self.powi(n).if_real()
            }
            _ => self.unknown(),
        }
    }

    /// Tighter than a product, which does not know that its factors are the same.
    fn square(&self) -> Self {
        match self.ball() {
            Some(x) if x.contains_zero() => self.up_to(x.max_size() * x.max_size()),
            Some(x) if x.radius.exponent() > x.mid.exponent() - 8 => {
                Self::spanning(&x.lower().square(), &x.upper().square()).rounded_to(self.working)
            }
            _ => self * self,
        }
    }

    /// The ball from zero to `bound`.
    fn up_to(&self, bound: Wide) -> Self {
        let half = bound.scaled(-1);
        if half.exponent() > super::RANGE {
            return self.unknown();
        }
        Self::new(Real::from_wide(half, self.working), half)
    }
}
