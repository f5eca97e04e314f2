//! Claims that are checked row by row, with no fit. A row refutes one only if all its interval does.

use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::{Floor, Judge, Magnitude, Row, Signed, Table, Verdict};

/// The relative accuracy of a measured table, up to which an inequality may be an equality.
const ACCURACY: f64 = 1e-7;

/// The relative rounding of a number with three digits.
const THREE_DIGITS: f64 = 5e-3;

impl Judge {
    /// Judges the claim that every row is `value`, within `absolute` if that is given and
    /// otherwise within the relative tolerance.
    pub fn value(&self, table: &Table, value: Signed, absolute: Option<Magnitude>) -> Ruling {
        let allowed = absolute.unwrap_or(value.size.times(self.tolerance));
        let off = |row: &Row| match value.is_negative {
            true => row.error.plus(value.size),
            false => row.error.distance(value.size),
        };
        let is_beyond =
            |row: &Row, radius| off(row) > allowed.plus(row.error.resolution()).plus(radius);
        let rows = table.rows();
        let rank =
            |row: &Row| (is_beyond(row, row.radius), is_beyond(row, Magnitude::ZERO), off(row));
        let worst = rows.iter().fold(&rows[0], |a, b| if rank(b) > rank(a) { b } else { a });
        let decision = match rank(worst) {
            (true, _, off) => (Verdict::Refuted, Reason::Off { n: worst.n, off }),
            (_, true, _) => (Verdict::Inconclusive, Reason::RowTooWide(worst.n)),
            (.., off) if off > allowed => (Verdict::Confirmed, Reason::Within(allowed)),
            (.., off) => (Verdict::Confirmed, Reason::Within(off)),
        };
        let range = (rows[0].n, rows[rows.len() - 1].n);
        Ruling::of_rows(
            decision,
            Claimed::Value { value, allowed },
            Observed::Furthest(worst.error),
            Some(range),
        )
    }

    /// Judges the claim that `table` is at most `bound` at every n that both have.
    pub fn at_most(&self, table: &Table, bound: &Table) -> Ruling {
        let (claimed, floor) = (Claimed::RatioAtMostOne, Floor::of(table));
        let pairs = table.rows().iter().filter_map(|&row| Some((row, bound.row_at(row.n)?)));
        let (noise, pairs): (Vec<_>, Vec<_>) = pairs.partition(|(a, b)| {
            a.error > b.error
                && floor.is_some_and(|it| a.error.distance(b.error) <= it.noise_at(a.n))
        });
        let ln_ratio =
            |(a, b): &(Row, Row)| a.error.ln() - if a.error.is_zero() { 0.0 } else { b.error.ln() };
        let is_above = |pair: &(Row, Row)| ln_ratio(pair) > ACCURACY && !pair.0.overlaps(pair.1);
        let rank = |pair: &(Row, Row)| (is_above(pair), ln_ratio(pair));
        let Some(worst) = pairs.iter().reduce(|a, b| if rank(b) >= rank(a) { b } else { a }) else {
            let reason = if noise.is_empty() { Reason::NoSharedRows } else { Reason::AllAtFloor };
            return Ruling::inconclusive(claimed, reason);
        };
        let n = worst.0.n;
        let decision = match rank(worst) {
            (true, _) => (Verdict::Refuted, Reason::Above(n)),
            (_, excess) if excess <= ACCURACY => (Verdict::Confirmed, Reason::Below(n)),
            (_, excess) if excess <= THREE_DIGITS => (Verdict::Confirmed, Reason::BelowToDigits(n)),
            _ => (Verdict::Inconclusive, Reason::RowTooWide(n)),
        };
        let largest = pairs.iter().map(ln_ratio).fold(f64::NEG_INFINITY, f64::max);
        let observed = Observed::LargestRatio(Magnitude::from_ln(largest));
        let range = Some((pairs[0].0.n, pairs[pairs.len() - 1].0.n));
        let floor = floor.filter(|_| !noise.is_empty());
        Ruling { floor, ..Ruling::of_rows(decision, claimed, observed, range) }
    }
}
