//! Repeating a computation with more bits until its result is tight.

use crate::real::{Ball, Number, Precision, State, Wide, loss};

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

/// The last ball that [`refine`] got.
pub(crate) enum Refined {
    Tight(Ball),
    /// It stayed wide, as does a value that is zero by an identity.
    Loose(Ball),
}

impl Refined {
    pub(crate) fn tight(self) -> Result<Ball, Fault> {
        match self {
            Self::Tight(ball) => Ok(ball),
            Self::Loose(_) => Err(Fault::Undefined),
        }
    }

    pub(crate) fn ball(self) -> Ball {
        let (Self::Tight(ball) | Self::Loose(ball)) = self;
        ball
    }
}

/// The ball that `compute` gives, with more bits until it is within `tolerance` or has lost no more
/// than [`loss::EVALUATION`] of `precision`.
///
/// `cancellation` is how many bits the caller can foresee being lost. It may be wrong by a factor of
/// 8, since x⁻⁸ cancels 8 times the bits by which x is small. Besides, a formula may cancel 1,024
/// bits, and three times the precision, of its own accord.
pub(crate) fn refine(
    precision: Precision,
    tolerance: Wide,
    cancellation: usize,
    compute: impl Fn(Precision) -> Number,
) -> Result<Refined, Fault> {
    let most =
        (4 * precision.bits() + 8 * cancellation + 1024).min(MOST_BITS.max(2 * precision.bits()));
    let mut working = precision;
    loop {
        let blind_step = working.bits().max(cancellation) / 2 + 64;
        let (missing, so_far) = match compute(working).into_state() {
            State::NotReal => return Err(Fault::NotReal),
            State::Huge { .. } => return Err(Fault::TooLarge),
            State::Unknown => (blind_step, Err(Fault::Undefined)),
            State::Ball(ball) => {
                let allowed =
                    tolerance.max(precision.error_after(loss::EVALUATION, ball.mid.size()));
                if ball.radius <= allowed {
                    return Ok(Refined::Tight(ball));
                }
                let excess =
                    (ball.radius.exponent() - allowed.exponent()).min(most as i64) as usize + 16;
                // Around zero the size of the value is not known, and so neither is the excess.
                let blind = blind_step.max(excess.min(2 * working.bits()));
                (if ball.contains_zero() { blind } else { excess }, Ok(Refined::Loose(ball)))
            }
        };
        let Some(more) = working.raised(missing, most) else { return so_far };
        working = more;
    }
}
