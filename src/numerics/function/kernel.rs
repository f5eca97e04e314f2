//! One value of the kernel K(x, t) of an integral equation, accurate beside its diagonal too.

use super::sample::nearness;
use super::{Interval, Point, ValueError, refine};
use crate::real::{Number, Precision, Real, Wide};

/// A real function of two variables.
pub(crate) trait Bivariate: Sync {
    fn at_pair(&self, x: Number, t: Number) -> Number;
}

/// K(x, t), within `tolerance` or to nearly all the bits of `precision`. An argument beside an end is
/// long.
pub(crate) fn kernel_at(
    k: &dyn Bivariate,
    [x, t]: [&Real; 2],
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, ValueError> {
    let shared = x.precision().max(t.precision()).bits().saturating_sub(precision.bits());
    let exact = |it: &Real, working| Number::exact(it.clone()).working_at(working);
    let value = |working| k.at_pair(exact(x, working), exact(t, working));
    Ok(refine(precision, tolerance, shared.max(nearness(x)), value)?.tight()?.into_value(precision))
}

/// The same at t = x + `gap`. Both arguments are long, so that x − t is exact and the rest of the
/// formula stays short.
pub(crate) fn kernel_beside(
    k: &dyn Bivariate,
    interval: &Interval,
    (x, gap): (&Point, &Real),
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, ValueError> {
    let shared = interval.depth(x) + (x.distance.exponent() - gap.exponent()).max(0) as usize;
    let value = |working: Precision| {
        let long = if shared < 8 { working } else { working.plus_roughly(shared) };
        let x = interval.coordinate(x, long);
        let t = &x + Number::exact(gap.clone());
        k.at_pair(x.working_at(working), t.working_at(working))
    };
    Ok(refine(precision, tolerance, shared.max(nearness(&x.distance)), value)?
        .tight()?
        .into_value(precision))
}
