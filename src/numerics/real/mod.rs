//! Arbitrary-precision numbers and special functions.
//!
//! [`Real`] is a float that carries its precision and is computed by one of two kernels:
//! `reference` (astro-float) or `fast`. [`Number`] adds an error bound to it, a [`Range`] lies between
//! two of those, and [`Lanes`] are its form inside the innermost loops. Everything above this module
//! is written once, for both kernels.

mod decimal;
mod elementary;
mod erf;
mod fast;
mod lambert;
mod lanes;
pub(crate) mod loss;
mod number;
mod operators;
mod precision;
mod range;
mod reference;
mod storage;
#[cfg(test)]
mod tests;
mod value;
mod wide;

pub(crate) use decimal::Decimal;
pub(crate) use lanes::{DIGIT_BITS, LaneTask, Lanes};
pub use number::Number;
pub(crate) use number::{Ball, State, UNDERFLOW};
pub use precision::Kernel;
pub(crate) use precision::{PerPrecision, Precision};
pub(crate) use range::Range;
use storage::Parts;
pub(crate) use storage::Real;
pub(crate) use wide::Wide;
