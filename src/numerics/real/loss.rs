//! The bit budget: how much of a precision each stage of a computation may use up.
//!
//! A stage's allowance covers those before it, with a margin for what it adds. So a number computed
//! with p bits from values of about 1 is within 2^([`RESULT`] − p), whatever it went through.

/// One value of f, relative to its own size. One that loses more is computed again with more bits.
pub(crate) const EVALUATION: usize = 24;

/// The difference of two such values, by which a limit is seen to have settled.
pub(crate) const DIFFERENCE: usize = EVALUATION + 2;

/// A sample of f∘φ, relative to the size of f. The margin is for φ and the limits at the ends.
pub(crate) const SAMPLE: usize = EVALUATION + 8;

/// A sum over such samples, or a pass of the recurrence. The margin is for 2¹⁶ roundings, whose
/// sum grows like the square root of their number.
pub(crate) const PASS: usize = SAMPLE + 8;

/// What a few passes give: an error in a table, or an integral.
pub(crate) const RESULT: usize = PASS + 4;

/// An approximation, which is then evaluated, differentiated and integrated in further passes.
pub(crate) const APPROXIMATION: usize = RESULT + 16;
