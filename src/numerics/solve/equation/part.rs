//! The solution on one piece: its sizes, its residuals and its error.
//!
//! The error of u is (I − K)⁻¹ of its residual. So the equation is also solved for a generic
//! right-hand side, which on each piece has the size of u. If no residual is more than ρ times that
//! size, ρ times the generic solution stands for the error, wherever that has been carried.
//! Where K changes its sign, an uneven residual may be carried further, and so it counts for more.

use std::f64::consts::{LN_2, LN_10};

use super::piece::{MOST_DEGREE, Piece};
use crate::method::{Both, Trial};
use crate::real::{UNDERFLOW, Wide};
use crate::solve::approximation::{Accuracy, Patch};
use crate::solve::value::decade;

/// The residual between check points is taken to be at most this many times that on them.
const BETWEEN_CHECKS: f64 = 2.0;

/// The residual that the generic right-hand side may leave. An eigenfunction that has a smaller
/// part in it can go unseen.
const GENERIC_RESIDUAL: f64 = 1e-4;

/// The largest value of its shape, 2√y + √(1 − y).
const GENERIC_SIZE: f64 = 2.24;

/// On one piece, u and its errors may grow by this many bits. Each is lost to the digits at its start.
const MOST_GROWTH: f64 = 15.0;

pub(super) struct Part {
    pub piece: Piece,
    pub u: Both<Trial>,
    /// At each s of the collocation, the largest sizes of the two solutions so far. Fredholm's
    /// equation has those of the whole interval throughout.
    pub envelope: Vec<(f64, Both<Wide>)>,
    /// The factor of the generic right-hand side.
    pub unit: Wide,
    /// The norm of (I − K)⁻¹ on the pieces that were solved together.
    pub condition: Wide,
    /// By how much its residual counts for more.
    pub blindness: Wide,
    /// The residuals that the last coefficients suggest.
    pub guess: Both<Wide>,
    /// The largest residuals, or until all are known at least the guess.
    pub misses: Both<Wide>,
    /// Each s at which the residuals were checked, with them.
    pub residuals: Vec<(f64, Both<Wide>)>,
}

/// A size to divide by.
pub(super) fn nonzero(size: Wide) -> Wide {
    if size.is_zero() { Wide::ONE } else { size }
}

impl Part {
    pub fn sizes(&self) -> Both<Wide> {
        self.envelope[self.envelope.len() - 1].1
    }

    fn first_size(&self) -> Wide {
        nonzero(self.envelope[0].1[0])
    }

    /// ρ.
    pub fn residual(&self) -> Wide {
        self.misses[0] * self.blindness / self.first_size()
    }

    /// The errors that ρ allows for. The condition makes up for a generic solution that cancels.
    fn accuracies(&self, rho: Wide) -> impl Iterator<Item = Accuracy> {
        let norm = self.condition * self.unit / nonzero(self.sizes()[1]);
        let factor = rho * norm.max(GENERIC_SIZE.recip().into()) * BETWEEN_CHECKS;
        self.envelope.array_windows().map(move |[(_, first), (up_to, last)]| Accuracy {
            up_to: *up_to,
            scale: first[0],
            error: last[1] * factor,
        })
    }

    /// The ρ that keeps each error within a quarter of the last digit.
    pub fn allowed(&self, digits: usize) -> Wide {
        let digit = |scale| Wide::from_ln((decade(scale) + 1 - digits as i64) as f64 * LN_10);
        let counted = self.accuracies(Wide::ONE).filter(|it| !(it.scale * it.error).is_zero());
        let usual = Wide::from_ln((1.0 - digits as f64) * LN_10).scaled(-2);
        counted.map(|it| digit(it.scale).scaled(-2) / it.error).fold(usual, Wide::min)
    }

    /// The residuals that would do for this ρ.
    pub fn goals(&self, rho: Wide) -> Both<Wide> {
        [rho / self.blindness, GENERIC_RESIDUAL.into()].map(|it| it * self.first_size())
    }

    /// How many bits each solution has over `small`.
    pub fn bits_above(&self, small: Both<Wide>) -> Both<f64> {
        let size = |which: usize| self.sizes()[which].max(self.first_size());
        [0, 1].map(|which| (size(which) / small[which].max(UNDERFLOW)).ln() / LN_2)
    }

    /// The bits by which the solution that lacks more misses this ρ, and which one that is.
    pub fn lack(&self, rho: Wide) -> (f64, usize) {
        let [wanted, gained] = [self.goals(rho), self.misses].map(|it| self.bits_above(it));
        let [own, generic] = [0, 1].map(|which| wanted[which] - gained[which]);
        if generic > own { (generic, 1) } else { (own, 0) }
    }

    /// That of the work for this ρ, unless no degree will do. The bits go like the degree, and the work
    /// like its square.
    pub fn share_done(&self, rho: Wide) -> f64 {
        let (lack, which) = self.lack(rho);
        let gained = (1.0 - lack / self.bits_above(self.goals(rho))[which]).min(1.0);
        if self.piece.degree as f64 > gained * MOST_DEGREE as f64 { 0.0 } else { gained.powi(2) }
    }

    /// Its width over the greatest that the growth on it allows.
    pub fn growth(&self) -> f64 {
        self.condition.max(self.sizes()[0] / self.first_size()).ln() / (MOST_GROWTH * LN_2)
    }

    /// The s of the largest residual of a solution.
    pub fn worst(&self, which: usize) -> f64 {
        let largest = Wide::largest(self.residuals.iter().map(|(_, it)| it[which]));
        self.residuals.iter().find(|(_, it)| it[which].abs() == largest).map_or(0.0, |(s, _)| *s)
    }

    /// By how much the errors of earlier pieces have outgrown u.
    pub fn amplification(&self) -> Wide {
        self.sizes()[1] / (nonzero(self.sizes()[0]) * GENERIC_SIZE)
    }

    /// The part of the answer, where no residual here or before is above ρ.
    pub fn patch(&self, rho: Wide) -> Patch {
        let Trial { chord, lambda, expansion } = self.u[0].clone();
        let start: Vec<Accuracy> = self.accuracies(rho).collect();
        let (subinterval, largest) = (self.piece.subinterval.clone(), self.sizes()[0]);
        let error = start[start.len() - 1].error;
        Patch { subinterval, chord, lambda, expansion, error, largest, start }
    }
}
