//! The shape of a function's samples on a subinterval, for deciding what to do when they do not converge.

use super::error::Cause;
use super::subinterval::Subinterval;
use super::{Error, Value};
use crate::real::Wide;

/// With this many maxima and minima, the samples show an oscillation.
const MANY_TURNS: usize = 16;

/// Pairs (s, value) on a nearly even grid, ascending in s.
#[derive(Clone, Default)]
pub(super) struct Profile(pub Vec<(f64, Wide)>);

impl Profile {
    pub fn total_size(&self) -> Wide {
        self.0.iter().map(|(_, value)| value.abs()).sum()
    }

    /// The values, scaled to at most 1.
    fn scaled(&self) -> Vec<f64> {
        let largest = Wide::largest(self.0.iter().map(|&(_, value)| value));
        self.0.iter().map(|(_, value)| value.scaled(-largest.exponent()).to_f64()).collect()
    }

    /// The s of the largest eighth difference.
    pub fn roughest(&self) -> f64 {
        const ORDER: usize = 8;
        let difference = |values: Vec<f64>, _| values.windows(2).map(|v| v[1] - v[0]).collect();
        let differences = (0..ORDER).fold(self.scaled(), difference);
        let largest = differences.iter().enumerate().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        largest.map_or(0.0, |(index, _)| self.0[index + ORDER / 2].0)
    }

    pub fn oscillates(&self) -> bool {
        let is_turn = |v: &&[f64]| (v[1] - v[0]) * (v[2] - v[1]) < -1e-60;
        self.scaled().windows(3).filter(is_turn).count() >= MANY_TURNS
    }

    /// The size of the wave whose period is four samples. It is small if the grid resolves the
    /// function, and unlike a sum it cannot vanish by symmetry, as that of 1/x does.
    pub fn ripple(&self) -> Wide {
        let phase =
            |k: usize| self.0.iter().skip(k).step_by(4).map(|&(_, value)| value).sum::<Wide>();
        (phase(0) - phase(2)).abs() + (phase(1) - phase(3)).abs()
    }

    /// The refusal for a subinterval on which the work ran out.
    pub fn refusal(&self, subinterval: &Subinterval, estimate: Option<Value>) -> Error {
        Cause::Rough { oscillates: self.oscillates(), estimate }
            .at(subinterval.place_of(self.roughest()))
    }
}
