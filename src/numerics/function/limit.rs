//! The limit of a function at an end of its interval.

use super::{
    End, Ending, Function, Interval, Point, SampleError, ValueError, Walk, doubling, sample, walk,
};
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
/// The walk goes on to at least twice `finest` halvings, at which depth f may still change.
pub(crate) fn limit(
    f: &dyn Function,
    interval: &Interval,
    end: End,
    precision: Precision,
    tolerance: Wide,
    finest: i64,
) -> Result<Real, LimitError> {
    let width = interval.width(precision);
    let look = |depth: i64| {
        let point = Point { end, distance: width.scaled(-depth) };
        sample(f, interval, &point, precision, tolerance.scaled(-2))
    };
    let has_settled = |path: &[(i64, Real)]| {
        let [.., (_, last), (depth, value)] = path else { return None };
        let allowed = tolerance.max(precision.error_after(loss::DIFFERENCE, value.size()));
        let is_deep = *depth >= LEAST_DEPTH.max(2 * finest).max(precision.bits() as i64);
        (is_deep && (value - last).size() <= allowed).then(|| value.clone())
    };
    let Walk { path, ending } = walk(doubling(32, interval.deepest(end)), look, has_settled);
    match ending {
        Ending::Ruled(value) if value.size() > tolerance => return Ok(value),
        Ending::Ruled(_) => return Ok(Real::zero(precision)),
        Ending::Lost(_, error) if error.cause == ValueError::TooLarge => {
            return Err(LimitError::Unbounded(end));
        }
        Ending::Lost(_, error) if error.cause == ValueError::NotReal || path.len() < 3 => {
            return Err(error.into());
        }
        // The bits have run out, so what has been seen must decide.
        _ => {}
    }
    let sizes: Vec<Wide> = path.iter().map(|(_, value)| value.size()).collect();
    if sizes.array_windows().rev().take(3).all(|&[before, after]| after < before * 0.9) {
        // Slower than any power, as is 1/log x, but steadily towards zero.
        Ok(Real::zero(precision))
    } else if keeps_growing(&sizes) {
        Err(LimitError::Unbounded(end))
    } else {
        Err(LimitError::Unsettled(end))
    }
}

/// Whether sizes at doubling depths grow, if only like a logarithm.
pub(crate) fn keeps_growing(sizes: &[Wide]) -> bool {
    sizes.array_windows().rev().take(3).all(|&[before, after]| after > before * 1.02)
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
