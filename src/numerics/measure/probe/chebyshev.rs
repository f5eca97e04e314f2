//! The maximum error of Chebyshev interpolation, with no transform.

use super::{Observation, Probe, Resolution, degree_within};
use crate::formula::Formula;
use crate::function::{End, Interval, Point, limit, sample};
use crate::measure::degrees::MAX_DEGREE;
use crate::measure::parameters::Job;
use crate::measure::supremum::Samples;
use crate::method::Chebyshev;
use crate::parallel::try_map;
use crate::real::{Real, UNDERFLOW, Wide, loss};
use crate::run_error::RunError;

pub(in crate::measure) struct Polynomial {
    pub(in crate::measure) f: Formula,
    pub(in crate::measure) interval: Interval,
}

impl Polynomial {
    /// (y, f) at θ = π × `turn`.
    fn sample(&self, turn: &Real, tolerance: Wide) -> Result<(Real, Real), RunError> {
        let precision = turn.precision();
        let (end, from_end) =
            if turn.to_f64() < 0.5 { (End::Left, turn.clone()) } else { (End::Right, 1 - turn) };
        let sigma = Chebyshev::abscissa(&from_end);
        let value = if sigma.is_zero() {
            limit(&self.f, &self.interval, end, precision, tolerance, self.f.detail())?
        } else {
            let point = Point { end, distance: self.interval.width(precision) * &sigma };
            sample(&self.f, &self.interval, &point, precision, tolerance)?
        };
        Ok((if end == End::Left { sigma } else { 1 - sigma }, value))
    }
}

impl Probe for Polynomial {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (n, precision) = (jobs[0].degree as i64, resolution.precision);
        let turn = |position: f64, of: i64| Real::from_f64(position, precision) / of;
        let probes =
            [0.13, 0.37, 0.61, 0.89].map(|position| self.sample(&turn(position, 1), UNDERFLOW));
        let size = probes
            .into_iter()
            .try_fold(Wide::ZERO, |size, probe| probe.map(|(_, value)| size.max(value.size())))?;
        let tolerance = precision.error_after(loss::SAMPLE, size);

        let per_gap = (2.0 * resolution.density).ceil() as i64 * (1 + 32 / n);
        let last = n * per_gap;
        let samples = try_map(0..=last, |k| self.sample(&turn(k as f64, last), tolerance))?;
        let interpolant =
            Chebyshev::new(samples.iter().step_by(per_gap as usize).cloned().collect());
        let residual_at = |(y, value): &(Real, Real)| Ok((value - interpolant.at(y)).to_wide());
        let residual = Samples::new(try_map(&samples, residual_at)?.into_iter());

        let size = Wide::largest(samples.iter().map(|(_, value)| value.to_wide()));
        let exact = |u: f64| residual_at(&self.sample(&turn(u, last), tolerance)?);
        let reading = Observation::supremum(&residual, size, precision, &exact)?;
        // A singular end leaves a cusp that no grid resolves, and nothing is integrated here.
        Ok(vec![Observation { is_rough: false, ..reading }])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 1..=MAX_DEGREE)
    }

    fn work(&self, job: &Job) -> f64 {
        4.0 * (job.degree as f64 + 32.0).powi(2)
    }
}
