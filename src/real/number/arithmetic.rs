//! The four operations on balls. A result that needed no rounding stays exact.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Ball, Number, RANGE, State, last_place};
use crate::real::operators::derive_operators;
use crate::real::{Real, Wide};

derive_operators!(Number, |like: &Number, k| Number::from_integer(k, like.working));

impl Add for &Number {
    type Output = Number;

    fn add(self, other: &Number) -> Number {
        match (self.ball(), other.ball()) {
            (Some(a), Some(b)) => sum(&a.mid + &b.mid, a, b, self, other),
            _ => sum_out_of_range(self, other),
        }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: &Number) -> Number {
        match (self.ball(), other.ball()) {
            (Some(a), Some(b)) => sum(&a.mid - &b.mid, a, b, self, other),
            _ => sum_out_of_range(self, &-other),
        }
    }
}

#[inline(always)]
fn sum(mid: Real, a: &Ball, b: &Ball, first: &Number, second: &Number) -> Number {
    let last_bit =
        |x: &Real| if x.is_zero() { i64::MAX / 2 } else { x.exponent() - x.significant_bits() };
    let is_exact = a.is_exact()
        && b.is_exact()
        && mid.exponent() - last_bit(&a.mid).min(last_bit(&b.mid)) <= mid.precision().bits() as i64;
    let radius =
        if is_exact { Wide::ZERO } else { Wide::total([a.radius, b.radius, last_place(&mid)]) };
    let working = first.working.max(second.working);
    if mid.precision() == working {
        Number::new(mid, radius)
    } else {
        Number::new(mid, radius).rounded_to(working)
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: &Number) -> Number {
        let (Some(a), Some(b)) = (self.working_ball(), other.working_ball()) else {
            return product_out_of_range(self, other);
        };
        let mid = &a.mid * &b.mid;
        if a.is_exact() && b.is_exact() && fits_product(&a.mid, &b.mid) {
            return Number::exact(mid);
        }
        let radius = Wide::dot([
            (a.mid.size(), b.radius),
            (b.mid.size(), a.radius),
            (a.radius, b.radius),
            (last_place(&mid), Wide::ONE),
        ]);
        Number::new(mid, radius)
    }
}

fn fits_product(a: &Real, b: &Real) -> bool {
    a.significant_bits() + b.significant_bits() <= a.precision().max(b.precision()).bits() as i64
}

impl Div for &Number {
    type Output = Number;

    fn div(self, other: &Number) -> Number {
        match (self.working_ball(), other.working_ball()) {
            (_, Some(b)) if b.contains_zero() => undefined(self, other),
            (Some(a), Some(b)) => {
                let mid = &a.mid / &b.mid;
                if a.is_exact()
                    && b.is_exact()
                    && fits_product(&mid, &b.mid)
                    && &mid * &b.mid == a.mid
                {
                    return Number::exact(mid);
                }
                let least = b.mid.size() * (1.0 - 1e-15) - b.radius;
                let radius = (a.radius + mid.size() * b.radius) / least + last_place(&mid);
                Number::new(mid, radius)
            }
            (None, Some(_)) => self * (1 / other),
            (Some(_), None) if matches!(other.state, State::Huge { .. }) => self * other.tiny(),
            _ => undefined(self, other),
        }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        self.with_state(match &self.state {
            State::Ball(Ball { mid, radius }) => State::Ball(Ball { mid: -mid, radius: *radius }),
            State::Huge { negative } => State::Huge { negative: !negative },
            undefined => undefined.clone(),
        })
    }
}

impl Number {
    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        match &self.state {
            State::Ball(ball) if ball.contains_zero() && !ball.is_exact() => {
                let half = ball.max_size().scaled(-1);
                Self::new(Real::from_wide(half, self.working), half)
            }
            State::Ball(ball) if ball.mid.is_negative() => -self,
            State::Huge { negative: true } => -self,
            _ => self.clone(),
        }
    }

    /// The greater of two.
    #[must_use]
    pub fn max(&self, other: &Self) -> Self {
        match (self - other).state {
            State::Ball(gap) if gap.contains_zero() => {
                self + (other - self).abs() / 2 + (other - self) / 2
            }
            State::Ball(gap) => if gap.mid.is_negative() { other } else { self }.clone(),
            State::Huge { negative } => if negative { other } else { self }.clone(),
            undefined => self.with_state(undefined),
        }
    }

    /// The lesser of two.
    #[must_use]
    pub fn min(&self, other: &Self) -> Self {
        -(-self).max(&-other)
    }
}

/// The result of an operation that cannot be bounded. An operand that is not real takes precedence.
#[cold]
pub(super) fn undefined(a: &Number, b: &Number) -> Number {
    let not_real = matches!(a.state, State::NotReal) || matches!(b.state, State::NotReal);
    a.with_state(if not_real { State::NotReal } else { State::Unknown })
}

/// Whether a huge number stays huge when it is added to this one or multiplied by it.
fn is_moderate(size: Wide) -> bool {
    size.exponent().abs() < RANGE >> 8
}

#[cold]
fn sum_out_of_range(a: &Number, b: &Number) -> Number {
    match (&a.state, &b.state) {
        (State::Huge { negative }, State::Huge { negative: other }) if negative == other => {
            a.clone()
        }
        (&State::Huge { negative }, State::Ball(ball))
        | (State::Ball(ball), &State::Huge { negative })
            if is_moderate(ball.max_size() + Wide::ONE) =>
        {
            a.with_state(State::Huge { negative })
        }
        _ => undefined(a, b),
    }
}

#[cold]
fn product_out_of_range(a: &Number, b: &Number) -> Number {
    match (&a.state, &b.state) {
        (State::Huge { negative }, State::Huge { negative: other }) => {
            a.with_state(State::Huge { negative: negative != other })
        }
        (&State::Huge { negative }, State::Ball(ball))
        | (State::Ball(ball), &State::Huge { negative })
            if !ball.contains_zero() && is_moderate(ball.mid.size()) =>
        {
            a.with_state(State::Huge { negative: negative != ball.mid.is_negative() })
        }
        _ => undefined(a, b),
    }
}
