//! The solutions of one degree, and how far they are from being good enough.

use std::f64::consts::{LN_2, LN_10};

use crate::method::{Both, Collocation, Trial};
use crate::real::{Real, UNDERFLOW, Wide};
use crate::solve::Error;
use crate::solve::sampler::refuse_underflow;
use crate::solve::value::decade;

/// The residual between check points is taken to be at most this many times that on them.
const BETWEEN_CHECKS: f64 = 2.0;

/// The residual that the generic right-hand side may leave. An eigenfunction that has a smaller
/// part in it can go unseen.
const GENERIC_RESIDUAL: f64 = 1e-4;

pub(super) struct Attempt {
    pub u: Both<Trial>,
    /// The s of its equations, and the solution's values there.
    pub points: Vec<Real>,
    values: Vec<Real>,
    pub sizes: Both<Wide>,
    pub condition: Wide,
    /// The error that the solution may have: a quarter of its last digit.
    pub tolerance: Wide,
    /// The residuals, or until they are known a guess from the last coefficients.
    pub misses: Both<Wide>,
}

impl Attempt {
    pub fn new(
        collocation: &Collocation,
        degree: usize,
        lambda: Real,
        digits: usize,
    ) -> Result<Self, Error> {
        let system = collocation.system(degree, lambda)?;
        let (u, condition) = (system.solutions(), system.condition()?);
        let [values, generic] = u.each_ref().map(|u| collocation.values(u, &system.points));
        let sizes = [&values, &generic].map(|values| Wide::largest(values.iter().map(Real::size)));
        refuse_underflow(sizes[0])?;
        let last = |u: &Trial| {
            Wide::largest(u.expansion.coefficients().iter().rev().take(6).map(Real::size))
        };
        let tolerance = match sizes[0] {
            size if size.is_zero() => size,
            size => Wide::from_ln((decade(size) + 1 - digits as i64) as f64 * LN_10).scaled(-2),
        };
        let misses = u.each_ref().map(|u| last(u) * 2.0);
        Ok(Self { u, points: system.points, values, sizes, condition, tolerance, misses })
    }

    pub fn degree(&self) -> usize {
        self.u[0].expansion.degree()
    }

    /// The error that the residual allows for.
    pub fn bound(&self) -> Wide {
        self.misses[0] * self.condition * BETWEEN_CHECKS
    }

    /// The residuals that would do.
    pub fn allowed(&self) -> Both<Wide> {
        [self.tolerance / (self.condition * BETWEEN_CHECKS), GENERIC_RESIDUAL.into()]
    }

    pub fn is_close(&self) -> bool {
        self.misses.iter().zip(self.allowed()).all(|(miss, allowed)| *miss <= allowed)
    }

    /// How many bits each solution has over `small`. One that is zero has none.
    pub fn bits_above(&self, small: Both<Wide>) -> Both<f64> {
        [0, 1].map(|which| match self.sizes[which] {
            size if size.is_zero() => 0.0,
            size => (size / small[which].max(UNDERFLOW)).ln() / LN_2,
        })
    }

    /// The largest difference from the solution `before`, if the two agree on the condition.
    pub fn change(&self, before: &Self, collocation: &Collocation) -> Option<Wide> {
        let earlier = collocation.values(&before.u[0], &self.points);
        let differences = earlier.iter().zip(&self.values).map(|(a, b)| (a - b).size());
        (0.5..2.0)
            .contains(&(before.condition / self.condition).to_f64())
            .then(|| Wide::largest(differences))
    }
}
