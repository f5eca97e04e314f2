//! Repeating a computation with more bits until its result is tight.

use crate::real::{Number, Precision, Real, State, Wide};

/// The bits that a value may lose to rounding before it is computed again.
const LOSS_BITS: i64 = 24;

/// No evaluation is repeated with more bits than this, which keeps each below a second.
const MOST_BITS: usize = 16_384;

/// Why a computation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("is not real")]
    NotReal,
    #[error("is too large to compute")]
    TooLarge,
    #[error("is infinite or undefined")]
    Undefined,
}

/// The value of `compute`, within `tolerance` or to all but [`LOSS_BITS`] of `precision`.
///
/// `cancellation` is how many bits the caller can foresee being lost. A few times that is tried
/// before the value counts as undefined.
pub(crate) fn refine(
    precision: Precision,
    tolerance: Wide,
    cancellation: usize,
    compute: impl Fn(Precision) -> Number,
) -> Result<Real, Fault> {
    let most =
        (4 * precision.bits() + 8 * cancellation + 1024).min(MOST_BITS.max(2 * precision.bits()));
    let mut working = precision;
    loop {
        let blind_step = working.bits().max(cancellation) / 2 + 64;
        let missing = match compute(working).into_state() {
            State::NotReal => return Err(Fault::NotReal),
            State::Huge { .. } => return Err(Fault::TooLarge),
            State::Unknown => blind_step,
            State::Ball(ball) => {
                let allowed =
                    tolerance.max(ball.mid.size().scaled(LOSS_BITS - precision.bits() as i64));
                if ball.radius <= allowed {
                    let value = if ball.contains_zero() { Real::zero(precision) } else { ball.mid };
                    return Ok(if value.precision() == precision {
                        value
                    } else {
                        value.at(precision)
                    });
                }
                let excess =
                    (ball.radius.exponent() - allowed.exponent()).min(most as i64) as usize + 16;
                // Around zero the size of the value is not known, and so neither is the excess.
                if ball.contains_zero() {
                    blind_step.max(excess.min(2 * working.bits()))
                } else {
                    excess
                }
            }
        };
        if working.bits() >= most {
            return Err(Fault::Undefined);
        }
        working = working.plus_roughly(missing).min(working.with_bits(most));
    }
}
