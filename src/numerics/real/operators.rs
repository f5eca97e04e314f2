//! The four operations on [`Real`], in every mix of values, references and integers.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use super::{Real, fast, reference};
use crate::work;

/// From `$op` on two references, derives the forms that take values and integers.
/// `$integer` makes an integer into a `$Type` that suits its first argument.
macro_rules! derive_operators {
    ($Type:ty, $integer:expr) => {
        derive_operators!(@one $Type, $integer, Add add);
        derive_operators!(@one $Type, $integer, Sub sub);
        derive_operators!(@one $Type, $integer, Mul mul);
        derive_operators!(@one $Type, $integer, Div div);

        impl Neg for $Type {
            type Output = $Type;

            fn neg(self) -> $Type {
                -&self
            }
        }
    };
    (@one $Type:ty, $integer:expr, $Op:ident $op:ident) => {
        derive_operators!(@form $Type, $Op $op, |a: $Type, b: $Type| (&a).$op(&b));
        derive_operators!(@form $Type, $Op $op, |a: $Type, b: &$Type| (&a).$op(b));
        derive_operators!(@form $Type, $Op $op, |a: &$Type, b: $Type| a.$op(&b));
        derive_operators!(@form $Type, $Op $op, |a: $Type, k: i64| (&a).$op(k));
        derive_operators!(@form $Type, $Op $op, |k: i64, b: $Type| k.$op(&b));
        derive_operators!(@form $Type, $Op $op, |a: &$Type, k: i64| a.$op(&$integer(a, k)));
        derive_operators!(@form $Type, $Op $op, |k: i64, b: &$Type| (&$integer(b, k)).$op(b));
    };
    (@form $Type:ty, $Op:ident $op:ident, |$a:ident: $A:ty, $b:ident: $B:ty| $body:expr) => {
        impl $Op<$B> for $A {
            type Output = $Type;

            #[inline]
            fn $op(self, $b: $B) -> $Type {
                let $a = self;
                $body
            }
        }
    };
}
pub(super) use derive_operators;

derive_operators!(Real, |like: &Real, k| Real::integer(k, like.precision()));

impl Add for &Real {
    type Output = Real;

    fn add(self, other: &Real) -> Real {
        sum(self, other, false)
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: &Real) -> Real {
        sum(self, other, true)
    }
}

#[inline(always)]
fn sum(a: &Real, b: &Real, subtract: bool) -> Real {
    let precision = a.precision().max(b.precision());
    work::add(precision.sum_work());
    // A term far below the last place changes nothing, and astro-float would pad out the gap.
    let (gap, reach) = (a.exponent() - b.exponent(), precision.bits() as i64 + 2);
    if b.is_zero() || gap > reach {
        a.at(precision)
    } else if -gap > reach {
        b.signed(b.is_negative() != subtract).at(precision)
    } else if precision.is_fast() {
        fast::sum(a, b, subtract, precision)
    } else {
        reference::sum(a, b, subtract, precision)
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: &Real) -> Real {
        let precision = self.precision().max(other.precision());
        work::add(precision.sum_work() + self.length() * other.length() / 2);
        if self.is_zero() || other.is_zero() {
            Real::zero(precision)
        } else if precision.is_fast() {
            fast::product(self, other, precision)
        } else {
            reference::product(self, other, precision)
        }
    }
}

impl Div for &Real {
    type Output = Real;

    fn div(self, other: &Real) -> Real {
        assert!(!other.is_zero(), "division by zero");
        let precision = self.precision().max(other.precision());
        let is_short = other.length() == 1;
        work::add(if is_short { 2 * precision.sum_work() } else { precision.quotient_work() });
        if self.is_zero() {
            Real::zero(precision)
        } else if precision.is_fast() {
            fast::quotient(self, other, precision)
        } else {
            reference::quotient(self, other, precision)
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        self.signed(!self.is_negative())
    }
}

impl AddAssign<&Real> for Real {
    fn add_assign(&mut self, term: &Real) {
        *self = &*self + term;
    }
}

impl AddAssign for Real {
    fn add_assign(&mut self, term: Real) {
        *self += &term;
    }
}
