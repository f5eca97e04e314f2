//! The norm of a function on the real line beyond a cut-off.

use super::{Observation, Probe, Resolution};
use crate::formula::Formula;
use crate::function::sample_line;
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::supremum::Samples;
use crate::real::{Real, UNDERFLOW, Wide};
use crate::run_error::RunError;

/// The range of v in |x| = cut-off + exp(v − e^(−v)), a map that suits exponential decay.
const V_RANGE: [f64; 2] = [-3.5, 60.0];

pub(in crate::measure) struct TailNorm {
    pub(in crate::measure) f: Formula,
    pub(in crate::measure) norm: Norm,
}

impl TailNorm {
    /// On one side: the supremum of |f|, or the integral of |f| or of f².
    fn side(&self, sign: i64, cutoff: &Real, density: f64) -> Result<Wide, RunError> {
        let precision = cutoff.precision();
        let step = 1.0 / (12.0 * density);
        let v_at = |u: f64| V_RANGE[0] + u * step;
        let offset = |v: f64| (v - (-v).exp()).exp();
        let value = |v: f64, tolerance: Wide| {
            let x = (cutoff + Real::from_f64(offset(v), precision)) * sign;
            Ok::<_, RunError>(sample_line(&self.f, &x, precision, tolerance.max(UNDERFLOW))?.size())
        };

        let (mut terms, mut largest, mut peak) = (Vec::new(), Wide::ZERO, Wide::ZERO);
        let mut negligible = 0;
        while negligible < 12 {
            let v = v_at(terms.len() as f64);
            if v > V_RANGE[1] {
                return Err(RunError::BadInput(
                    "f does not decay fast enough for its tail to have this norm".into(),
                ));
            }
            let size = value(v, peak.scaled(-80))?;
            let dx = offset(v) * (1.0 + (-v).exp()) * step;
            let term = match self.norm {
                Norm::Max => size,
                Norm::L1 => size * dx,
                Norm::L2 => size * size * dx,
            };
            (largest, peak) = (largest.max(term), peak.max(size));
            negligible = if v > 2.0 && term <= largest.scaled(-44) { negligible + 1 } else { 0 };
            terms.push(term);
        }
        match self.norm {
            Norm::Max => Samples::new(terms.into_iter())
                .climbed_supremum(2, &|u| value(v_at(u), peak.scaled(-80))),
            Norm::L1 | Norm::L2 => Ok(terms.into_iter().sum()),
        }
    }
}

impl Probe for TailNorm {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let cutoff = jobs[0].parameter.at(resolution.precision);
        let [left, right] = [-1, 1].map(|sign| self.side(sign, &cutoff, resolution.density));
        Ok(vec![Observation::plain(match self.norm {
            Norm::Max => left?.max(right?),
            Norm::L1 => left? + right?,
            Norm::L2 => (left? + right?).sqrt(),
        })])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        (!(0.0..=1e9).contains(&job.parameter.rough))
            .then(|| format!("needs `beyond` from 0 to 1e9, also at n = {}", job.n))
    }

    fn work(&self, _: &Job) -> f64 {
        1e4
    }
}
