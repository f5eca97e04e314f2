//! Transcendental functions of balls. Each encloses the function's values on the whole ball.

use std::cmp::Ordering::Less;
use std::f64::consts::FRAC_2_SQRT_PI;

use super::{Ball, Number, State};
use crate::real::{Real, Wide};

/// Beyond 2^this, reducing an angle takes too many digits of π, and a sine is just "in [−1, 1]".
const LARGEST_ANGLE_BITS: i64 = 20_000;

impl Number {
    /// eˣ.
    #[must_use]
    pub fn exp(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return self.off_ball(Self::exp, |_| self.exp_of_large());
        };
        if x.max_size().to_f64() < Real::EXP_LIMIT / 2.0 {
            return self
                .or_exactly(0, 1, || Self::monotone(&x, Real::exp, Wide::ONE, |value| value));
        }
        let (lower, upper) = (x.lower().to_f64(), x.upper().to_f64());
        if lower > Real::EXP_LIMIT / 4.0 || upper < -Real::EXP_LIMIT / 4.0 {
            self.exp_of_large()
        } else if upper < Real::EXP_LIMIT / 2.0 {
            Self::spanning(&x.mid.like(0), &x.upper().exp())
        } else {
            self.unknown()
        }
    }

    /// The natural logarithm.
    #[must_use]
    pub fn ln(&self) -> Self {
        match &self.state {
            State::Ball(x) if x.contains_zero() => self.unknown(),
            State::Ball(x) if x.mid.is_negative() => self.with_state(State::NotReal),
            State::Ball(x) if x.radius > x.mid.size() * (1.0 - 1e-12) => self.unknown(),
            State::Ball(x) => {
                let ln = |x: &Real| x.ln_at(self.working.min(x.precision()));
                Self::monotone(x, ln, x.mid.size(), |_| Wide::ONE / x.mid.size())
                    .rounded_to(self.working)
            }
            State::Far(far) if far.negative => self.with_state(State::NotReal),
            State::Far(far) => far.ln.clone(),
            State::IfReal(inner) => inner.ln().if_real(),
            _ => self.clone(),
        }
    }

    /// The logarithm to base 2.
    #[must_use]
    pub fn log2(&self) -> Self {
        self.ln() / self.ratio(2, 1).ln()
    }

    /// The logarithm to base 10.
    #[must_use]
    pub fn log10(&self) -> Self {
        self.ln() / self.ratio(10, 1).ln()
    }

    /// The sine.
    #[must_use]
    pub fn sin(&self) -> Self {
        self.sin_cos().0
    }

    /// The cosine.
    #[must_use]
    pub fn cos(&self) -> Self {
        self.or_exactly(0, 1, || self.sin_cos().1)
    }

    /// The tangent.
    #[must_use]
    pub fn tan(&self) -> Self {
        let (sin, cos) = self.sin_cos();
        sin / cos
    }

    /// The cotangent.
    #[must_use]
    pub fn cot(&self) -> Self {
        let (sin, cos) = self.sin_cos();
        cos / sin
    }

    /// The secant.
    #[must_use]
    pub fn sec(&self) -> Self {
        1 / self.cos()
    }

    /// The cosecant.
    #[must_use]
    pub fn csc(&self) -> Self {
        1 / self.sin()
    }

    fn sin_cos(&self) -> (Self, Self) {
        let anything = || Self::new(Real::zero(self.working), Wide::ONE);
        match self.working_ball() {
            Some(x) if x.radius < Wide::ONE && x.mid.exponent() < LARGEST_ANGLE_BITS => {
                let (sin, cos) = x.mid.sin_cos();
                // Taylor's theorem, with a second derivative of at most 1.
                let radius =
                    |slope: &Real| x.radius * (slope.size() + x.radius.scaled(-1)).min(Wide::ONE);
                let (sin_radius, cos_radius) = (radius(&cos), radius(&sin));
                (Self::approximate(sin, sin_radius), Self::approximate(cos, cos_radius))
            }
            Some(_) => (anything(), anything()),
            None => {
                (self.off_ball(Self::sin, |_| anything()), self.off_ball(Self::cos, |_| anything()))
            }
        }
    }

    /// The inverse sine.
    #[must_use]
    pub fn asin(&self) -> Self {
        self.on_unit_interval(Self::asin, Real::asin)
    }

    /// The inverse cosine.
    #[must_use]
    pub fn acos(&self) -> Self {
        self.on_unit_interval(Self::acos, Real::acos)
    }

    fn on_unit_interval(&self, again: fn(&Self) -> Self, function: fn(&Real) -> Real) -> Self {
        let Some(x) = self.working_ball() else {
            return self.off_ball(again, |_| self.with_state(State::NotReal));
        };
        let gap = 1 - x.mid.abs();
        let is_certain = x.is_exact() || gap.size() > x.radius * (1.0 + 1e-14);
        if gap.is_negative() && is_certain {
            return self.with_state(State::NotReal);
        }
        let clamped = |x: &Real| function(&x.clone().clamp(x.like(-1), x.like(1)));
        let gap = gap.size();
        let slope = |_| Wide::ONE / (gap * (Wide::ONE + x.mid.size())).sqrt();
        let value = Self::monotone(&x, clamped, gap, slope);
        if is_certain { value } else { value.if_real() }
    }

    /// The inverse tangent.
    #[must_use]
    pub fn atan(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return self.off_ball(Self::atan, |negative| (self.pi() / 2).negated_if(negative));
        };
        let size = x.mid.size();
        Self::monotone(&x, Real::atan, Wide::ONE + size, |_| Wide::ONE / (Wide::ONE + size * size))
    }

    /// The error function.
    #[must_use]
    pub fn erf(&self) -> Self {
        self.error_function(Self::erf, Real::erf, |negative| self.beside(1).negated_if(negative))
    }

    /// The complementary error function, 1 − erf x.
    #[must_use]
    pub fn erfc(&self) -> Self {
        let beyond = |negative| if negative { self.beside(2) } else { self.erfc_of_large() };
        self.error_function(Self::erfc, Real::erfc, beyond)
    }

    /// erf or erfc, which `beyond` gives where e^(−x²) is too small to hold.
    fn error_function(
        &self,
        again: fn(&Self) -> Self,
        function: fn(&Real) -> Real,
        beyond: impl FnOnce(bool) -> Self,
    ) -> Self {
        let Some(x) = self.working_ball() else { return self.off_ball(again, beyond) };
        let size = x.mid.size();
        if !x.contains_zero() && (size - x.radius).to_f64() > Real::EXP_LIMIT.sqrt() / 2.0 {
            return beyond(x.mid.is_negative());
        }
        let slope = |_| Wide::from_ln(-size.to_f64().powi(2)) * FRAC_2_SQRT_PI;
        Self::monotone(&x, function, Wide::ONE / (Wide::ONE + size), slope)
    }

    /// √π x e^(x²) erfc x = 1 − z + 1·3 z² − …, with z = 1/(2x²) below 2⁻²⁷. The series errs by less
    /// than the first term that is left out (DLMF 7.12.1).
    fn erfc_of_large(&self) -> Self {
        let square = self.powi(2);
        let z = (1 / (2 * &square)).bounded();
        let left_out = Self::new(Real::zero(self.working), Wide::ONE);
        let terms = self.working.bits() as i64 / 14;
        let sum = (1..=terms).rev().fold(left_out, |sum, k| 1 - sum * &z * (2 * k - 1));
        (-square).exp() * sum / (self * self.pi().sqrt())
    }

    /// The principal branch of Lambert's W.
    #[must_use]
    pub fn lambert_w(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return self.off_ball(Self::lambert_w, |negative| {
                self.with_state(if negative { State::NotReal } else { State::Unknown })
            });
        };
        // W′ = e^(−W)/(1 + W) needs W with its sign, so the ends of the ball are used instead.
        let value = || Self::monotone(&x, Real::lambert_w, Wide::ZERO, |_| Wide::ZERO);
        match (self + self.ratio(-1, 1).exp()).side() {
            Some(Less) => self.with_state(State::NotReal),
            Some(_) => value(),
            None => value().if_real(),
        }
    }

    /// A monotone function of x. Its slope, which `slope` gives from the size of its value, changes
    /// little within `reach` of the midpoint. A narrow ball uses that, and a wide one its two ends.
    #[inline]
    pub(super) fn monotone(
        x: &Ball,
        function: impl Fn(&Real) -> Real,
        reach: Wide,
        slope: impl FnOnce(Wide) -> Wide,
    ) -> Self {
        if x.is_exact() {
            Self::approximate(function(&x.mid), Wide::ZERO)
        } else if x.radius.exponent() < reach.exponent() - 12 {
            // After cancellation most bits are noise, and not worth a long series.
            let good_bits =
                (x.mid.exponent().max(reach.exponent()) - x.radius.exponent()).max(0) as usize;
            let precision = x.mid.precision();
            let is_noisy = good_bits + 128 < precision.bits();
            let value = if is_noisy {
                function(&x.mid.at(precision.with_bits(good_bits + 32)))
            } else {
                function(&x.mid)
            };
            let radius = slope(value.size()) * x.radius * 1.01;
            let result = Self::approximate(value, radius);
            if is_noisy { result.working_at(precision) } else { result }
        } else {
            Self::spanning(&function(&x.lower()), &function(&x.upper()))
        }
    }

    /// A limit that has been reached to more digits than any precision holds.
    pub(super) fn beside(&self, limit: i64) -> Self {
        self.tiny() + limit
    }

    /// Exactly `value` where the argument is exactly `at`, so that e⁰ − 1 is known to be zero.
    fn or_exactly(&self, at: i64, value: i64, otherwise: impl FnOnce() -> Self) -> Self {
        match self.ball() {
            Some(x) if x.is_exact() && x.mid.to_i64() == Some(at) => {
                Self::from_integer(value, self.working)
            }
            _ => otherwise(),
        }
    }
}
