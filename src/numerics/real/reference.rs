//! The reference kernel: the only user of astro-float.
//!
//! Its `pow` and `log` are never called, since they do not return when the result is exact.
//! Callers keep arguments inside each function's domain, and exponents far inside an `i32`.

use std::cell::RefCell;

use astro_float::{BigFloat, Consts, RoundingMode, Sign};

use super::{Parts, Precision, Real};

const NEAREST: RoundingMode = RoundingMode::ToEven;

thread_local! {
    static CONSTANTS: RefCell<Consts> = RefCell::new(Consts::new().expect("memory for astro-float's constants"));
}

/// x as an exact operand. A rounded result would carry an "inexact" flag along, and round by it.
fn operand(x: &Real) -> BigFloat {
    let sign = if x.is_negative() { Sign::Neg } else { Sign::Pos };
    let exponent = i32::try_from(x.exponent()).expect("callers rule out overflow and zero");
    BigFloat::from_words(x.parts().limbs, sign, exponent)
}

/// What `compute` gives for this many bits.
fn result(precision: Precision, compute: impl FnOnce(usize) -> BigFloat) -> Real {
    let value = compute(precision.bits());
    let (limbs, _, sign, exponent, _) =
        value.as_raw_parts().expect("callers rule out NaN and overflow");
    // Anything smaller underflows, here on purpose instead of silently later.
    if exponent < i32::MIN / 2 {
        return Real::zero(precision);
    }
    Real::from_parts(
        Parts { negative: sign == Sign::Neg, exponent: exponent.into(), limbs },
        precision,
    )
}

pub(super) fn pi(precision: Precision) -> Real {
    result(precision, |bits| CONSTANTS.with_borrow_mut(|constants| constants.pi(bits, NEAREST)))
}

pub(super) fn ln_2(precision: Precision) -> Real {
    result(precision, |bits| CONSTANTS.with_borrow_mut(|constants| constants.ln_2(bits, NEAREST)))
}

pub(super) fn sum(a: &Real, b: &Real, subtract: bool, precision: Precision) -> Real {
    let operation = if subtract { BigFloat::sub } else { BigFloat::add };
    result(precision, |bits| operation(&operand(a), &operand(b), bits, NEAREST))
}

pub(super) fn product(a: &Real, b: &Real, precision: Precision) -> Real {
    result(precision, |bits| operand(a).mul(&operand(b), bits, NEAREST))
}

pub(super) fn quotient(a: &Real, b: &Real, precision: Precision) -> Real {
    result(precision, |bits| operand(a).div(&operand(b), bits, NEAREST))
}

pub(super) fn sqrt(x: &Real) -> Real {
    result(x.precision(), |bits| operand(x).sqrt(bits, NEAREST))
}

pub(super) fn exp(x: &Real) -> Real {
    transcendental(BigFloat::exp, x, x.precision())
}

pub(super) fn ln(x: &Real, precision: Precision) -> Real {
    transcendental(BigFloat::ln, x, precision)
}

pub(super) fn sin_cos(x: &Real) -> (Real, Real) {
    let precision = x.precision();
    (transcendental(BigFloat::sin, x, precision), transcendental(BigFloat::cos, x, precision))
}

fn transcendental(
    function: fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat,
    x: &Real,
    precision: Precision,
) -> Real {
    result(precision, |bits| {
        CONSTANTS.with_borrow_mut(|constants| function(&operand(x), bits, NEAREST, constants))
    })
}
