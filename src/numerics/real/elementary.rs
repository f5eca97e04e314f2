//! Elementary functions of a [`Real`], each within a few units in the last place.
//!
//! A kernel supplies √, exp, ln, sin and cos on their easy ranges. The rest is shared.

use super::{PerPrecision, Precision, Real, fast, reference};
use crate::work;

impl Real {
    /// The largest size of an argument of `exp`. Below minus this the result is zero.
    pub(crate) const EXP_LIMIT: f64 = (1 << 28) as f64;

    pub(crate) fn pi(precision: Precision) -> Self {
        static PI: PerPrecision<Real> = PerPrecision::new();
        PI.get(precision, || reference::pi(precision))
    }

    pub(crate) fn sqrt_pi(precision: Precision) -> Self {
        static SQRT_PI: PerPrecision<Real> = PerPrecision::new();
        SQRT_PI.get(precision, || Self::pi(precision).sqrt())
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    pub(crate) fn powi(&self, power: u64) -> Self {
        let base = self.guarded();
        let mut result = self.like(1);
        for bit in (0..u64::BITS - power.leading_zeros()).rev() {
            result = result.square();
            if power >> bit & 1 == 1 {
                result = result * &base;
            }
        }
        result.at(self.precision())
    }

    pub(crate) fn sqrt(&self) -> Self {
        assert!(!self.is_negative(), "square root of a negative number");
        if self.is_zero() {
            return self.clone();
        }
        work::add(self.precision().quotient_work());
        if self.precision().is_fast() { fast::sqrt(self) } else { reference::sqrt(self) }
    }

    pub(crate) fn cbrt(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        (self.abs().guarded().ln() / 3).exp().at(self.precision()).with_sign_of(self)
    }

    pub(crate) fn exp(&self) -> Self {
        let x = self.to_f64();
        assert!(x <= Self::EXP_LIMIT, "exponential overflow");
        if x < -Self::EXP_LIMIT {
            return self.like(0);
        }
        if self.has_negligible_square() {
            return 1 + self;
        }
        work::add(self.precision().exp_work());
        if self.precision().is_fast() { fast::exp(self) } else { reference::exp(self) }
    }

    pub(crate) fn ln(&self) -> Self {
        self.ln_at(self.precision())
    }

    /// ln(self) at `precision`, which may be less than that of self: close to 1, all its bits count.
    pub(crate) fn ln_at(&self, precision: Precision) -> Self {
        assert!(
            !self.is_negative() && !self.is_zero(),
            "logarithm of a number that is not positive"
        );
        work::add(precision.exp_work() * 3 / 2);
        if (self.to_f64() - 1.0).abs() < 2f64.powi(-15) {
            let d = (self - 1).at(precision);
            if precision.is_fast() && !d.is_zero() {
                return fast::ln_1p(&d);
            }
            return (&d / (2 + &d)).odd_series(1).scaled(1);
        }
        if precision.is_fast() { fast::ln(self, precision) } else { reference::ln(self, precision) }
    }

    pub(crate) fn sin_cos(&self) -> (Self, Self) {
        let (quadrant, r) = self.modulo_half_pi();
        let (sin, cos) = r.abs().sin_cos_of_small();
        let sin = sin.with_sign_of(&r);
        match quadrant {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    /// (k mod 4, r), where self = kπ/2 + r and |r| < 1.
    fn modulo_half_pi(&self) -> (i64, Self) {
        if self.exponent() <= 0 {
            return (0, self.clone());
        }
        let mut extra = self.exponent() as usize + 32;
        loop {
            let half_pi = Self::pi(self.precision().plus(extra)).scaled(-1);
            let k = if self.exponent() < 40 {
                self.like((self.to_f64() / std::f64::consts::FRAC_PI_2).round() as i64)
            } else {
                (self / &half_pi).round()
            };
            let r = self - &k * half_pi;
            let cancelled = self.exponent() - r.exponent();
            if cancelled + 4 < extra as i64 {
                let quadrant =
                    k.to_i64().or_else(|| (&k - k.scaled(-2).floor().scaled(2)).to_i64());
                return (
                    quadrant.expect("an integer below 4").rem_euclid(4),
                    r.at(self.precision()),
                );
            }
            extra = 2 * extra + 64;
        }
    }

    fn sin_cos_of_small(&self) -> (Self, Self) {
        if self.has_negligible_square() {
            return (self.clone(), self.like(1));
        }
        work::add(self.precision().exp_work() * 5 / 2);
        if self.precision().is_fast() { fast::sin_cos(self) } else { reference::sin_cos(self) }
    }

    /// The `f64` angle θ, plus the small angle whose tangent is tan(atan x − θ).
    pub(crate) fn atan(&self) -> Self {
        if self.exponent() < -20 {
            return self.odd_series(-1);
        }
        let theta = Self::from_f64(self.to_f64().atan(), self.precision());
        let (sin, cos) = theta.sin_cos();
        theta + ((self * &cos - &sin) / (cos + self * sin)).odd_series(-1)
    }

    pub(crate) fn asin(&self) -> Self {
        (self / (1 + ((1 - self) * (1 + self)).sqrt())).atan().scaled(1)
    }

    pub(crate) fn acos(&self) -> Self {
        let above_minus_one = 1 + self;
        if above_minus_one.is_zero() {
            return Self::pi(self.precision());
        }
        ((1 - self) / above_minus_one).sqrt().atan().scaled(1)
    }

    pub(crate) fn sinh_cosh(&self) -> (Self, Self) {
        if self.has_negligible_square() {
            return (self.clone(), self.like(1));
        }
        // The difference of the two exponentials cancels as many bits as x is small.
        let precision = self.precision();
        let growing = self.abs().at(precision.plus((-self.exponent()).max(0) as usize)).exp();
        let decaying = 1 / &growing;
        let sinh = (&growing - &decaying).scaled(-1).at(precision);
        (sinh.with_sign_of(self), (growing + decaying).scaled(-1).at(precision))
    }

    pub(crate) fn tanh(&self) -> Self {
        if self.to_f64().abs() > self.precision().bits() as f64 {
            return self.like(1).with_sign_of(self);
        }
        let (sinh, cosh) = self.sinh_cosh();
        sinh / cosh
    }

    pub(crate) fn asinh(&self) -> Self {
        if self.has_negligible_square() {
            return self.clone();
        }
        let x = self.abs().at(self.precision().plus((-self.exponent()).max(0) as usize));
        (&x + (x.square() + 1).sqrt()).ln().at(self.precision()).with_sign_of(self)
    }

    /// x + σx³/3 + x⁵/5 + σx⁷/7 + …, for a small x: atanh for σ = 1, atan for σ = −1.
    fn odd_series(&self, sigma: i64) -> Self {
        if self.has_negligible_square() {
            return self.clone();
        }
        let ratio = self.square() * sigma;
        let terms = self.precision().bits() as i64 / -ratio.exponent() + 1;
        self * (0..=terms)
            .rev()
            .fold(self.like(0), |sum, k| sum * &ratio + self.like(1) / (2 * k + 1))
    }

    /// An integer at this precision.
    pub(crate) fn like(&self, value: i64) -> Self {
        Self::integer(value, self.precision())
    }

    /// Negated if `other` is negative.
    pub(super) fn with_sign_of(self, other: &Self) -> Self {
        if other.is_negative() { -self } else { self }
    }

    /// With one more limb.
    pub(super) fn guarded(&self) -> Self {
        self.at(self.precision().plus(64))
    }

    fn has_negligible_square(&self) -> bool {
        self.exponent() < -(self.precision().bits() as i64) / 2
    }
}
