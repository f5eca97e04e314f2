//! Ball arithmetic: a number that knows how wrong it may be, as in Arb (Johansson, 2017).
//!
//! This is how cancellation is noticed. A result whose radius is too large is computed again with
//! more bits.

mod arithmetic;
mod far;
mod functions;
mod gamma;
mod hyperbolic;
mod power;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{Precision, Real, Wide};
use far::Far;

/// Numbers beyond 2^±RANGE are held by their logarithms. That keeps products within astro-float's `i32`.
const RANGE: i64 = 1 << 28;

/// The least tolerance that can be asked of a value. A number too small to hold is below the square
/// of this.
pub(crate) const UNDERFLOW: Wide = Wide::power_of_two(-RANGE / 8);

/// A real number with an error bound: the argument and the result of a function to be solved.
///
/// It has `+ - * /` with itself and with integers, and the functions of the formula language.
/// No operation panics. One that leaves its domain or loses every digit gives a value that says so,
/// and the solver reports that or tries again with more bits.
#[derive(Clone, Debug)]
pub struct Number {
    state: State,
    working: Precision,
}

/// What is known of a [`Number`].
#[derive(Clone, Debug)]
pub(crate) enum State {
    Ball(Ball),
    /// Too large or too small to hold, as are e^(±1/x) beside 0.
    Far(Box<Far>),
    /// A ball lay partly outside a function's domain. This is the value if the true argument is
    /// inside, which more bits may tell.
    IfReal(Box<Number>),
    /// No bound is known, as after division by a ball that holds zero. More bits may help.
    Unknown,
    /// An argument was certainly outside a function's real domain.
    NotReal,
}

/// The numbers within `radius` of `mid`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) mid: Real,
    pub(crate) radius: Wide,
}

impl Ball {
    pub(crate) fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    #[inline]
    pub(crate) fn contains_zero(&self) -> bool {
        self.mid.exponent() <= self.radius.exponent() + 1
            && self.mid.size() <= self.radius * (1.0 + 1e-14)
    }

    /// A bound on the size of every number in the ball.
    #[inline]
    pub(crate) fn max_size(&self) -> Wide {
        self.mid.size() + self.radius
    }

    /// The midpoint at `precision`, or zero if that is in the ball.
    pub(crate) fn into_value(self, precision: Precision) -> Real {
        match self.contains_zero() {
            true => Real::zero(precision),
            false if self.mid.precision() == precision => self.mid,
            false => self.mid.at(precision),
        }
    }

    pub(crate) fn lower(&self) -> Real {
        &self.mid - self.outward_radius()
    }

    pub(crate) fn upper(&self) -> Real {
        &self.mid + self.outward_radius()
    }

    fn rounded(&self, precision: Precision) -> Self {
        let mid = self.mid.at(precision);
        let fits = self.mid.significant_bits() <= precision.bits() as i64;
        Self { radius: if fits { self.radius } else { self.radius + last_place(&mid) }, mid }
    }

    /// The radius, with room for the rounding of mid ± radius.
    fn outward_radius(&self) -> Real {
        let rounding = if self.is_exact() { Wide::ZERO } else { last_place(&self.mid).scaled(1) };
        Real::from_wide((self.radius + rounding) * (1.0 + 1e-14), self.mid.precision())
    }
}

/// One unit in the last place of x.
#[inline]
fn last_place(x: &Real) -> Wide {
    if x.is_zero() {
        Wide::ZERO
    } else {
        Wide::power_of_two(x.exponent() - x.precision().bits() as i64)
    }
}

impl Number {
    /// The ball around `mid`, to be computed with at the precision of `mid`.
    #[inline]
    pub(crate) fn new(mid: Real, radius: Wide) -> Self {
        let working = mid.precision();
        // Radii are computed in f64, whose roundings this outweighs.
        let radius = radius * (1.0 + 1e-14);
        let is_inside =
            |exponent: i64, is_zero, least| is_zero || (least..=RANGE).contains(&exponent);
        if is_inside(mid.exponent(), mid.is_zero(), -RANGE)
            && is_inside(radius.exponent(), radius.is_zero(), -2 * RANGE)
        {
            return Self { state: State::Ball(Ball { mid, radius }), working };
        }
        Self::near_the_limits(mid, radius)
    }

    #[cold]
    fn near_the_limits(mid: Real, radius: Wide) -> Self {
        let working = mid.precision();
        let is_in_range = mid.is_zero() || mid.exponent().abs() <= RANGE;
        let state = if !is_in_range && radius.exponent() < mid.exponent() - 1 {
            return Self::out_of_range(&mid, radius);
        } else if mid.exponent().max(radius.exponent()) > RANGE {
            State::Unknown
        } else if is_in_range {
            State::Ball(Ball { mid, radius: Wide::power_of_two(-2 * RANGE) })
        } else {
            State::Ball(Ball { mid: mid.like(0), radius: radius + Wide::power_of_two(-RANGE) })
        };
        Self { state, working }
    }

    pub(crate) fn exact(value: Real) -> Self {
        Self::new(value, Wide::ZERO)
    }

    pub(crate) fn from_integer(value: i64, precision: Precision) -> Self {
        Self::exact(Real::integer(value, precision))
    }

    /// digits × 10^exponent, where `digits` are ASCII digits.
    pub(crate) fn from_decimal(digits: &str, exponent: i64, precision: Precision) -> Self {
        let wider = precision.plus(64);
        let significant = digits.trim_end_matches('0');
        let exponent = exponent.saturating_add((digits.len() - significant.len()) as i64);
        let mantissa =
            significant.as_bytes().chunks(18).fold(Self::from_integer(0, wider), |sum, chunk| {
                let value =
                    chunk.iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0'));
                sum * 10i64.pow(chunk.len() as u32) + value
            });
        if significant.is_empty() {
            return Self::from_integer(0, precision);
        }
        let power = Self::from_integer(10, wider).powi(exponent.saturating_abs());
        if exponent < 0 { mantissa / power } else { mantissa * power }.rounded_to(precision)
    }

    pub(crate) fn pi_at(precision: Precision) -> Self {
        Self::approximate(Real::pi(precision), Wide::ZERO)
    }

    /// The smallest ball that holds both values, each of which is a few units off.
    pub(crate) fn spanning(a: &Real, b: &Real) -> Self {
        let rounding = (last_place(a) + last_place(b)).scaled(Self::FUNCTION_ERROR_BITS);
        Self::new((a + b).scaled(-1), (a - b).size().scaled(-1) + rounding)
    }

    /// The fraction `numerator / denominator`, at the precision of `self`.
    ///
    /// A constant must come from the argument in this way, so that it gains bits when the argument does.
    #[must_use]
    pub fn ratio(&self, numerator: i64, denominator: i64) -> Self {
        Self::from_integer(numerator, self.working) / denominator
    }

    /// π, at the precision of `self`.
    #[must_use]
    pub fn pi(&self) -> Self {
        Self::pi_at(self.working)
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    #[inline]
    pub(crate) fn ball(&self) -> Option<&Ball> {
        match &self.state {
            State::Ball(ball) => Some(ball),
            _ => None,
        }
    }

    pub(crate) fn into_state(self) -> State {
        self.state
    }

    /// The precision of results.
    pub(crate) fn precision(&self) -> Precision {
        self.working
    }

    /// The same number with all its bits, whose results are rounded to `working`. Beside an end b,
    /// a long x then gives b − x and log(x/b) in full, while the rest of a formula stays short.
    #[inline]
    pub(crate) fn working_at(self, working: Precision) -> Self {
        match self.state {
            State::Ball(Ball { mid, radius }) if mid.precision() < working => {
                Self::new(mid.at(working), radius)
            }
            state => Self { state, working },
        }
    }

    #[inline]
    pub(crate) fn rounded_to(self, precision: Precision) -> Self {
        if self.working == precision
            && self.ball().is_none_or(|ball| ball.mid.precision() == precision)
        {
            return self;
        }
        let number = self.working_at(precision);
        match number.working_ball() {
            Some(Cow::Owned(ball)) => Self::new(ball.mid, ball.radius),
            _ => number,
        }
    }

    /// The ball, rounded to the working precision.
    #[inline(always)]
    fn working_ball(&self) -> Option<Cow<'_, Ball>> {
        let ball = self.ball()?;
        if ball.mid.precision() == self.working {
            return Some(Cow::Borrowed(ball));
        }
        Some(Cow::Owned(ball.rounded(self.working)))
    }

    /// A function of [`Real`] is within 2^this units in the last place.
    const FUNCTION_ERROR_BITS: i64 = 4;

    /// The ball around a function's value.
    fn approximate(value: Real, radius: Wide) -> Self {
        let rounding = last_place(&value).scaled(Self::FUNCTION_ERROR_BITS);
        Self::new(value, radius + rounding)
    }

    fn with_state(&self, state: State) -> Self {
        Self { state, working: self.working }
    }

    pub(crate) fn unknown(&self) -> Self {
        self.with_state(State::Unknown)
    }

    /// How the number compares with zero, if that is certain.
    pub(crate) fn side(&self) -> Option<Ordering> {
        let side = |negative| if negative { Ordering::Less } else { Ordering::Greater };
        match &self.state {
            State::Ball(ball) if ball.contains_zero() => ball.is_exact().then_some(Ordering::Equal),
            State::Ball(ball) => Some(side(ball.mid.is_negative())),
            State::Far(far) => Some(side(far.negative)),
            _ => None,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.side() == Some(Ordering::Equal)
    }

    fn negated_if(self, negative: bool) -> Self {
        if negative { -self } else { self }
    }

    /// The same value, on condition that an argument was inside its function's domain.
    fn if_real(self) -> Self {
        match self.state {
            State::Ball(_) | State::Far(_) => {
                Self { working: self.working, state: State::IfReal(Box::new(self)) }
            }
            _ => self,
        }
    }

    /// The value under that condition, if there is one.
    pub(crate) fn doubted(&self) -> Option<&Self> {
        match &self.state {
            State::IfReal(inner) => Some(inner),
            _ => None,
        }
    }
}
