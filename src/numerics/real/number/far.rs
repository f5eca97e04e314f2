//! Numbers too large or too small for a float, held by their logarithms. So e^(1/x) keeps its
//! meaning beside 0, and e^(−1/x) its sign.

use std::cmp::Ordering::{Greater, Less};

use super::{Ball, Number, RANGE, State, UNDERFLOW};
use crate::real::{Real, Wide};

/// How many exponentials may stand on one another. Each triples the work of a sum.
const TALLEST: usize = 3;

/// ±e^`ln`, where |ln| is certainly beyond a quarter of [`Real::EXP_LIMIT`].
#[derive(Clone, Debug)]
pub(crate) struct Far {
    pub(super) negative: bool,
    pub(super) ln: Number,
}

impl Far {
    fn height(&self) -> usize {
        match &self.ln.state {
            State::Far(inner) => 1 + inner.height(),
            _ => 1,
        }
    }
}

impl Number {
    /// e to the power of a number that is known to be far from zero.
    pub(super) fn exp_of_large(&self) -> Self {
        let far = Far { negative: false, ln: self.clone() };
        match self.side() {
            _ if far.height() <= TALLEST => self.with_state(State::Far(Box::new(far))),
            Some(Less) => self.tiny(),
            _ => self.unknown(),
        }
    }

    /// A ball whose midpoint has left the range, and whose radius is below half of that.
    #[cold]
    pub(super) fn out_of_range(mid: &Real, radius: Wide) -> Self {
        let exponent = mid.exponent();
        let fraction = Self::new(mid.abs().scaled(-exponent), radius.scaled(-exponent));
        let ln = fraction.ln() + fraction.ratio(2, 1).ln() * exponent;
        ln.exp_of_large().negated_if(mid.is_negative())
    }

    pub(super) fn is_huge(&self) -> bool {
        matches!(&self.state, State::Far(far) if far.ln.side() == Some(Greater))
    }

    pub(super) fn is_tiny(&self) -> bool {
        matches!(&self.state, State::Far(far) if far.ln.side() == Some(Less))
    }

    /// The same number, but a ball around zero if it is too small to hold.
    pub(crate) fn bounded(self) -> Self {
        match &self.state {
            State::Far(far) if self.is_tiny() => {
                let ln = far.ln.ball().map_or(f64::MIN, |ln| ln.upper().to_f64());
                let bound = Wide::from_ln(ln + 1.0).max(Wide::power_of_two(-2 * RANGE));
                Self::new(Real::zero(self.working), bound)
            }
            _ => self,
        }
    }

    /// The same number, but [`UNDERFLOW`] or its reciprocal, with the right sign, for one out of range.
    pub(crate) fn saturated(self) -> Self {
        match &self.state {
            State::Far(far) => {
                let size = if self.is_tiny() { UNDERFLOW } else { Wide::ONE / UNDERFLOW };
                Self::exact(Real::from_wide(size, self.working)).negated_if(far.negative)
            }
            State::IfReal(inner) => inner.clone().saturated().if_real(),
            _ => self,
        }
    }

    /// A ball that holds every number too small to hold.
    pub(super) fn tiny(&self) -> Self {
        Self::new(Real::zero(self.working), UNDERFLOW * UNDERFLOW)
    }

    /// `function` of something other than a ball. It is smooth at 0, with a second derivative of at
    /// most 2 there. `huge` is told whether its argument is negative.
    #[cold]
    pub(super) fn off_ball(
        &self,
        function: fn(&Self) -> Self,
        huge: impl FnOnce(bool) -> Self,
    ) -> Self {
        match &self.state {
            State::Far(far) if self.is_huge() => huge(far.negative),
            State::Far(_) if function(&self.ratio(0, 1)).is_zero() => {
                let step = Wide::power_of_two(-(self.working.bits() as i64));
                let h = Self::exact(Real::from_wide(step, self.working));
                self * (function(&h) / h + Self::new(Real::zero(self.working), step.scaled(1)))
            }
            State::Far(_) => function(&self.clone().bounded()),
            State::IfReal(inner) => function(inner).if_real(),
            _ => self.clone(),
        }
    }
}

/// a + b, where a is far and b is far or a ball.
pub(super) fn sum(a: &Number, b: &Number) -> Number {
    let absorbs = |ball: &Ball| ball.contains_zero() || ball.mid.size() > UNDERFLOW;
    if b.is_zero() {
        return a.clone();
    }
    if a.is_tiny() && b.ball().is_some_and(absorbs) {
        return a.clone().bounded() + b;
    }
    let ratio = b / a;
    match ratio.state {
        State::Unknown if a.is_tiny() && !b.is_huge() => a.clone().bounded() + b.clone().bounded(),
        _ if ratio.is_huge() => b * (1 + a / b),
        _ => a * (1 + ratio),
    }
}

/// a × b, likewise.
pub(super) fn product(a: &Number, b: &Number) -> Number {
    match b.ball() {
        _ if b.is_zero() => b.clone(),
        Some(ball) if ball.contains_zero() => {
            let most = Number::exact(Real::from_wide(ball.max_size() * (1.0 + 1e-14), b.working));
            match (a * most).bounded().ball() {
                Some(bound) => Number::new(Real::zero(a.working), bound.max_size()),
                None => a.unknown(),
            }
        }
        _ => (a.abs().ln() + b.abs().ln()).exp().negated_if(a.side() != b.side()),
    }
}
