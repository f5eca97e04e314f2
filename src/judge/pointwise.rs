//! Claims that are checked row by row, with no fit.

use std::f64::consts::LN_2;

use crate::Judge;
use crate::floor::Floor;
use crate::rounding::excused;
use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::verdict::Verdict;
use crate::{Magnitude, Row, Table};

/// The relative accuracy of a measured table, up to which an inequality may be an equality.
const ACCURACY: f64 = 1e-7;

/// The relative rounding of a number with three digits.
const THREE_DIGITS: f64 = 5e-3;

impl Judge {
    /// Judges the claim that every row is `value`, within `absolute` if that is given and
    /// otherwise within the relative tolerance.
    pub fn value(&self, table: &Table, value: f64, absolute: Option<f64>) -> Ruling {
        let allowed = absolute.unwrap_or(self.tolerance * value.abs());
        let distance = |row: &Row| match value {
            0.0 => row.error,
            _ => Magnitude::from((row.error.ln().exp() - value).abs()),
        };
        let rows = table.rows();
        let worst =
            rows.iter().fold(&rows[0], |a, b| if distance(b) > distance(a) { b } else { a });
        let decision = match distance(worst) {
            off if off <= Magnitude::from(allowed) => (Verdict::Confirmed, Reason::Within(off)),
            off => (Verdict::Refuted, Reason::Off { n: worst.n, off }),
        };
        let (claimed, range) =
            (Claimed::Value { value, allowed }, (rows[0].n, rows[rows.len() - 1].n));
        Ruling::of_rows(decision, claimed, Observed::Furthest(worst.error), Some(range))
    }

    /// Judges the claim that `table` is at most `bound` at every n that both have. A row may pass
    /// the bound by what a rounding floor adds, or by the rounding of its last digit.
    pub fn at_most(&self, table: &Table, bound: &Table) -> Ruling {
        excused(table, |table| at_most(table, bound))
    }
}

fn at_most(table: &Table, bound: &Table) -> Ruling {
    let claimed = Claimed::RatioAtMostOne;
    let Sample { points, floor, .. } = Sample::of(table);
    let is_noise = |&(n, a, b): &(f64, Magnitude, Magnitude)| {
        // a − b ≤ 2 noise, in logarithms.
        let is_within =
            |floor: Floor| a.ln() + (-(b.ln() - a.ln()).exp()).ln_1p() <= floor.noise.ln() + LN_2;
        a > b && floor.is_some_and(|floor| n >= floor.from && is_within(floor))
    };
    let (noise, rows): (Vec<_>, Vec<_>) = shared_rows(table, bound).partition(is_noise);
    let ratio = |&(n, a, b): &(f64, Magnitude, Magnitude)| {
        (n, if a.is_zero() { a.ln() } else { a.ln() - b.ln() })
    };
    let ratios: Vec<(f64, f64)> = rows.iter().map(ratio).collect();
    let Some(&(n, worst)) = ratios.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
        let reason = if noise.is_empty() { Reason::NoSharedRows } else { Reason::AllAtFloor };
        return Ruling::inconclusive(claimed, reason);
    };
    let is_within_digits = |&(n, ratio): &(f64, f64)| {
        let index = points.binary_search_by(|point| point.n.total_cmp(&n));
        let rounding = index.map_or(0.0, |index| points[index].rounding);
        ratio <= ACCURACY || rounding > 10.0 * ACCURACY && ratio <= rounding
    };
    let decision = match ratios.iter().all(is_within_digits) {
        _ if worst <= ACCURACY => (Verdict::Confirmed, Reason::Below(n)),
        true if worst <= THREE_DIGITS => (Verdict::Confirmed, Reason::BelowToDigits(n)),
        true => (Verdict::Inconclusive, Reason::MayBeAbove(n)),
        false => (Verdict::Refuted, Reason::Above(n)),
    };
    let observed = Observed::LargestRatio(Magnitude::from_ln(worst));
    let range = Some((ratios[0].0, ratios[ratios.len() - 1].0));
    let floor = floor.filter(|_| !noise.is_empty());
    Ruling { floor, ..Ruling::of_rows(decision, claimed, observed, range) }
}

/// Each n that both tables have, with their two errors.
fn shared_rows(a: &Table, b: &Table) -> impl Iterator<Item = (f64, Magnitude, Magnitude)> {
    a.rows().iter().filter_map(|row| Some((row.n, row.error, b.error_at(row.n)?)))
}
