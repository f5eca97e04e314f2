//! The slopes of an error against a bound that is a sum, B = f(n) + g(p).
//!
//! If E = a h² + b τ², then E/B moves from a to b as one term takes over from the other, and a small
//! table shows only that rise. But the slope ΔE/ΔB is a along n and b across the members, everywhere.
//! If both slopes are bounded, and E vanishes with B, then E/B is bounded.

use crate::paths::Step;
use crate::sample::{Point, Sample};
use crate::{Member, Row};

/// The grids of the slopes along n and across the members, if the bound is a sum.
pub(crate) fn slopes(family: &[&Member]) -> Option<[Vec<Vec<Step>>; 2]> {
    let along = |member: &&Member| {
        let ns = member.errors.rows().array_windows();
        line(ns.filter_map(|[a, b]| slope((member, a.n), (member, b.n))), member)
    };
    let across = |[a, b]: &[&Member; 2]| {
        line(a.errors.rows().iter().filter_map(|row| slope((a, row.n), (b, row.n))), a)
    };
    is_sum(family)?.then(|| {
        [
            family.iter().filter_map(along).collect(),
            family.array_windows().filter_map(across).collect(),
        ]
    })
}

/// Whether the bound differs between two members by as much at one n as at another.
fn is_sum(family: &[&Member]) -> Option<bool> {
    let [a, b] = family.last_chunk()?;
    let gap = |row: &Row| Some(row.error.distance(b.bound.error_at(row.n)?).ln());
    let gaps: Vec<f64> = a.bound.rows().iter().filter_map(gap).collect();
    let [first, .., last] = gaps[..] else { return None };
    Some((first - last).abs() < 1e-3)
}

/// |ΔE/ΔB| between two cells, at the n of the second, unless ΔE cannot be told from zero.
fn slope(from: (&Member, f64), to: (&Member, f64)) -> Option<Point> {
    let cell = |(member, n): (&Member, f64)| member.errors.row_at(n).zip(member.bound.error_at(n));
    let ((a, a_bound), (b, b_bound)) = cell(from).zip(cell(to))?;
    let point =
        Point::of(&Row::from((b.n, a.error.distance(b.error))).within(a.radius.plus(b.radius)))?;
    Some(Point { y: point.y - a_bound.distance(b_bound).ln(), ..point })
        .filter(|it| it.y.is_finite())
}

fn line(slopes: impl Iterator<Item = Point>, member: &Member) -> Option<Vec<Step>> {
    Step::line(&Sample::of_points(slopes.collect()), member.parameter)
}
