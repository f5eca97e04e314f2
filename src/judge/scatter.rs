//! The ways in which rows may stray from every expansion, by more than their own intervals.
//!
//! The scatter is Gaussian in ln E, of a size that is unknown. It may fade along the table, as a
//! faster error does, and some first rows may be too coarse to follow the law at all. The odds were
//! set on the tuning tables of tests/calibration.

use crate::sample::{Point, ends};
use crate::terms::{Choice, odds};

/// No row follows an expansion more closely. This also keeps the Gram matrices well conditioned.
const RESOLUTION: f64 = 1e-4;

/// The sizes are the resolution times the powers of 3 up to this one, which makes 2. That is
/// rare: even an error that passes through zero scatters by only 0.9.
const RUNGS: i32 = 9;

/// How the scatter runs along a table.
#[derive(Clone, Copy)]
pub(crate) struct Pattern {
    /// That of the last row is exp(−fade) of that of the first.
    fade: f64,
    /// The correlation of neighbouring rows.
    pub(crate) correlation: f64,
}

/// A slow ripple, noise, a faster error, and a transient.
pub(crate) const PATTERNS: [Choice<Pattern>; 4] = [
    odds(0.3, Pattern { fade: 1.0, correlation: 0.85 }),
    odds(1.0, Pattern { fade: 0.0, correlation: 0.0 }),
    odds(1.0, Pattern { fade: 3.0, correlation: 0.0 }),
    odds(1.0, Pattern { fade: 10.5, correlation: 0.0 }),
];

#[derive(Clone, Copy)]
pub(crate) struct Scatter {
    size: f64,
    pattern: Pattern,
    /// Whether the rows are exact, though they have few digits, as 0.1, 0.01 and 0.001 may be.
    is_exact: bool,
}

impl Scatter {
    /// Those with this `pattern`, from the largest down.
    pub(crate) fn ladder(
        pattern: Pattern,
        may_be_exact: bool,
    ) -> impl Iterator<Item = Choice<Self>> {
        let of = move |size, is_exact| Self { size, pattern, is_exact };
        let rung = move |k| {
            odds(
                if k == RUNGS { 0.03 } else { 0.9f64.powi(k) },
                of(RESOLUTION * 3f64.powi(k), false),
            )
        };
        let none = [odds(3.0, of(0.0, false)), odds(0.01, of(0.0, true))];
        let count = if pattern.fade > 0.0 { 0 } else { 1 + usize::from(may_be_exact) };
        (1..=RUNGS).rev().map(rung).chain(none.into_iter().take(count))
    }

    /// Its size at one of `points`.
    pub(crate) fn at(self, point: &Point, points: &[Point]) -> f64 {
        let (first, last) = ends(points);
        self.size * (self.pattern.fade * (first.g - point.g) / (last.g - first.g)).exp()
    }

    /// The variance of y there, less `correlation` times that of the next row.
    pub(crate) fn variance(self, point: &Point, points: &[Point], correlation: f64) -> f64 {
        let sigma = if self.is_exact && !point.is_sampled { 0.0 } else { point.sigma };
        let square = correlation * correlation;
        (1.0 - square) * self.at(point, points).powi(2)
            + (1.0 + square) * sigma * sigma
            + RESOLUTION * RESOLUTION
    }
}

/// How many first rows may be coarse, up to `most` and from the most down. Each is then as likely
/// anywhere within a factor of some tens.
pub(crate) fn coarse_rows(count: usize, most: usize) -> Vec<Choice<usize>> {
    let mut counts = vec![count / 2, count / 4, 2, 1, 0];
    counts.retain(|&it| it <= most);
    counts.sort_by(|a, b| b.cmp(a));
    counts.dedup();
    let choice = |rows| odds(if rows == 0 { 1.0 } else { 0.6 * 3f64.powi(-(rows as i32)) }, rows);
    counts.into_iter().map(choice).collect()
}
