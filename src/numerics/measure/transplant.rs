//! Samples of F(s) = f(φ(s)) on the real line, taken only where it is not negligible.

use super::specimen::{DecayProfile, Specimen};
use crate::function::End;
use crate::method::{Chord, Pair};
use crate::parallel::try_map;
use crate::real::{Precision, Real, Wide};
use crate::run_error::RunError;

/// A [`Specimen`] at one precision.
#[derive(Clone, Copy)]
pub(super) struct Transplant<'a> {
    specimen: &'a Specimen,
    decay_profile: &'a DecayProfile,
}

impl<'a> Transplant<'a> {
    pub(super) fn new(specimen: &'a mut Specimen, precision: Precision) -> Result<Self, RunError> {
        specimen
            .surveyed_at(precision)
            .map(|(specimen, decay_profile)| Self { specimen, decay_profile })
    }

    pub(super) fn precision(self) -> Precision {
        self.decay_profile.precision
    }

    pub(super) fn chord(self) -> Option<&'a Chord> {
        self.decay_profile.chord.as_ref()
    }

    /// The size that rounding errors are relative to, given that F was seen to take these `values`.
    pub(super) fn size(self, values: &[Pair]) -> Wide {
        Wide::largest(values.iter().flatten().map(Real::to_wide)).max(self.decay_profile.size)
    }

    /// Fails if F has slipped between the points of a grid, where it took these `values`.
    pub(super) fn check_seen(self, values: &[Pair]) -> Result<(), RunError> {
        let surveyed =
            self.decay_profile.sides.iter().flat_map(|side| &side.profile).map(|&(_, size)| size);
        let seen = Wide::largest(values.iter().flatten().map(Real::to_wide));
        if seen.max(self.decay_profile.tolerance()) < Wide::largest(surveyed) * 1e-3 {
            let cause =
                "f falls between the points of the grid; try a larger scale or a smaller step";
            return Err(RunError::Refused(cause.into()));
        }
        Ok(())
    }

    /// The |s| from which F is negligible, which may be infinite.
    pub(super) fn support(self) -> f64 {
        self.decay_profile
            .sides
            .iter()
            .map(|side| side.support.unwrap_or(f64::INFINITY))
            .fold(0.0, f64::max)
    }

    /// The |s| beyond which F stays below `share` of its largest value past `from`.
    pub(super) fn extent(self, from: f64, share: f64) -> f64 {
        let beyond = || {
            self.decay_profile
                .sides
                .iter()
                .flat_map(|side| side.profile.windows(2))
                .filter(|pair| pair[1].0 > from)
        };
        let level = (Wide::largest(beyond().map(|pair| pair[0].1)) * share)
            .max(self.decay_profile.tolerance().scaled(1));
        beyond().filter(|pair| pair[0].1 > level).map(|pair| pair[1].0).fold(from, f64::max)
    }

    /// F(s).
    pub(super) fn at(self, s: &Real) -> Result<Real, RunError> {
        let side = usize::from(!s.is_negative());
        Ok(self.pair(&s.abs(), [side == 0, side == 1])?[side].clone())
    }

    /// F(∓s) for each s ≥ 0.
    pub(super) fn pairs(
        self,
        points: impl IntoIterator<Item = Real>,
    ) -> Result<Vec<Pair>, RunError> {
        try_map(points, |s| self.pair(&s, [true; 2]))
    }

    fn pair(self, s: &Real, mut wanted: Pair<bool>) -> Result<Pair, RunError> {
        for (end, side) in End::BOTH.into_iter().zip(&self.decay_profile.sides) {
            match side.support {
                Some(support) => wanted[end as usize] &= s.to_f64() < support,
                None if side.profile.last().is_some_and(|&(last, _)| s.to_f64() <= last) => {}
                None => {
                    return Err(RunError::Refused(format!(
                        "f decays too slowly to follow it to the {} end",
                        end.name()
                    )));
                }
            }
        }
        let [left, right] =
            self.specimen.values(s, wanted, self.chord(), self.decay_profile.tolerance());
        Ok([left?, right?])
    }
}
