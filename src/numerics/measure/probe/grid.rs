//! The uniform grid in t = λs on which a Hermite approximation is both computed and examined.

use std::f64::consts::PI;

use super::{Observation, Resolution};
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::supremum::Samples;
use crate::measure::transplant::Transplant;
use crate::method::{Basis, Expansion, LineRule, Pair, snap};
use crate::real::{Real, Wide, loss};
use crate::run_error::RunError;

/// No grid has more points than this on each side.
pub(super) const MOST_POINTS: f64 = 300_000.0;

/// Residuals are held for as many degrees at a time as make about this many values.
const VALUES_AT_ONCE: usize = 1 << 17;

/// F at t = ±h/2, ±3h/2, …
pub(super) struct SampleGrid<'a> {
    pub(super) transplant: Transplant<'a>,
    pub(super) lambda: Real,
    pub(super) rule: LineRule,
    pub(super) values: Vec<Pair>,
    pub(super) size: Wide,
    /// How many of the points the Hermite functions reach.
    reached: usize,
}

impl<'a> SampleGrid<'a> {
    /// The grid for degrees up to that of `job`.
    pub(super) fn new(
        transplant: Transplant<'a>,
        job: &Job,
        norm: Norm,
        resolution: Resolution,
    ) -> Result<Self, RunError> {
        let Resolution { precision, density } = resolution;
        let (step, reach) = step_and_reach(job.degree, precision.bits(), density);
        let turning = Basis::turning_point(job.degree);
        // Out there the residual is F itself, which may still matter.
        let share = if norm == Norm::Max { 0.25 } else { 1e-5 };
        let lambda = job.parameter.rough;
        let extent = reach.max(lambda * transplant.extent(turning / lambda, share));
        if extent / step > MOST_POINTS {
            return Err(too_wide(job));
        }
        let rule = LineRule::trapezoidal(step, extent, precision);
        let lambda = job.parameter.at(precision);
        let per_t = 1 / &lambda;
        let values = transplant.pairs(rule.t.iter().map(|t| t * &per_t))?;
        transplant.check_seen(&values)?;
        let reached = rule.t.partition_point(|t| t.to_f64() < reach);
        Ok(Self { size: transplant.size(&values), transplant, lambda, rule, values, reached })
    }

    /// The projection, equation (4.2).
    pub(super) fn project(&self, degree: usize) -> Expansion {
        self.rule.expand(degree, &self.values[..self.reached])
    }

    pub(super) fn step(&self) -> f64 {
        self.rule.w[0].to_f64()
    }

    /// The t at position u of the samples, which run from the left end of the grid to the right.
    pub(super) fn t_at(&self, u: f64) -> f64 {
        (u + 0.5 - self.values.len() as f64) * self.step()
    }

    /// What `visit` makes of each degree and the samples of F − (the expansion up to that degree).
    pub(super) fn map_residuals<T>(
        &self,
        expansion: &Expansion,
        degrees: &[usize],
        mut visit: impl FnMut(usize, Samples) -> Result<T, RunError>,
    ) -> Result<Vec<T>, RunError> {
        let mut results = Vec::new();
        for degrees in degrees.chunks((VALUES_AT_ONCE / self.reached).max(4)) {
            let residuals = expansion.map_partial_sums(
                degrees,
                &self.rule.t[..self.reached],
                &|j, sums| -> Vec<Pair<Wide>> {
                    sums.iter()
                        .map(|sum| {
                            [0, 1].map(|side| (&self.values[j][side] - &sum[side]).to_wide())
                        })
                        .collect()
                },
            );
            for (index, &degree) in degrees.iter().enumerate() {
                let at = |j: usize, side: usize| {
                    residuals
                        .get(j)
                        .map_or_else(|| self.values[j][side].to_wide(), |row| row[index][side])
                };
                results.push(visit(degree, Samples::new(unfolded(self.values.len(), at)))?);
            }
        }
        Ok(results)
    }

    /// The norm of F − (the expansion up to each of the ascending `degrees`), as a function of s.
    pub(super) fn errors(
        &self,
        expansion: &Expansion,
        degrees: &[usize],
        norm: Norm,
    ) -> Result<Vec<Observation>, RunError> {
        let precision = self.transplant.precision();
        self.map_residuals(expansion, degrees, |degree, residual| {
            if norm == Norm::Max {
                return Observation::supremum(&residual, self.size, precision, &|u| {
                    let t = Real::from_f64(snap(self.t_at(u)), precision);
                    Ok((self.transplant.at(&(&t / &self.lambda))?
                        - expansion.partial_sum_at(degree, &t))
                    .to_wide())
                });
            }
            let sampled = Observation::sampled(&residual, self.size, precision);
            let error = residual.l2_norm(self.step() / self.lambda.to_f64());
            let spread = if error.is_zero() { Wide::ONE } else { error / sampled.error };
            Ok(Observation { error, rounding: sampled.rounding * spread, ..sampled })
        })
    }
}

/// The step of the grid for degree n, and the t beyond which the Hermite functions are negligible.
///
/// ψₙ has frequencies up to its turning point T, and so has the residual, nearly. Four samples to
/// the shortest period also make the trapezoidal rule exact up to 3T for the coefficients.
pub(crate) fn step_and_reach(n: usize, bits: usize, density: f64) -> (f64, f64) {
    let step = PI / (2.0 * (Basis::turning_point(n) + 4.0) * density);
    (step, Basis::reach(n, bits - loss::RESULT + 8))
}

/// Values that are stored by |t| and side, from left to right.
pub(super) fn unfolded<T>(
    count: usize,
    at: impl Fn(usize, usize) -> T + Copy,
) -> impl Iterator<Item = T> + Clone {
    (0..count).rev().map(move |j| at(j, 0)).chain((0..count).map(move |j| at(j, 1)))
}

pub(super) fn too_wide(job: &Job) -> RunError {
    RunError::Refused(format!(
        "at n = {} f reaches too far beyond the approximation to be sampled; try another scale or step",
        job.n
    ))
}
