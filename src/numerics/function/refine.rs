//! Repeating a computation with more bits until its result is tight.

use crate::real::{Ball, Number, Precision, State, Wide, loss};

/// No evaluation is repeated with more bits than this, which keeps each below a second.
const MOST_BITS: usize = 16_384;

/// Why a computation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ValueError {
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
    pub(crate) fn tight(self) -> Result<Ball, ValueError> {
        match self {
            Self::Tight(ball) => Ok(ball),
            Self::Loose(_) => Err(ValueError::Undefined),
        }
    }

    pub(crate) fn ball(self) -> Ball {
        let (Self::Tight(ball) | Self::Loose(ball)) = self;
        ball
    }
}

/// The ball that `compute` gives, with more bits until it is within `tolerance` or has lost no more
/// than [`loss::EVALUATION`] of `precision`. An argument that no precision tells from the edge of a
/// function's domain, as in √(sin π), counts as on it.
///
/// `cancellation` is how many bits the caller can foresee being lost. It may be wrong by a factor of
/// 8, since x⁻⁸ cancels 8 times the bits by which x is small. Besides, a formula may cancel 1,024
/// bits, and three times the precision, of its own accord.
pub(crate) fn refine(
    precision: Precision,
    tolerance: Wide,
    cancellation: usize,
    compute: impl Fn(Precision) -> Number,
) -> Result<Refined, ValueError> {
    let most =
        (4 * precision.bits() + 8 * cancellation + 1024).min(MOST_BITS.max(2 * precision.bits()));
    let mut working = precision;
    loop {
        let blind_step = working.bits().max(cancellation) / 2 + 64;
        let value = compute(working);
        let (is_doubted, state) = match value.doubted() {
            Some(inner) => (true, inner.clone().bounded().into_state()),
            None => (false, value.bounded().into_state()),
        };
        let (missing, so_far) = match state {
            State::NotReal => return Err(ValueError::NotReal),
            State::Far(_) => return Err(ValueError::TooLarge),
            State::Unknown | State::IfReal(_) => (blind_step, Err(ValueError::Undefined)),
            State::Ball(ball) => {
                let allowed =
                    tolerance.max(precision.error_after(loss::EVALUATION, ball.mid.size()));
                let excess = (ball.radius.exponent() - allowed.exponent()).clamp(0, most as i64);
                let excess = excess as usize + 16;
                match ball.radius <= allowed {
                    true if is_doubted => (blind_step, Ok(Refined::Tight(ball))),
                    true => return Ok(Refined::Tight(ball)),
                    // Around zero the size of the value is not known, and so neither is the excess.
                    false if ball.contains_zero() => {
                        (blind_step.max(excess.min(2 * working.bits())), Ok(Refined::Loose(ball)))
                    }
                    false => (excess, Ok(Refined::Loose(ball))),
                }
            }
        };
        let Some(more) = working.raised(missing, most) else { return so_far };
        working = more;
    }
}
