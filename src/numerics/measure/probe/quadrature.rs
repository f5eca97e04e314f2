//! The absolute error of a quadrature rule.

use super::truth::Truth;
use super::{Observation, Probe, Resolution};
use crate::measure::parameters::Job;
use crate::measure::specimen::{Domain, Specimen};
use crate::measure::transplant::Transplant;
use crate::method::LineRule;
use crate::real::Real;
use crate::run_error::RunError;

#[derive(Clone, Copy)]
pub(in crate::measure) enum Weights {
    /// The paper's rule, equation (6.3).
    Interpolatory,
    /// Gauss–Hermite weights on the same nodes.
    Gauss,
    /// Equation (6.2), which is tanh-sinh under DE.
    Trapezoidal,
}

pub(in crate::measure) struct Quadrature {
    specimen: Specimen,
    weights: Weights,
    truth: Truth<Real>,
}

impl Quadrature {
    pub(in crate::measure) fn new(specimen: Specimen, weights: Weights) -> Self {
        Self { specimen, weights, truth: Truth::unknown() }
    }
}

impl Probe for Quadrature {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (job, precision) = (&jobs[0], resolution.precision);
        let interval = match &self.specimen.domain {
            Domain::Mapped(_, interval) => Some(&**interval),
            Domain::Line => None,
        };
        let integral = self.truth.integral(&self.specimen.f, interval, precision)?;
        let transplant = Transplant::new(&mut self.specimen, precision)?;
        let parameter = job.parameter.at(precision);
        let hermite = |rule: LineRule| {
            let values = transplant.pairs(rule.t.iter().map(|t| t / &parameter))?;
            Ok::<_, RunError>((rule.integrate(&values) / &parameter, transplant.size(&values)))
        };
        let (sum, size) = match self.weights {
            Weights::Interpolatory => hermite(LineRule::interpolatory(job.degree, precision))?,
            Weights::Gauss => hermite(LineRule::gauss(job.degree, precision))?,
            Weights::Trapezoidal => {
                let (left, right) = (job.terms_left, job.degree - job.terms_left);
                let values =
                    transplant.pairs((0..=left.max(right) as i64).map(|j| &parameter * j))?;
                let terms = values[1..=left]
                    .iter()
                    .map(|pair| &pair[0])
                    .chain(values[..=right].iter().map(|pair| &pair[1]));
                (
                    terms.fold(parameter.like(0), |sum, term| sum + term) * &parameter,
                    transplant.size(&values),
                )
            }
        };
        Ok(vec![Observation::difference(
            (&sum - &integral).to_wide(),
            size.max(integral.size()),
            precision,
        )])
    }
}
