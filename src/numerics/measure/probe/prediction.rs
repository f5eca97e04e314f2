//! The error that the phase-space heuristic predicts, as a series to draw and to compare with.

use super::{Observation, Probe, Resolution};
use crate::measure::parameters::Job;
use crate::method::Analyticity;
use crate::real::Wide;
use crate::run_error::RunError;

pub(in crate::measure) struct Prediction(pub(in crate::measure) Analyticity);

impl Probe for Prediction {
    fn read(&mut self, jobs: &[Job], _: Resolution) -> Result<Vec<Observation>, RunError> {
        Ok(vec![Observation::plain(Wide::from_ln(
            -self.0.decay(jobs[0].degree, jobs[0].parameter.rough),
        ))])
    }

    fn work(&self, _: &Job) -> f64 {
        100.0
    }
}
