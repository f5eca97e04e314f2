//! Arbitrary-precision numbers and special functions.
//!
//! [`Real`] is a float that carries its precision and is computed by one of two kernels:
//! `reference` (astro-float) or `fast`. [`Number`] adds an error bound to it, and [`Lanes`] are its
//! form inside the innermost loops. Everything above this module is written once, for both kernels.

mod decimal;
mod elementary;
mod erf;
mod fast;
mod lambert;
mod lanes;
mod number;
mod operators;
mod precision;
mod reference;
#[cfg(test)]
pub(crate) mod tests;
mod value;
mod wide;

pub(crate) use decimal::Decimal;
pub(crate) use lanes::{DIGIT_BITS, LaneTask, Lanes};
pub use number::Number;
pub(crate) use number::{Ball, State};
pub use precision::Kernel;
pub(crate) use precision::{PerPrecision, Precision};
pub(crate) use value::Real;
pub(crate) use wide::Wide;

/// A float as both kernels store it: ±0.limbs × 2^exponent, with the least significant limb first.
/// The top bit is set unless the value is zero.
#[derive(Clone, Copy)]
struct Parts<'a> {
    negative: bool,
    exponent: i64,
    limbs: &'a [u64],
}

impl Parts<'_> {
    fn top(&self) -> u64 {
        self.limbs.last().copied().unwrap_or(0)
    }

    fn is_zero(&self) -> bool {
        self.top() == 0
    }
}
