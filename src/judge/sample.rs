//! The rows of a table that a law is fitted to.

use crate::Table;
use crate::envelope::LogRow;
use crate::floor::{self, Floor};
use crate::law::Law;
use crate::{digits, period};

/// A longer table is thinned to this many rows.
const MAX_POINTS: usize = 200;

/// The rows of a table that can be fitted, with g = log n until a law is chosen.
pub(crate) struct Sample {
    pub(crate) points: Vec<LogRow>,
    /// The same, with a constant that depends on a remainder of n made the same for all.
    pub(crate) levelled: Vec<LogRow>,
    pub(crate) floor: Option<Floor>,
}

impl Sample {
    /// The rows of a table of errors that lie above its rounding floor.
    pub(crate) fn of(table: &Table) -> Self {
        let mut points = marked(table);
        let mut floor = None;
        while let Some(found) = floor::find(&thinned(&points)) {
            let was_thinned = points.len() > MAX_POINTS;
            points.retain(|point| point.n < found.from);
            floor =
                Some(floor.map_or(found, |earlier: Floor| Floor { noise: earlier.noise, ..found }));
            // Thinning blurs where the floor starts, so what is left is looked at again.
            if !was_thinned {
                break;
            }
        }
        if let Some(found) = floor::of_printing(&points) {
            points.retain(|point| point.n < found.from);
            floor = Some(floor.map_or(found, |lower| Floor { from: found.from, ..lower }));
        }
        Self::new(&points, floor)
    }

    /// Rows that were derived from errors, and so have no floor but the one that those had.
    pub(crate) fn derived(
        rows: impl IntoIterator<Item = (f64, f64)>,
        floor: Option<Floor>,
    ) -> Self {
        Self::new(&points(rows), floor)
    }

    fn new(points: &[LogRow], floor: Option<Floor>) -> Self {
        let points = thinned(points);
        let levelled = period::levelled(&points).unwrap_or_else(|| points.clone());
        Self { points, levelled, floor }
    }
}

/// The rounding floor of a table of errors, if it has one.
pub fn floor_of(table: &Table) -> Option<Floor> {
    Sample::of(table).floor
}

/// The first and the last n to which `law` is fitted, if it can be.
pub fn fitted_range(table: &Table, law: &Law) -> Option<(f64, f64)> {
    Some(Sample::of(table).fit(law).ok()?.range())
}

/// The n from which a fixed number of decimals has left the errors a single digit.
pub fn first_with_one_digit(table: &Table) -> Option<f64> {
    let points = marked(table);
    Some(points.get(floor::with_two_digits(&points)?)?.n)
}

/// The rows of a table, each with the rounding of its printed digits.
pub(crate) fn marked(table: &Table) -> Vec<LogRow> {
    let mut points = points(table.rows().iter().map(|row| (row.n, row.error.ln())));
    digits::mark(&mut points);
    points
}

/// Zeros lie below every envelope and n = 0 has no logarithm, so neither is fitted.
fn points(rows: impl IntoIterator<Item = (f64, f64)>) -> Vec<LogRow> {
    rows.into_iter()
        .map(|(n, ln_error)| LogRow { n, ln_n: n.ln(), g: n.ln(), ln_error, rounding: 0.0 })
        .filter(|point| point.ln_n.is_finite() && point.ln_error.is_finite())
        .collect()
}

/// The highest row of each block, which keeps the upper envelope.
pub(crate) fn thinned(points: &[LogRow]) -> Vec<LogRow> {
    points
        .chunks(points.len().div_ceil(MAX_POINTS).max(1))
        .filter_map(|block| block.iter().max_by(|a, b| a.ln_error.total_cmp(&b.ln_error)).copied())
        .collect()
}

/// The longest tail along which g is finite and increases: n / log n does not, below n = e.
pub(crate) fn under(law: &Law, points: &[LogRow]) -> Vec<LogRow> {
    let mut tail: Vec<LogRow> = Vec::new();
    for point in points.iter().rev().map(|point| LogRow { g: law.g(point.n), ..*point }) {
        let rises =
            |next: &LogRow| next.g - point.g > 1e-12 * point.g.abs() && next.ln_n > point.ln_n;
        if !(point.g.is_finite() && tail.last().is_none_or(rises)) {
            break;
        }
        tail.push(point);
    }
    tail.reverse();
    tail
}
