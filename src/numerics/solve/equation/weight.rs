//! Equations in which u − g has no bound, as where K is singular on a line of fixed x.
//!
//! Near such a place u grows like a power of the indicator that vanishes there. That power is the weight
//! W, and v = u/W solves the equation with the kernel K(x, t) W(t)/W(x) and the right-hand side g/W.

use super::{Equation, Progress, Solved, march};
use crate::formula::{Formula, Symptom};
use crate::real::{Number, Real, Wide};
use crate::solve::Error;
use crate::solve::error::{Cause, Steps};

/// Powers are counted in these parts of 1. One that is a whole number of them is met exactly, and v has
/// a limit.
const PARTS: i64 = 600;

/// Any other, as that of a logarithm, is outdone by at most so many parts, and v falls to zero.
const EXCESS: i64 = 150;

pub(super) fn solve(equation: &Equation, progress: &Progress) -> Result<Solved, Error> {
    let (mut outcome, mut bases) = (march::solve(equation, progress), Vec::new());
    let mut weight = Formula::composed("1", &["x", "t"], &[])?;
    while let Err(Cause::Grows(path)) = outcome.as_ref().map_err(Error::cause)
        && let Some((w, power)) = power_law(equation, path).filter(|(w, _)| !bases.contains(w))
    {
        let text = format!("earlier*abs(w)^(-{power}/{PARTS})");
        weight = Formula::composed(&text, &["x", "t"], &[("earlier", &weight), ("w", &w)])?;
        bases.push(w);
        let Equation { k, g, .. } = equation;
        let parts = [("k", k), ("g", g), ("at_x", &weight), ("at_t", &weight.transposed())];
        let k = Formula::composed("k*at_t/at_x", &["x", "t"], &parts)?;
        let g = Formula::composed("g/at_x", &["x"], &parts)?;
        outcome = match march::solve(&Equation { k, g, ..equation.clone() }, progress) {
            Ok(v) => Ok(Solved { u: v.u.times(weight.clone())?, is_unbounded: true, ..v }),
            // Then K u is not integrable, and the growth is the cause.
            Err(error) if matches!(error.cause(), Cause::Row { .. }) => break,
            error => error,
        };
    }
    outcome
}

/// An indicator w in x that vanishes along the path, and the parts of a q < 1 for which |w|^−q grows as
/// fast as its sizes.
fn power_law(equation: &Equation, path: &Steps) -> Option<(Formula, i64)> {
    let mut all = equation.k.indicators().chain(equation.g.indicators());
    all.find_map(|(symptom, w)| {
        let ln_size = |(x, _): &(Real, Wide)| {
            let at = [0; 2].map(|_| Number::exact(x.clone()));
            Some(w.evaluate(&at, x.precision()).ball()?.mid.size().ln())
        };
        let fall = ln_size(&path[0])? - ln_size(&path[1])?;
        let seen = (path[1].1 / path[0].1).ln() / fall * PARTS as f64;
        let (whole, is_exact) = (seen.round() as i64, (seen - seen.round()).abs() < 1e-6);
        let is_cause = symptom == Symptom::Zero && !w.uses("t") && fall > 1.0 && whole < PARTS;
        is_cause.then(|| (w, whole + if is_exact { 0 } else { EXCESS.min((PARTS - whole) / 2) }))
    })
}
