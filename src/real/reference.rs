//! The reference kernel: the only user of astro-float.
//!
//! Its `pow` and `log` are never called, since they do not return when the result is exact.
//! Callers keep arguments inside each function's domain, and exponents far inside an `i32`.

use std::cell::RefCell;

use astro_float::{BigFloat, Consts, RoundingMode, Sign};

use super::Parts;

const NEAREST: RoundingMode = RoundingMode::ToEven;

thread_local! {
    static CONSTANTS: RefCell<Consts> = RefCell::new(Consts::new().expect("memory for astro-float's constants"));
}

#[derive(Clone, Debug)]
pub(super) struct Float(BigFloat);

impl Float {
    /// `parts`, rounded to `limbs` limbs.
    pub(super) fn new(parts: Parts, limbs: usize) -> Self {
        // Anything smaller underflows, here on purpose instead of silently later.
        if parts.is_zero() || parts.exponent < i64::from(i32::MIN / 2) {
            return Self(BigFloat::new(64 * limbs));
        }
        let sign = if parts.negative { Sign::Neg } else { Sign::Pos };
        let exponent = i32::try_from(parts.exponent).expect("callers rule out overflow");
        let mut value = BigFloat::from_words(parts.limbs, sign, exponent);
        if parts.limbs.len() > limbs {
            value.set_precision(64 * limbs, NEAREST).expect("a positive precision");
        }
        Self(value)
    }

    pub(super) fn parts(&self) -> Parts<'_> {
        let (limbs, _, sign, exponent, _) =
            self.0.as_raw_parts().expect("callers rule out NaN and overflow");
        Parts { negative: sign == Sign::Neg, exponent: exponent.into(), limbs }
    }

    pub(super) fn pi(limbs: usize) -> Self {
        Self(CONSTANTS.with_borrow_mut(|constants| constants.pi(64 * limbs, NEAREST)))
    }

    pub(super) fn ln_2(limbs: usize) -> Self {
        Self(CONSTANTS.with_borrow_mut(|constants| constants.ln_2(64 * limbs, NEAREST)))
    }

    pub(super) fn add(&self, other: &Self, limbs: usize) -> Self {
        Self::exact(self.0.add(&other.0, 64 * limbs, NEAREST))
    }

    pub(super) fn sub(&self, other: &Self, limbs: usize) -> Self {
        Self::exact(self.0.sub(&other.0, 64 * limbs, NEAREST))
    }

    pub(super) fn mul(&self, other: &Self, limbs: usize) -> Self {
        Self::exact(self.0.mul(&other.0, 64 * limbs, NEAREST))
    }

    pub(super) fn div(&self, other: &Self, limbs: usize) -> Self {
        Self::exact(self.0.div(&other.0, 64 * limbs, NEAREST))
    }

    pub(super) fn sqrt(&self, limbs: usize) -> Self {
        Self::exact(self.0.sqrt(64 * limbs, NEAREST))
    }

    pub(super) fn exp(&self, limbs: usize) -> Self {
        self.transcendental(BigFloat::exp, limbs)
    }

    pub(super) fn ln(&self, limbs: usize) -> Self {
        self.transcendental(BigFloat::ln, limbs)
    }

    pub(super) fn sin_cos(&self, limbs: usize) -> (Self, Self) {
        (self.transcendental(BigFloat::sin, limbs), self.transcendental(BigFloat::cos, limbs))
    }

    fn transcendental(
        &self,
        function: fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat,
        limbs: usize,
    ) -> Self {
        Self::exact(
            CONSTANTS
                .with_borrow_mut(|constants| function(&self.0, 64 * limbs, NEAREST, constants)),
        )
    }

    /// Takes a rounded result as the exact input of whatever comes next. astro-float would
    /// otherwise carry an "inexact" flag along, and round by it.
    fn exact(mut value: BigFloat) -> Self {
        value.set_inexact(false);
        Self(value)
    }
}
