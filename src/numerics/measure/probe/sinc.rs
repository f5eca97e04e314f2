//! The maximum error of a sinc approximation.

use super::grid::{MOST_POINTS, too_wide};
use super::{Observation, Probe, Resolution};
use crate::measure::parameters::Job;
use crate::measure::specimen::Specimen;
use crate::measure::supremum::Samples;
use crate::measure::transplant::Transplant;
use crate::method::SincSeries;
use crate::real::Real;
use crate::run_error::RunError;

/// Steps beyond the last node that are examined. The series falls like 1/s there.
const MARGIN: f64 = 32.0;

pub(in crate::measure) struct Sinc(pub(in crate::measure) Specimen);

impl Probe for Sinc {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (job, precision) = (&jobs[0], resolution.precision);
        let transplant = Transplant::new(&mut self.0, precision)?;
        let (left, right) = (job.terms_left as i64, (job.degree - job.terms_left) as i64);
        let (h, rough_h) = (job.parameter.at(precision), job.parameter.rough);

        // The residual has one period in two steps, so two samples a step make four a period.
        let per_step = (2.0 * resolution.density).ceil() as i64;
        let cells = (transplant.extent(left.min(right) as f64 * rough_h, 0.25) / rough_h)
            .max(left.max(right) as f64)
            + MARGIN;
        if cells * per_step as f64 > MOST_POINTS {
            return Err(too_wide(job));
        }
        let cells = cells as i64;
        let spacing = &h / per_step;
        let values = transplant.pairs((0..=cells * per_step).map(|k| &spacing * k))?;
        transplant.check_seen(&values)?;
        let value = |k: i64| &values[k.unsigned_abs() as usize][usize::from(k > 0)];

        let series = SincSeries::new(-left, (-left..=right).map(|j| value(j * per_step).clone()));
        let lattices: Vec<Vec<Real>> = (0..per_step)
            .map(|q| series.on_lattice(-cells..cells, &(h.like(q) / per_step)))
            .collect();
        let residual = Samples::new((0..2 * cells * per_step).map(|index| {
            let sum = &lattices[(index % per_step) as usize][(index / per_step) as usize];
            (value(index - cells * per_step) - sum).to_wide()
        }));
        let exact = |index: f64| {
            let u = Real::from_f64(index / per_step as f64 - cells as f64, precision);
            Ok((transplant.at(&(&u * &h))? - series.at(&u)).to_wide())
        };
        Ok(vec![Observation::supremum(&residual, transplant.size(&values), precision, &exact)?])
    }

    fn note(&self) -> Option<String> {
        self.0.note()
    }
}
