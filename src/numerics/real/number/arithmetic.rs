//! The four operations on balls. A result that needed no rounding stays exact.

use std::cmp::Ordering::Less;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::far::{self, Far};
use super::{Ball, Number, State, last_place};
use crate::real::operators::derive_operators;
use crate::real::{Real, Wide};

derive_operators!(Number, |like: &Number, k| Number::from_integer(k, like.working));

impl Add for &Number {
    type Output = Number;

    fn add(self, other: &Number) -> Number {
        match (self.ball(), other.ball()) {
            (Some(a), Some(b)) => sum(&a.mid + &b.mid, a, b, self, other),
            _ => off_balls(self, other, |a, b| a + b, far::sum),
        }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: &Number) -> Number {
        match (self.ball(), other.ball()) {
            (Some(a), Some(b)) => sum(&a.mid - &b.mid, a, b, self, other),
            _ => self + -other,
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
            return off_balls(self, other, |a, b| a * b, far::product);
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
            _ => self * other.reciprocal(),
        }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        self.with_state(match &self.state {
            State::Ball(Ball { mid, radius }) => State::Ball(Ball { mid: -mid, radius: *radius }),
            State::Far(far) => {
                State::Far(Box::new(Far { negative: !far.negative, ln: far.ln.clone() }))
            }
            State::IfReal(inner) => State::IfReal(Box::new(-&**inner)),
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
            State::IfReal(inner) => inner.abs().if_real(),
            _ => self.clone().negated_if(self.side() == Some(Less)),
        }
    }

    /// −1, 0 or 1.
    #[must_use]
    pub fn sign(&self) -> Self {
        match (self.side(), &self.state) {
            (Some(side), _) => Self::from_integer(side as i64, self.working),
            (None, State::IfReal(inner)) => inner.sign().if_real(),
            // A bounded result would say that there is no jump.
            _ => undefined(self, self),
        }
    }

    fn reciprocal(&self) -> Self {
        match &self.state {
            State::Ball(_) => 1 / self,
            State::Far(far) => (-&far.ln).exp_of_large().negated_if(far.negative),
            State::IfReal(inner) => inner.reciprocal().if_real(),
            _ => self.clone(),
        }
    }

    /// The greater of two.
    #[must_use]
    pub fn max(&self, other: &Self) -> Self {
        let gap = self - other;
        match gap.side() {
            Some(side) => if side == Less { other } else { self }.clone(),
            None => self + (gap.abs() - gap) / 2,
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

/// A commutative `operation` on two numbers that are not both balls. `far` is given a far one first.
#[cold]
fn off_balls(a: &Number, b: &Number, operation: Operation, far: Operation) -> Number {
    match (&a.state, &b.state) {
        (State::IfReal(inner), _) => operation(inner, b).if_real(),
        (_, State::IfReal(inner)) => operation(a, inner).if_real(),
        (State::Far(_), State::Far(_) | State::Ball(_)) => far(a, b),
        (State::Ball(_), State::Far(_)) => far(b, a),
        _ => undefined(a, b),
    }
}

type Operation = fn(&Number, &Number) -> Number;
