//! How many real eigenvalues the companion matrix of equation (6.6) has, exactly as it is printed.

use super::grid::SampleGrid;
use super::{Observation, Probe, Resolution, degree_within};
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::specimen::Specimen;
use crate::measure::transplant::Transplant;
use crate::method::real_eigenvalues;
use crate::real::Wide;
use crate::run_error::RunError;

/// The matrix divides by aₙ, and is solved in `f64`. So aₙ must be this share of f, or else zero.
const LEAST_LEADING: f64 = 1e-13;

pub(in crate::measure) struct RealEigenvalues(pub(in crate::measure) Specimen);

impl Probe for RealEigenvalues {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (job, precision) = (&jobs[0], resolution.precision);
        let transplant = Transplant::new(&mut self.0, precision)?;
        let grid = SampleGrid::new(transplant, job, Norm::Max, resolution)?;
        let expansion = grid.project(job.degree);
        let leading = expansion.coefficients()[job.degree].to_wide();
        let leading = Observation::difference(leading, grid.size, precision);
        if leading.error <= leading.rounding {
            return Ok(vec![leading]);
        }
        let found =
            (leading.error > grid.size * LEAST_LEADING).then(|| real_eigenvalues(&expansion, 0.0));
        let count = found.flatten().ok_or_else(|| {
            RunError::Refused(format!("at n = {} the matrix is beyond double precision", job.n))
        })?;
        Ok(vec![Observation::plain(Wide::from(count.len() as f64))])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 1..=512)
    }

    fn note(&self) -> Option<String> {
        self.0.note()
    }
}
