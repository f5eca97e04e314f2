//! The hyperbolic functions of balls, their inverses, and the forms of exp and ln that are small at 0.

use super::Number;
use crate::real::{Real, Wide};

impl Number {
    /// The hyperbolic sine.
    #[must_use]
    pub fn sinh(&self) -> Self {
        let by_exponentials = || (self.exp() - (-self).exp()) / 2;
        match self.working_ball() {
            Some(x) if x.max_size() < Wide::ONE => {
                Self::monotone(&x, |x| x.sinh_cosh().0, Wide::ONE, |value| Wide::ONE + value)
            }
            Some(_) => by_exponentials(),
            None => self.off_ball(Self::sinh, |_| by_exponentials()),
        }
    }

    /// The hyperbolic cosine.
    #[must_use]
    pub fn cosh(&self) -> Self {
        let growing = self.abs().exp();
        match growing.ball() {
            Some(wide) if wide.radius.exponent() > wide.mid.exponent() - 8 => {
                let cosh = |exp: Real| (1 / &exp + exp).scaled(-1);
                Self::spanning(&cosh(wide.lower().max(wide.mid.like(1))), &cosh(wide.upper()))
            }
            _ => (1 / &growing + growing) / 2,
        }
    }

    /// The hyperbolic secant.
    #[must_use]
    pub fn sech(&self) -> Self {
        let decaying = (-self.abs()).exp();
        2 * &decaying / (1 + decaying.powi(2))
    }

    /// The hyperbolic tangent.
    #[must_use]
    pub fn tanh(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return self.off_ball(Self::tanh, |negative| self.beside(1).negated_if(negative));
        };
        let ln_slope = -2.0 * x.mid.size().to_f64().min(Real::EXP_LIMIT);
        let slope = Wide::from_ln(ln_slope).scaled(2).min(Wide::ONE);
        Self::monotone(&x, Real::tanh, Wide::ONE, |_| slope)
    }

    /// The hyperbolic cotangent.
    #[must_use]
    pub fn coth(&self) -> Self {
        1 / self.tanh()
    }

    /// The inverse hyperbolic sine.
    #[must_use]
    pub fn asinh(&self) -> Self {
        let Some(x) = self.working_ball() else {
            let huge = |negative| ((2 * self.abs()).ln() + self.tiny()).negated_if(negative);
            return self.off_ball(Self::asinh, huge);
        };
        let size = x.mid.size();
        let slope = Wide::ONE / (Wide::ONE + size * size).sqrt();
        Self::monotone(&x, Real::asinh, Wide::ONE + size, |_| slope)
    }

    /// The inverse hyperbolic cosine.
    #[must_use]
    pub fn acosh(&self) -> Self {
        2 * ((self - 1) / 2).sqrt().asinh()
    }

    /// The inverse hyperbolic tangent.
    #[must_use]
    pub fn atanh(&self) -> Self {
        (self.ln_1p() - (-self).ln_1p()) / 2
    }

    /// eˣ − 1, which is accurate for a small x at once.
    #[must_use]
    pub fn exp_m1(&self) -> Self {
        self.near_identity(Self::exp_m1, |x| x.exp() - 1)
    }

    /// ln(1 + x), which is accurate for a small x at once.
    #[must_use]
    pub fn ln_1p(&self) -> Self {
        self.near_identity(Self::ln_1p, |x| (1 + x).ln())
    }

    /// A `function` that is within x² of a small x, by a `formula` that cancels there.
    fn near_identity(&self, function: fn(&Self) -> Self, formula: fn(&Self) -> Self) -> Self {
        let Some(x) = self.ball() else { return self.off_ball(function, |_| formula(self)) };
        match -x.max_size().exponent() {
            ..4 => formula(self),
            small if small > self.working.bits() as i64 => {
                self * Self::new(Real::integer(1, self.working), x.max_size())
            }
            small => {
                let longer = self.clone().working_at(self.working.plus_roughly(small as usize));
                formula(&longer).rounded_to(self.working)
            }
        }
    }
}
