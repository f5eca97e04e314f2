//! One value of the kernel K(x, t) of an integral equation, accurate beside its diagonal too.

use super::{Interval, Point, ValueError, refine};
use crate::real::{Number, Precision, Real, Wide};

/// A real function of two variables.
pub(crate) trait Bivariate: Sync {
    fn at_pair(&self, x: Number, t: Number) -> Number;
}

/// The t of K(x, t), as seen from whichever is nearer: an end, or x.
pub(crate) enum KernelPoint {
    Point(Point),
    /// Exactly x plus this.
    Beside(Real),
}

/// K(x, t), within `tolerance` or to nearly all the bits of `precision`. Beside the diagonal both
/// arguments are long, so that x − t is exact and the rest of the formula stays short.
pub(crate) fn sample_kernel(
    k: &dyn Bivariate,
    interval: &Interval,
    (x, t): (&Point, &KernelPoint),
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, ValueError> {
    let shared = match t {
        KernelPoint::Point(t) => interval.depth(t).max(interval.depth(x)),
        KernelPoint::Beside(gap) => {
            interval.depth(x) + (x.distance.exponent() - gap.exponent()).max(0) as usize
        }
    };
    let value = |working: Precision| match t {
        KernelPoint::Point(t) => {
            k.at_pair(interval.coordinate(x, working), interval.coordinate(t, working))
        }
        KernelPoint::Beside(gap) => {
            let long = if shared < 8 { working } else { working.plus_roughly(shared) };
            let x = interval.coordinate(x, long);
            let t = &x + Number::exact(gap.clone());
            k.at_pair(x.working_at(working), t.working_at(working))
        }
    };
    Ok(refine(precision, tolerance, shared, value)?.tight()?.into_value(precision))
}
