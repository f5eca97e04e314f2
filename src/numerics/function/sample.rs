//! One value of a function, to the accuracy that the caller needs.

use super::{Function, Interval, Point, Refined, ValueError, refine};
use crate::real::Number;
use crate::real::{Ball, Precision, Real, Wide, loss};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("f {cause} at x = {place}")]
pub(crate) struct SampleError {
    pub(crate) cause: ValueError,
    pub(crate) place: String,
}

/// f at `point`, within `tolerance` or to nearly all the bits of `precision`.
pub(crate) fn sample(
    f: &dyn Function,
    interval: &Interval,
    point: &Point,
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, SampleError> {
    let ball = sample_ball(f, interval, point, precision, tolerance, Refined::tight)?;
    Ok(ball.into_value(precision))
}

/// The bits that may cancel at this distance from an end, even from one at zero or infinity, in terms such
/// as 1/x³.
pub(super) fn nearness(distance: &Real) -> usize {
    if distance.is_zero() { 0 } else { distance.exponent().unsigned_abs() as usize }
}

/// [`sample`] as a ball, where `accept` says whether one that stays wide will do.
pub(crate) fn sample_ball(
    f: &dyn Function,
    interval: &Interval,
    point: &Point,
    precision: Precision,
    tolerance: Wide,
    accept: fn(Refined) -> Result<Ball, ValueError>,
) -> Result<Ball, SampleError> {
    let at = |distance: &Real, cancellation| {
        let point = Point { end: point.end, distance: distance.clone() };
        refine(precision, tolerance, cancellation, |working| {
            f.at(&interval.coordinate(&point, working))
        })
    };
    let (centre, cancellation) =
        (&point.distance, interval.depth(point).max(nearness(&point.distance)));
    at(centre, cancellation)
        .and_then(accept)
        .or_else(|cause| {
            bridge(cause, centre, centre.size(), precision, tolerance, cancellation, at)
        })
        .map_err(|cause| SampleError { cause, place: interval.describe(point) })
}

/// The same for a function on the real line.
pub(crate) fn sample_line(
    f: &dyn Function,
    x: &Real,
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, SampleError> {
    let at = |x: &Real, cancellation| {
        refine(precision, tolerance, cancellation, |working| {
            f.at(&Number::exact(x.clone()).working_at(working))
        })
    };
    at(x, 0)
        .and_then(Refined::tight)
        .or_else(|cause| bridge(cause, x, x.size().max(Wide::ONE), precision, tolerance, 0, at))
        .map(|ball| ball.into_value(precision))
        .map_err(|cause| SampleError { cause, place: x.brief() })
}

/// The value at a removable singularity, such as that of sin(x)/x: what both sides agree on.
fn bridge(
    cause: ValueError,
    centre: &Real,
    scale: Wide,
    precision: Precision,
    tolerance: Wide,
    cancellation: usize,
    at: impl Fn(&Real, usize) -> Result<Refined, ValueError>,
) -> Result<Ball, ValueError> {
    let bits = precision.bits();
    // Deep beside an end, "undefined" means that the bits ran out, and they would again.
    if cause != ValueError::Undefined || scale.is_zero() || cancellation > bits {
        return Err(cause);
    }
    let offset = Real::from_wide(scale.scaled(-(bits as i64)), precision.plus(bits));
    let side = |steps: i64| {
        let beside = at(&(centre + &offset * steps), cancellation + bits);
        beside.and_then(Refined::tight).map_err(|_| cause)
    };
    // Unequal steps, so that the two sides of an even pole differ.
    let (below, above) = (side(-1)?, side(2)?);
    let gap = (&above.mid - &below.mid).size();
    let is_bridged = gap <= tolerance.max(precision.error_after(loss::SAMPLE, below.mid.size()));
    let radius = gap + below.radius + above.radius;
    if is_bridged { Ok(Ball { radius, ..below }) } else { Err(cause) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::function::{Constant, End};
    use crate::real::Kernel;

    fn precision() -> Precision {
        Precision::new(192, Kernel::Fast)
    }

    fn beside(end: End, exponent: i64) -> Point {
        Point { end, distance: Real::integer(1, precision()).scaled(exponent) }
    }

    fn value(f: impl Function, interval: &Interval, point: &Point) -> Result<Real, SampleError> {
        sample(&f, interval, point, precision(), Wide::ZERO)
    }

    fn assert_close(value: &Real, expected: &Real) {
        assert!(
            (value - expected).exponent() < expected.exponent() - 160,
            "{value:?} is not {expected:?}"
        );
    }

    #[test]
    fn cancellation_at_an_end_costs_no_digits() {
        let one = Real::integer(1, precision());
        let (left, right) = (beside(End::Left, -1000), beside(End::Right, -1001));
        let unit = Interval::unit();
        assert_close(
            &value(|x: &Number| (1 - x * x).sqrt(), &unit, &right).unwrap(),
            &one.scaled(-500),
        );
        assert_close(&value(|x: &Number| x / (x.exp() - 1), &unit, &left).unwrap(), &one);
        assert_close(
            &value(|x: &Number| 1 / (1 - x.cos()) - 2 / (x * x), &unit, &left).unwrap(),
            &(&one / 6),
        );
    }

    #[test]
    fn an_irrational_end_keeps_its_distance() {
        let half_pi = Constant::new(|precision| Number::pi_at(precision) / 2);
        let interval = Interval::new(Constant::integer(0), half_pi).unwrap();
        let tangent = value(Number::tan, &interval, &beside(End::Right, -700)).unwrap();
        assert_close(&tangent, &Real::integer(1, precision()).scaled(700));
    }

    #[test]
    fn a_removable_singularity_has_a_value_and_a_pole_has_none() {
        let interval = Interval::new(Constant::integer(-1), Constant::integer(1)).unwrap();
        let centre = beside(End::Left, 0);
        assert_close(
            &value(|x: &Number| x.sin() / x, &interval, &centre).unwrap(),
            &Real::integer(1, precision()),
        );
        let pole = value(|x: &Number| 1 / (x * x), &interval, &centre).unwrap_err();
        assert_eq!(pole.to_string(), "f is infinite or undefined at x = 0");
    }
}
