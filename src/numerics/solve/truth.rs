//! True values for measuring a method against, in binary and to a given number of bits.

use super::region::Region;
use super::sampler::{Meter, Sampler};
use super::{Error, Rule, Target, integral, roots};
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
    let f = Sampler::new(f.clone(), kernel, Meter::default()).for_bits(2 * bits);
    let region = interval.map_or(Region::LINE, Region::finite);
    Ok(integral::to_bits(&f, &region, Rule::TanhSinh, bits + 8)?.value.mid)
}

/// The roots or extrema of f in the open interval, ascending, each to `bits` of its own size.
pub(crate) fn true_roots(
    f: &Formula,
    interval: &Interval,
    target: Target,
    bits: usize,
    kernel: Kernel,
) -> Result<Vec<Real>, Error> {
    let f = Sampler::new(f.clone(), kernel, Meter::default());
    let roots = roots::of_function(&f, interval, target, bits + 2)?;
    Ok(roots.into_iter().map(|root| root.x).collect())
}
