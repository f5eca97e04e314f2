//! The error of collocation on an integral equation whose solution is known.

use std::f64::consts::{LN_2, PI};
use std::sync::Arc;

use super::grid::{SampleGrid, unfolded};
use super::{Observation, Probe, Resolution, degree_within};
use crate::formula::Formula;
use crate::function::{End, Interval};
use crate::measure::Norm;
use crate::measure::parameters::Job;
use crate::measure::specimen::Specimen;
use crate::measure::supremum::Samples;
use crate::measure::transplant::Transplant;
use crate::method::{
    Basis, Chord, Collocation, Element, IntegralEquation, Kind, MOST_DEPTH, Scheme, SplitRule,
    Transform, largest, snap,
};
use crate::real::{Real, Wide, loss};
use crate::run_error::RunError;
use crate::solve::Error;

const MOST_DEGREE: usize = 1024;

/// The quadrature's step, as a share of the least gap between nodes.
const STEP_SHARE: f64 = 0.6;

/// A finer quadrature, tried at both ends and inside, may move the error by this share.
const QUADRATURE_SHARE: f64 = 1e-5;

/// ‖f − uₙ‖, where uₙ is the collocation solution of the equation that f solves.
pub(in crate::measure) struct EquationSolution {
    pub(in crate::measure) specimen: Specimen,
    pub(in crate::measure) kind: Kind,
    /// K and g.
    pub(in crate::measure) terms: [Formula; 2],
    pub(in crate::measure) transform: Transform,
    pub(in crate::measure) interval: Interval,
    /// No degree gains two bits, so an error that is still rounding beyond that is zero.
    pub(in crate::measure) has_bits_to_gain: bool,
}

impl Probe for EquationSolution {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let Self { specimen, kind, terms: [k, g], transform, interval, has_bits_to_gain } = self;
        let (Resolution { precision, density }, job, kind, transform) =
            (resolution, &jobs[0], *kind, *transform);
        let grid =
            SampleGrid::new(Transplant::new(specimen, precision)?, job, Norm::Max, resolution)?;

        // The gaps x − t of the quadrature keep 4/5 of the bits.
        let bits = (precision.bits() - loss::RESULT).min(4 * precision.bits() / 5) - 8;
        let gap = PI / (job.parameter.rough * Basis::turning_point(job.degree + 1));
        // g and the integral settle as f does.
        let settled = grid.transplant.support().min(transform.reach(0.5 * MOST_DEPTH * LN_2));
        let deepest = snap(settled.max(transform.reach(2.0 * density * bits as f64 * LN_2)));
        let under = |density: f64| {
            let rule =
                SplitRule::new(transform, bits, density, STEP_SHARE * gap / density, precision);
            let scheme = Scheme::new(job.degree, grid.lambda.clone(), rule, deepest);
            let g_tolerance = precision.error_after(loss::SAMPLE, grid.size);
            let equation = IntegralEquation {
                kind,
                k: &*k,
                g: &*g,
                g_tolerance,
                is_smooth: false,
                subtracted: None,
            };
            Collocation::new(equation, vec![Arc::new(Element::new(interval, Arc::new(scheme)))])
        };
        let collocation = under(density);
        let solve = || {
            let system = collocation.system()?;
            let u =
                [system.solution(), system.generic_solution(Wide::ONE)].map(|mut it| it.remove(0));
            let rows = [-deepest, 0.37, deepest].map(|s| (0, s));
            let own = collocation.residuals(&[&u], Wide::ONE, &rows)?;
            let finer = under(1.3 * density).residuals(&[&u], Wide::ONE, &rows)?;
            let doubt = Wide::largest(own.iter().zip(finer).map(|(a, b)| a[0] - b[0]));
            Ok::<_, Error>((u, system.condition()?, doubt))
        };
        let ([u, _], condition, doubt) = solve()?;
        *has_bits_to_gain = bits < 2 * job.degree + 128;

        // The grid holds f less its own line, and that of uₙ differs.
        let zero = Real::zero(precision);
        let own = grid.transplant.chord().map_or([zero.clone(), zero], |chord| chord.0.clone());
        let lines = Chord([0, 1].map(|end| &own[end] - &u.chord.0[end]));
        let sigma = |t: &Real| {
            transform.sigma(&(t / &grid.lambda).abs().min(Real::from_f64(deepest, precision)))
        };
        let errors = u.expansion.map_partial_sums(&[job.degree], &grid.rule.t, &|j, sums| {
            let sigma = sigma(&grid.rule.t[j]);
            End::BOTH.map(|end| {
                (&grid.values[j][end as usize] - &sums[0][end as usize] + lines.at(end, &sigma))
                    .to_wide()
            })
        });
        let samples = Samples::new(unfolded(errors.len(), |j, side| errors[j][side]));
        let seen = Observation::supremum(&samples, grid.size, precision, &|at| {
            let t = Real::from_f64(snap(grid.t_at(at)), precision);
            let line = lines.at(if t.is_negative() { End::Left } else { End::Right }, &sigma(&t));
            Ok((grid.transplant.at(&(&t / &grid.lambda))? - u.expansion.at(&t) + line).to_wide())
        })?;
        let error = seen.error.max(largest(&lines.0));
        let rounding = (grid.size * condition).scaled(-(bits as i64));
        let is_rough = seen.is_rough || doubt * condition > error * QUADRATURE_SHARE;
        Ok(vec![Observation { error, rounding, is_rough }])
    }

    fn gains_from_bits(&self) -> bool {
        self.has_bits_to_gain
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 0..=MOST_DEGREE)
    }

    fn work(&self, job: &Job) -> f64 {
        (job.degree as f64 + 64.0).powi(3)
    }
}
