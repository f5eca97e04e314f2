//! The errors of Hermite projection and interpolation, and the size of the coefficients.

use super::grid::SampleGrid;
use super::{Observation, Probe, Resolution};
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::specimen::Specimen;
use crate::measure::transplant::Transplant;
use crate::method::LineRule;
use crate::real::Wide;
use crate::run_error::RunError;

pub(super) fn degrees(jobs: &[Job]) -> Vec<usize> {
    jobs.iter().map(|job| job.degree).collect()
}

/// ‖f − Πₙf‖.
pub(in crate::measure) struct Projection {
    pub(in crate::measure) specimen: Specimen,
    pub(in crate::measure) norm: Norm,
}

impl Probe for Projection {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let top = &jobs[jobs.len() - 1];
        let grid = SampleGrid::new(
            Transplant::new(&mut self.specimen, resolution.precision)?,
            top,
            self.norm,
            resolution,
        )?;
        grid.errors(&grid.project(top.degree), &degrees(jobs), self.norm)
    }

    fn shares_passes(&self) -> bool {
        true
    }

    fn note(&self) -> Option<String> {
        self.specimen.note()
    }
}

/// ‖f − Iₙf‖, equation (5.1).
pub(in crate::measure) struct Interpolation {
    pub(in crate::measure) specimen: Specimen,
    pub(in crate::measure) norm: Norm,
}

impl Probe for Interpolation {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let job = &jobs[0];
        let grid = SampleGrid::new(
            Transplant::new(&mut self.specimen, resolution.precision)?,
            job,
            self.norm,
            resolution,
        )?;
        let rule = LineRule::gauss(job.degree, resolution.precision);
        let values = grid.transplant.pairs(rule.t.iter().map(|t| t / &grid.lambda))?;
        grid.errors(&rule.expand(job.degree, &values), &[job.degree], self.norm)
    }

    fn note(&self) -> Option<String> {
        self.specimen.note()
    }
}

/// The larger of |aₙ| and |aₙ₊₁|, since symmetry can make every other coefficient zero.
pub(in crate::measure) struct Coefficients(pub(in crate::measure) Specimen);

impl Probe for Coefficients {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let top = &jobs[jobs.len() - 1];
        let grid = SampleGrid::new(
            Transplant::new(&mut self.0, resolution.precision)?,
            top,
            Norm::Max,
            resolution,
        )?;
        let expansion = grid.project(top.degree + 1);
        let reading = |job: &Job| {
            let size = Wide::largest(
                expansion.coefficients()[job.degree..][..2].iter().map(|a| a.to_wide()),
            );
            Observation::difference(size, grid.size, resolution.precision)
        };
        Ok(jobs.iter().map(reading).collect())
    }

    fn shares_passes(&self) -> bool {
        true
    }

    fn note(&self) -> Option<String> {
        self.0.note()
    }
}
