//! Transcendental functions of balls. Each encloses the function's values on the whole ball.

use std::f64::consts::FRAC_2_SQRT_PI;

use super::{Ball, Number, State};
use crate::real::{Real, Wide};

/// Beyond 2^this, reducing an angle takes too many digits of π, and a sine is just "in [−1, 1]".
const LARGEST_ANGLE_BITS: i64 = 20_000;

impl Number {
    /// eˣ.
    #[must_use]
    pub fn exp(&self) -> Self {
        let beyond = |negative| {
            if negative { self.tiny() } else { self.with_state(State::Huge { negative }) }
        };
        let Some(x) = self.working_ball() else { return self.of_huge(beyond) };
        if x.max_size().to_f64() < Real::EXP_LIMIT / 2.0 {
            return self
                .or_exactly(0, 1, || Self::monotone(&x, Real::exp, Wide::ONE, |value| value));
        }
        let (lower, upper) = (x.lower().to_f64(), x.upper().to_f64());
        if lower > Real::EXP_LIMIT / 4.0 || upper < -Real::EXP_LIMIT / 4.0 {
            beyond(upper < 0.0)
        } else if upper < Real::EXP_LIMIT / 2.0 {
            Self::spanning(&x.mid.like(0), &x.upper().exp())
        } else {
            self.with_state(State::Unknown)
        }
    }

    /// The natural logarithm.
    #[must_use]
    pub fn ln(&self) -> Self {
        match &self.state {
            State::Ball(x) if x.contains_zero() => self.with_state(State::Unknown),
            State::Ball(x) if x.mid.is_negative() => self.with_state(State::NotReal),
            State::Ball(x) if x.radius > x.mid.size() * (1.0 - 1e-12) => {
                self.with_state(State::Unknown)
            }
            State::Ball(x) => {
                let ln = |x: &Real| x.ln_at(self.working.min(x.precision()));
                Self::monotone(x, ln, x.mid.size(), |_| Wide::ONE / x.mid.size())
                    .rounded_to(self.working)
            }
            _ => self.of_huge(|negative| {
                self.with_state(if negative { State::NotReal } else { State::Unknown })
            }),
        }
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
            None => (self.of_huge(|_| anything()), self.of_huge(|_| anything())),
        }
    }

    /// The inverse sine.
    #[must_use]
    pub fn asin(&self) -> Self {
        self.on_unit_interval(Real::asin)
    }

    /// The inverse cosine.
    #[must_use]
    pub fn acos(&self) -> Self {
        self.on_unit_interval(Real::acos)
    }

    fn on_unit_interval(&self, function: fn(&Real) -> Real) -> Self {
        let Some(x) = self.working_ball() else {
            return self.of_huge(|_| self.with_state(State::NotReal));
        };
        let gap = 1 - x.mid.abs();
        if gap.is_negative() && gap.size() > x.radius {
            return self.with_state(State::NotReal);
        }
        let clamped = |x: &Real| function(&x.clone().clamp(x.like(-1), x.like(1)));
        let gap = gap.size();
        Self::monotone(&x, clamped, gap, |_| Wide::ONE / (gap * (Wide::ONE + x.mid.size())).sqrt())
    }

    /// The inverse tangent.
    #[must_use]
    pub fn atan(&self) -> Self {
        let Some(x) = self.working_ball() else {
            return self.of_huge(|negative| self.pi() / if negative { -2 } else { 2 });
        };
        let size = x.mid.size();
        Self::monotone(&x, Real::atan, Wide::ONE + size, |_| Wide::ONE / (Wide::ONE + size * size))
    }

    /// The hyperbolic sine.
    #[must_use]
    pub fn sinh(&self) -> Self {
        match self.working_ball() {
            Some(x) if x.max_size() < Wide::ONE => {
                Self::monotone(&x, |x| x.sinh_cosh().0, Wide::ONE, |value| Wide::ONE + value)
            }
            _ => (self.exp() - (-self).exp()) / 2,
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
            return self.of_huge(|negative| self.beside(if negative { -1 } else { 1 }));
        };
        let slope = Wide::from_ln(-2.0 * x.mid.size().to_f64()).scaled(2).min(Wide::ONE);
        Self::monotone(&x, Real::tanh, Wide::ONE, |_| slope)
    }

    /// The error function.
    #[must_use]
    pub fn erf(&self) -> Self {
        self.error_function(Real::erf, [-1, 1])
    }

    /// The complementary error function, 1 − erf x.
    #[must_use]
    pub fn erfc(&self) -> Self {
        self.error_function(Real::erfc, [2, 0])
    }

    /// erf or erfc, with its limits at ∓∞.
    fn error_function(&self, function: fn(&Real) -> Real, limits: [i64; 2]) -> Self {
        let limit = |negative: bool| self.beside(limits[usize::from(!negative)]);
        let Some(x) = self.working_ball() else { return self.of_huge(limit) };
        let size = x.mid.size();
        if (size - x.radius).to_f64() > Real::EXP_LIMIT.sqrt() / 2.0 {
            return limit(x.mid.is_negative());
        }
        let slope = Wide::from_ln(-size.to_f64().powi(2)) * FRAC_2_SQRT_PI;
        Self::monotone(&x, function, Wide::ONE / (Wide::ONE + size), |_| slope)
    }

    /// The principal branch of Lambert's W.
    #[must_use]
    pub fn lambert_w(&self) -> Self {
        let (Some(x), State::Ball(gap)) =
            (self.working_ball(), (self + self.ratio(-1, 1).exp()).state)
        else {
            return self.of_huge(|negative| {
                self.with_state(if negative { State::NotReal } else { State::Unknown })
            });
        };
        if gap.mid.is_negative() && !gap.contains_zero() {
            return self.with_state(State::NotReal);
        }
        // W′ = e^(−W)/(1 + W) needs W with its sign, so the ends of the ball are used instead.
        Self::monotone(&x, Real::lambert_w, Wide::ZERO, |_| Wide::ZERO)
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

    /// A function of something other than a ball: `huge` is given the sign, and the rest pass through.
    pub(super) fn of_huge(&self, huge: impl FnOnce(bool) -> Self) -> Self {
        match self.state {
            State::Huge { negative } => huge(negative),
            _ => self.clone(),
        }
    }

    /// A limit that has been reached to more digits than any precision holds.
    fn beside(&self, limit: i64) -> Self {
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
