//! Where the interpolation points lie: row j is xⱼ − a, or |xⱼ| on the real line.

use super::{Observation, Probe, Resolution};
use crate::measure::parameters::Job;
use crate::measure::specimen::Domain;
use crate::method::LineRule;
use crate::run_error::RunError;

pub(in crate::measure) struct Nodes(pub(in crate::measure) Domain);

impl Probe for Nodes {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (job, precision) = (&jobs[0], resolution.precision);
        let (j, n) = (job.n, job.degree);
        let t = LineRule::gauss(n, precision).t;
        let s = &t[t.len() - 1 - j.min(n - j)] / job.parameter.at(precision);
        let Domain::Mapped(transform, interval) = &self.0 else {
            return Ok(vec![Observation::plain(s.to_wide())]);
        };
        let sigma = transform.sigma(&s);
        if sigma.is_zero() {
            return Err(RunError::Refused(format!(
                "node {j} is too close to an end to be represented"
            )));
        }
        let fraction = if 2 * j < n { sigma } else { 1 - sigma };
        Ok(vec![Observation::plain((fraction * interval.width(precision)).to_wide())])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        (job.n > job.degree)
            .then(|| format!("has nodes 0 to {}, and no node {}", job.degree, job.n))
    }
}
