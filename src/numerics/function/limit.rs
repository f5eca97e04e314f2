//! The limit of a function at an end of its interval.

use super::{End, Function, Interval, Point, SampleError, ValueError, sample};
use crate::real::{Precision, Real, Wide, loss};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LimitError {
    #[error(transparent)]
    Sample(#[from] SampleError),
    #[error("f does not decay: it grows without bound at the {} end", .0.name())]
    Unbounded(End),
    #[error("f does not decay: it settles on no value at the {} end", .0.name())]
    Unsettled(End),
}

/// No plateau that ends within this many halvings, as in x/(x + 10⁻³⁰⁰), is taken for the limit.
const LEAST_DEPTH: i64 = 1024;

/// The limit of f at `end`, within `tolerance`. A limit within `tolerance` of zero is exactly zero.
///
/// Each step squares the relative distance to the end, and with it the error of any power law.
/// They go on to at least twice `finest` halvings, at which depth f may still change.
pub(crate) fn limit(
    f: &dyn Function,
    interval: &Interval,
    end: End,
    precision: Precision,
    tolerance: Wide,
    finest: i64,
) -> Result<Real, LimitError> {
    let width = interval.width(precision);
    let mut values: Vec<Real> = Vec::new();
    let mut depth = 32;
    while depth <= interval.deepest(end) {
        let point = Point { end, distance: width.scaled(-depth) };
        let value = match sample(f, interval, &point, precision, tolerance.scaled(-2)) {
            Ok(value) => value,
            Err(SampleError { cause: ValueError::TooLarge, .. }) => {
                return Err(LimitError::Unbounded(end));
            }
            // The bits have run out, so what has been seen must decide.
            Err(SampleError { cause: ValueError::Undefined, .. }) if values.len() >= 3 => break,
            Err(error) => return Err(error.into()),
        };
        let allowed = tolerance.max(precision.error_after(loss::DIFFERENCE, value.size()));
        let has_settled = values.last().is_some_and(|last| (&value - last).size() <= allowed);
        if has_settled && depth >= LEAST_DEPTH.max(2 * finest).max(precision.bits() as i64) {
            return Ok(if value.size() <= tolerance { Real::zero(precision) } else { value });
        }
        values.push(value);
        depth *= 2;
    }
    let ratios = || values.windows(2).rev().take(3).map(|pair| (pair[0].size(), pair[1].size()));
    if ratios().all(|(before, after)| after < before * 0.9) {
        // Slower than any power, as is 1/log x, but steadily towards zero.
        Ok(Real::zero(precision))
    } else if ratios().all(|(before, after)| after > before * 1.02) {
        Err(LimitError::Unbounded(end))
    } else {
        Err(LimitError::Unsettled(end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Number};

    fn at(end: End, f: impl Function) -> Result<f64, LimitError> {
        let precision = Precision::new(192, Kernel::Fast);
        limit(&f, &Interval::unit(), end, precision, Wide::power_of_two(-160), 0)
            .map(|value| value.to_f64())
    }

    #[test]
    fn limits_are_found_however_slowly_they_are_reached() {
        assert_eq!(at(End::Left, |x: &Number| x * x.ln()), Ok(0.0));
        assert_eq!(at(End::Left, |x: &Number| 1 / x.ln()), Ok(0.0));
        assert_eq!(at(End::Right, |x: &Number| x.ln() / (x - 1)), Ok(1.0));
        assert_eq!(at(End::Right, |x: &Number| 2 + (1 - x).pow(&x.ratio(1, 100))), Ok(2.0));
    }

    #[test]
    fn growth_and_oscillation_have_no_limit() {
        assert_eq!(at(End::Left, Number::ln), Err(LimitError::Unbounded(End::Left)));
        assert_eq!(
            at(End::Left, |x: &Number| (1 / x).exp()),
            Err(LimitError::Unbounded(End::Left))
        );
        assert_eq!(at(End::Left, |x: &Number| x.ln().cos()), Err(LimitError::Unsettled(End::Left)));
    }
}
