//! Equations in which u − g has no bound, as where K is singular on a line of fixed x.
//!
//! Near such a place u grows like a power of the indicator that vanishes there. The weight W does the same,
//! and is about 1 elsewhere. Then v = u/W solves the equation with the kernel K(x, t) W(t)/W(x) and the
//! right-hand side g/W.

use super::{Equation, Progress, Solved, march};
use crate::formula::{Formula, Symptom};
use crate::function::sample;
use crate::real::{Precision, Real, Wide};
use crate::solve::Error;
use crate::solve::error::{Cause, Growth};

/// Powers are counted in these parts of 1. One that is a whole number of them is met exactly, and v has
/// a limit.
const PARTS: i64 = 600;

/// Any other, as that of a logarithm, is outdone by at most so many parts, and v falls to zero.
const EXCESS: i64 = 150;

/// Each factor of a weight costs a new start.
const MOST_FACTORS: usize = 8;

const VARIABLES: &[&str] = &["x", "t"];

pub(super) fn solve(equation: &Equation, progress: &Progress) -> Result<Solved, Error> {
    let mut outcome = march::solve(equation, progress);
    let mut weight = Formula::composed("1", VARIABLES, &[])?;
    for _ in 0..MOST_FACTORS {
        let Err(Cause::Grows(growth)) = outcome.as_ref().map_err(Error::cause) else { break };
        let mut indicators = equation.k.indicators().chain(equation.g.indicators());
        let Some(new) = indicators.find_map(|it| factor(equation, it, growth)) else { break };
        weight = Formula::composed("old*new", VARIABLES, &[("old", &weight), ("new", &new)])?;
        let Equation { k, g, .. } = equation;
        let parts = [("k", k), ("g", g), ("at_x", &weight), ("at_t", &weight.transposed())];
        let k = Formula::composed("k*at_t/at_x", VARIABLES, &parts)?;
        let g = Formula::composed("g/at_x", &["x"], &parts)?;
        outcome = match march::solve(&Equation { k, g, ..equation.clone() }, progress) {
            Ok(v) => Ok(Solved { u: v.u.times(weight.clone())?, is_unbounded: true, ..v }),
            // K W is not integrable, and the growth is the cause.
            Err(error) if matches!(error.cause(), Cause::Row { .. }) => break,
            error => error,
        };
    }
    outcome
}

/// 1 + |c/w|^q, if an indicator w in x vanishes on the path. It grows as fast as the sizes there, and c is
/// what w would be at a distance of the whole interval.
fn factor(
    equation: &Equation,
    (symptom, w): (Symptom, Formula),
    growth: &Growth,
) -> Option<Formula> {
    if symptom != Symptom::Zero || w.uses("t") {
        return None;
    }
    let precision = Precision::new(0, equation.arithmetic);
    let [far, near] = growth.path.each_ref().map(|(point, size)| {
        let w = sample(&w, &growth.interval, point, precision, Wide::ZERO).ok()?;
        Some([point.distance.size(), w.size(), *size].map(Wide::ln))
    });
    let ([ln_distance, ln_w, ln_size], near) = (far?, near?);
    let order = (ln_w - near[1]) / (ln_distance - near[0]);
    let seen = (near[2] - ln_size) / (ln_w - near[1]) * PARTS as f64;
    let whole = seen.round() as i64;
    if !(order > 0.1 && order.is_finite() && seen * order < PARTS as f64 - 1.0) {
        return None;
    }
    let is_exact = whole > 0 && (seen - whole as f64).abs() < 1e-6;
    let excess = ((PARTS as f64 - seen * order) / 2.0).min(EXCESS as f64) / order;
    let q = whole + if is_exact { 0 } else { excess.round() as i64 };
    let ln_length = equation.interval.width(precision).size().ln();
    let c = Wide::from_ln(ln_w + order * (ln_length - ln_distance));
    let c = Formula::near(&Real::from_wide(c, precision), c).ok()?;
    Formula::composed(
        &format!("1 + c^({q}/{PARTS})*abs(w)^(-{q}/{PARTS})"),
        VARIABLES,
        &[("c", &c), ("w", &w)],
    )
    .ok()
}
