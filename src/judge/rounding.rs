//! Rows at the limit of double precision refute nothing, even if too few to be known for a floor.

use crate::Table;
use crate::floor;
use crate::ruling::{Reason, Ruling};
use crate::sample::Sample;
use crate::verdict::Verdict;

/// The ruling on `table`, unless it is a refutation that rests on such rows alone.
pub(crate) fn excused(table: &Table, judge: impl Fn(&Table) -> Ruling) -> Ruling {
    let ruling = judge(table);
    if ruling.verdict != Verdict::Refuted {
        return ruling;
    }
    let above = floor::suspected(&Sample::of(table).points).and_then(|from| table.before(from));
    match above {
        Some(above) if judge(&above).verdict != Verdict::Refuted => Ruling {
            verdict: Verdict::Inconclusive,
            reason: Reason::MayBeRounding,
            floor: None,
            ..ruling
        },
        _ => ruling,
    }
}
