//! True values for measuring a method against, in binary and to a given number of bits.

use super::integral::Integrator;
use super::region::Region;
use super::sampler::{Budget, Meter};
use super::subject::Subject;
use super::{Error, Rule};
use super::{Target, roots};
use crate::formula::Formula;
use crate::function::Interval;
use crate::real::{Kernel, Real};

/// The integral of f over an interval, or else the whole line, within 2^−bits of the integral of |f|.
pub(crate) fn true_integral(
    f: &Formula,
    interval: Option<&Interval>,
    bits: usize,
    kernel: Kernel,
) -> Result<Real, Error> {
    let subject = &Subject::Formula(f.clone());
    let region = interval.map_or(Region::Line, Region::finite);
    let integrator = Integrator { subject, region, is_reversed: false, kernel };
    Ok(integrator
        .to_bits(Rule::TanhSinh, bits + 8, &Budget::new(2 * bits, &Meter::default()))?
        .value
        .mid)
}

/// The roots or extrema of f in the open interval, ascending, each to `bits` of its own size.
pub(crate) fn true_roots(
    f: &Formula,
    interval: &Interval,
    target: Target,
    bits: usize,
    kernel: Kernel,
) -> Result<Vec<Real>, Error> {
    let roots = roots::of_function(
        &Subject::Formula(f.clone()),
        interval,
        target,
        bits + 2,
        kernel,
        &Meter::default(),
    )?;
    Ok(roots.into_iter().map(|root| root.x).collect())
}
