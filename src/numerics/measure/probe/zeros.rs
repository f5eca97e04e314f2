//! The error of the rootfinding algorithm of section 6.2: the largest distance in x from a true root
//! or extremum to the nearest one of the projection. The search never sees the true ones.

use super::grid::{SampleGrid, unfolded};
use super::hermite::degrees;
use super::truth::{Truth, noun};
use super::{Observation, Probe, Resolution};
use crate::function::{End, Interval};
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::specimen::{Domain, Specimen};
use crate::measure::transplant::Transplant;
use crate::method::{EIGENVALUE_RANGE, Expansion, Transform, real_eigenvalues};
use crate::parallel::try_map;
use crate::real::{Real, Wide};
use crate::run_error::RunError;
use crate::solve::Target;

pub(in crate::measure) struct Zeros {
    specimen: Specimen,
    of: Target,
    truth: Truth<Vec<Real>>,
}

impl Zeros {
    pub(in crate::measure) fn new(specimen: Specimen, of: Target) -> Self {
        Self { specimen, of, truth: Truth::unknown() }
    }
}

impl Probe for Zeros {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (top, precision, of) = (&jobs[jobs.len() - 1], resolution.precision, self.of);
        let Domain::Mapped(transform, interval) = self.specimen.domain.clone() else {
            unreachable!("refused with the request")
        };
        let truth = self.truth.zeros(&self.specimen.f, &interval, of, precision)?;
        let size =
            Wide::largest(truth.iter().map(Real::to_wide)).max(interval.width(precision).size());

        let grid = SampleGrid::new(
            Transplant::new(&mut self.specimen, precision)?,
            top,
            Norm::Max,
            resolution,
        )?;
        let expansion = grid.project(top.degree);
        let levels = grid.map_residuals(&expansion, &degrees(jobs), |degree, residual| {
            Ok((degree, Observation::sampled(&residual, grid.size, precision)))
        })?;
        try_map(&levels, |&(degree, level)| {
            let function = Approximant {
                grid: &grid,
                transform,
                expansion: expansion.truncated(degree),
                of: Target::Roots,
            };
            let found = function.zeros(of, level.error, truth.len())?;
            let found: Vec<Real> =
                found.iter().map(|t| x_at(&(t / &grid.lambda), transform, &interval)).collect();
            let nearest = |x: &Real| found.iter().map(|other| (x - other).size()).reduce(Wide::min);
            let distances: Option<Vec<Wide>> = truth.iter().map(nearest).collect();
            let none = || {
                RunError::Refused(format!(
                    "the projection of degree {degree} has no real {}",
                    noun(of)
                ))
            };
            let reading = Observation::difference(
                Wide::largest(distances.ok_or_else(none)?),
                size,
                precision,
            );
            Ok(Observation { is_rough: level.is_rough, ..reading })
        })
    }

    fn shares_passes(&self) -> bool {
        true
    }

    fn objection(&self, job: &Job) -> Option<String> {
        super::degree_within(job, 1..=2048)
    }

    fn work(&self, job: &Job) -> f64 {
        4.0 * (job.degree as f64 + 64.0).powi(2)
    }

    fn note(&self) -> Option<String> {
        self.specimen.note()
    }
}

fn x_at(s: &Real, transform: Transform, interval: &Interval) -> Real {
    let x = interval.coordinate(&transform.point(s, &interval.width(s.precision())), s.precision());
    x.ball().expect("the ends of an interval are finite").mid.clone()
}

/// The approximation to f or to its derivative, as a function of t, with the line put back.
struct Approximant<'a> {
    grid: &'a SampleGrid<'a>,
    transform: Transform,
    expansion: Expansion,
    of: Target,
}

impl Approximant<'_> {
    /// The zeros of this function or of its derivative, given its own `error`.
    ///
    /// Those in the tails, where the function is below its error, are spurious. They are kept only
    /// if the degree is too low to leave as many as are `wanted`.
    fn zeros(&self, of: Target, error: Wide, wanted: usize) -> Result<Vec<Real>, RunError> {
        let samples = self.samples();
        let stands_out = |value: &Wide| value.abs() > error.scaled(1);
        let t_of = |index: Option<usize>| index.map_or(0.0, |index| self.grid.t_at(index as f64));
        let genuine =
            t_of(samples.iter().position(stands_out))..t_of(samples.iter().rposition(stands_out));

        let derivative = (of == Target::Extrema).then(|| Self {
            expansion: self.expansion.derivative(),
            of,
            ..*self
        });
        let (target, samples) =
            derivative.as_ref().map_or((self, samples), |target| (target, target.samples()));
        let polished = |guesses: &[f64]| -> Vec<Real> {
            guesses.iter().filter_map(|&guess| target.polish(guess)).collect()
        };
        let (inner, outer): (Vec<f64>, Vec<f64>) =
            target.guesses(&samples)?.into_iter().partition(|t| genuine.contains(t));
        let mut zeros = polished(&inner);
        if zeros.len() < wanted {
            zeros.extend(polished(&outer));
        }
        Ok(zeros)
    }

    /// The companion matrix's eigenvalues, and sign changes where it is blind: where the function is
    /// too small for `f64`, or everywhere if a line has been added to the expansion.
    fn guesses(&self, samples: &[Wide]) -> Result<Vec<f64>, RunError> {
        let largest = Wide::largest(samples.iter().copied());
        let (mut guesses, blind_below) = match self.grid.transplant.chord() {
            Some(_) => (Vec::new(), largest.scaled(1)),
            None => {
                let failure = || {
                    RunError::Refused(
                        "the eigenvalues of the companion matrix did not converge".into(),
                    )
                };
                (
                    real_eigenvalues(&self.expansion, EIGENVALUE_RANGE).ok_or_else(failure)?,
                    largest * (1e3 * EIGENVALUE_RANGE),
                )
            }
        };
        for (index, pair) in samples.windows(2).enumerate() {
            if pair[0] * pair[1] < Wide::ZERO && Wide::largest(pair.iter().copied()) < blind_below {
                guesses
                    .push(self.grid.t_at(index as f64 + (pair[0] / (pair[0] - pair[1])).to_f64()));
            }
        }
        Ok(guesses)
    }

    /// The zero beside `guess` to full precision, by the secant method, if there is one.
    fn polish(&self, guess: f64) -> Option<Real> {
        let precision = self.expansion.precision();
        let point = |t: Real| (self.expansion.at(&t) + self.line(&t), t);
        let [mut older, mut newer] =
            [guess + 1e-7, guess].map(|t| point(Real::from_f64(t, precision)));
        for _ in 0..60 {
            let rise = &newer.0 - &older.0;
            if newer.0.is_zero() || rise.is_zero() {
                return Some(newer.1);
            }
            let step = &newer.0 * (&newer.1 - &older.1) / rise;
            let t = &newer.1 - &step;
            if (t.to_f64() - guess).abs() > 4.0 * self.grid.step() {
                return None;
            }
            // The next step would be this one to the power 1.6.
            if 3 * step.exponent() < -2 * precision.bits() as i64 {
                return Some(t);
            }
            older = std::mem::replace(&mut newer, point(t));
        }
        None
    }

    /// The values on the grid, from left to right.
    fn samples(&self) -> Vec<Wide> {
        let t = &self.grid.rule.t;
        let pairs = self.expansion.map_partial_sums(&[self.expansion.degree()], t, &|j, sums| {
            [&sums[0][0] + self.line(&-&t[j]), &sums[0][1] + self.line(&t[j])]
                .map(|value| value.to_wide())
        });
        unfolded(t.len(), |j, side| pairs[j][side]).collect()
    }

    fn line(&self, t: &Real) -> Real {
        let Some(chord) = self.grid.transplant.chord() else { return t.like(0) };
        let s = t / &self.grid.lambda;
        let sigma = self.transform.sigma(&s);
        match self.of {
            Target::Roots => chord.at(if s.is_negative() { End::Left } else { End::Right }, &sigma),
            // Where σ has underflowed, so has the slope.
            Target::Extrema if sigma.is_zero() => sigma,
            Target::Extrema => chord.rise() * self.transform.slope(&s, &sigma) / &self.grid.lambda,
        }
    }
}
