//! The line through a function's values at the two ends. Less that line, f∘φ vanishes at ±∞ and can
//! be expanded in Hermite functions: equation (2.7).

use super::Pair;
use crate::function::{End, Point};
use crate::real::Real;

/// f(a) and f(b).
#[derive(Clone, Debug)]
pub(crate) struct Chord(pub(crate) Pair);

impl Chord {
    /// The line at a fraction σ of the way from `end`.
    pub(crate) fn at(&self, end: End, sigma: &Real) -> Real {
        let (near, far) = (&self.0[end as usize], &self.0[1 - end as usize]);
        if near == far { near.clone() } else { near + (far - near) * sigma }
    }

    /// f less the line, at a fraction σ of the `width` from `end`.
    pub(crate) fn remainder<E>(
        &self,
        end: End,
        sigma: &Real,
        width: &Real,
        f: impl FnOnce(&Point) -> Result<Real, E>,
    ) -> Result<Real, E> {
        Ok(f(&Point { end, distance: width * sigma })? - self.at(end, sigma))
    }

    /// f(b) − f(a).
    pub(crate) fn rise(&self) -> Real {
        &self.0[1] - &self.0[0]
    }

    pub(crate) fn mean(&self) -> Real {
        (&self.0[0] + &self.0[1]).scaled(-1)
    }
}
