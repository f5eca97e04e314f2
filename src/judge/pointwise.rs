//! Claims that are checked row by row, with no fit.

use super::Judge;
use super::estimate::short;
use super::verdict::{Judgement, Verdict};
use crate::table::{Magnitude, Row, Table};

/// The relative accuracy of a measured table, up to which an inequality may be an equality.
const ACCURACY: f64 = 1e-7;

impl Judge {
    /// Judges the claim that every row is `value`, within `absolute` if that is given and
    /// otherwise within the relative tolerance.
    pub(crate) fn value(&self, table: &Table, value: f64, absolute: Option<f64>) -> Judgement {
        let allowed = absolute.unwrap_or(self.tolerance * value.abs());
        let distance = |row: &Row| match value {
            0.0 => row.error,
            _ => Magnitude::from((row.error.ln().exp() - value).abs()),
        };
        let rows = table.rows();
        let worst =
            rows.iter().fold(&rows[0], |a, b| if distance(b) > distance(a) { b } else { a });
        let (off, n) = (distance(worst), short(worst.n));
        let (verdict, reason) = if off <= Magnitude::from(allowed) {
            (Verdict::Confirmed, format!("no row is off by more than {off:.2}"))
        } else {
            (Verdict::Refuted, format!("off by {off:.2} at n = {n}"))
        };
        // Enough digits to show a difference of the size that is allowed.
        let digits = ((value.abs() / allowed).log10().ceil() + 1.0).clamp(4.0, 15.0) as usize;
        let shown = |size: Magnitude| match size.log10().floor() {
            power @ -3.0..=2.0 => {
                format!("{:.*}", (digits as f64 - 1.0 - power) as usize, size.ln().exp())
            }
            _ => size.scientific(if value == 0.0 { 2 } else { digits }),
        };
        let sign = if value < 0.0 { "-" } else { "" };
        Judgement {
            verdict,
            reason,
            fit: None,
            predicted: format!("{sign}{} ± {}", shown(value.into()), short(allowed)),
            observed: shown(worst.error),
            range: Some((rows[0].n, rows[rows.len() - 1].n)),
        }
    }

    /// Judges the claim that `table` is at most `bound` at every n that both have.
    pub(crate) fn at_most(&self, table: &Table, bound: &Table) -> Judgement {
        let predicted = "ratio ≤ 1".to_owned();
        let ratios: Vec<(f64, f64)> = shared_rows(table, bound)
            .map(|(n, a, b)| (n, if a.is_zero() { a.ln() } else { a.ln() - b.ln() }))
            .collect();
        let Some(&(n, worst)) = ratios.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Judgement::inconclusive(predicted, "too few points: the tables share no n");
        };
        let (verdict, reason) = if worst <= ACCURACY {
            (Verdict::Confirmed, format!("true at every n, and closest at n = {}", short(n)))
        } else {
            (Verdict::Refuted, format!("false at n = {}", short(n)))
        };
        let ratio = if worst.abs() < 9.0 {
            short(worst.exp())
        } else {
            Magnitude::from_ln(worst).scientific(2)
        };
        let range = Some((ratios[0].0, ratios[ratios.len() - 1].0));
        Judgement {
            verdict,
            reason,
            fit: None,
            predicted,
            observed: format!("ratio ≤ {ratio}"),
            range,
        }
    }
}

/// Each n that both tables have, with their two errors.
fn shared_rows(a: &Table, b: &Table) -> impl Iterator<Item = (f64, Magnitude, Magnitude)> {
    a.rows().iter().filter_map(|row| {
        let other = b.rows().binary_search_by(|other| other.n.total_cmp(&row.n)).ok()?;
        Some((row.n, row.error, b.rows()[other].error))
    })
}
