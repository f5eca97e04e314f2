//! Which tables of a case differ between two snapshots.
//!
//! A measured table is the same on every machine, so all its digits must agree. One from a file
//! may move by its `drift`, within its own interval, and by what rounding explains.
//! A formula may follow its inputs. Running times may move as they like.

use std::fmt;

use hermite_judge::{Magnitude, Noise, Row, Signed, brief};

use super::series::{Recipe, Source, abscissa};
use super::snapshot::{RESULTS, SignedTable};
use super::{Series, Snapshot};
use crate::reader::View;

/// The relative difference up to which two values of 1/h are one.
const SAME_N: f64 = 1e-9;

/// How many times the relative change of its inputs a formula may move by.
const AMPLIFICATION: f64 = 20.0;

pub(crate) enum Change {
    Added,
    Removed,
    Altered {
        /// Of the rows that both tables have.
        largest: Option<RowChange>,
        /// Rows that only one of them has.
        unmatched: usize,
    },
}

/// The change in one row.
#[derive(Clone, Copy)]
pub(crate) struct RowChange {
    pub(crate) n: f64,
    pub(crate) before: Signed,
    pub(crate) after: Signed,
}

impl RowChange {
    /// ln |after/before|.
    fn growth(&self) -> f64 {
        self.after.size.ln() - self.before.size.ln()
    }

    fn nats(&self) -> f64 {
        self.growth().abs()
    }

    fn changes_sign(&self) -> bool {
        self.before.is_negative != self.after.is_negative
    }

    /// The size of the change over that of the golden value.
    pub(crate) fn relative(&self) -> Magnitude {
        match self.growth() {
            growth if growth > 40.0 => Magnitude::from_ln(growth),
            growth if self.changes_sign() => (1.0 + growth.exp()).into(),
            growth => growth.exp_m1().into(),
        }
    }

    /// Whether the golden value, known as closely as `row` is, may be the same number.
    fn overlaps(&self, row: Row) -> bool {
        !self.changes_sign()
            && Row::from((self.n, self.before.size)).within(row.radius).overlaps(row)
    }

    /// Whether `noise` explains it. To change its sign, a row must pass through zero.
    fn is_within(&self, noise: Noise) -> bool {
        let explains = |from: Signed, to| noise.explains((self.n, from.size).into(), to);
        if self.changes_sign() {
            explains(self.before, Magnitude::ZERO) && explains(self.after, Magnitude::ZERO)
        } else {
            explains(self.before, self.after.size)
        }
    }
}

/// What follows the name of a series in a sentence.
impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Added => out.write_str("is new"),
            Self::Removed => out.write_str("is gone"),
            Self::Altered { largest: None, unmatched } => {
                write!(out, "has gained or lost rows, {unmatched} in all")
            }
            Self::Altered { largest: Some(RowChange { n, before, after }), .. } => {
                write!(out, "went from {before} to {after} at n = {}", brief(*n))
            }
        }
    }
}

/// What one series was let off.
#[derive(Default)]
struct Leeway {
    drift: f64,
    /// The rows that moved and were excused, in order.
    excused: Vec<RowChange>,
}

impl Leeway {
    fn nats_at(&self, n: f64) -> f64 {
        let found = self.excused.binary_search_by(|step| step.n.total_cmp(&n));
        found.map_or(0.0, |index| self.excused[index].nats())
    }
}

/// For each series from a file, the rounding noise that it gives, or that its family shows.
fn noises(old: &Snapshot, series: &[Series]) -> Vec<Option<Noise>> {
    let of_family = |family: &[Series]| {
        let Recipe::Primary(Source::Read(file)) = &family[0].recipe else {
            return vec![None; family.len()];
        };
        let own = |member: &Series| {
            file.noise.map(Noise::given).or(old.table(&member.name).map(Noise::of))
        };
        let all: Vec<Option<Noise>> = family.iter().map(own).collect();
        all.iter()
            .map(|own| Some(all.iter().flatten().copied().fold((*own)?, Noise::beside)))
            .collect()
    };
    series.chunk_by(|a, b| a.family() == b.family()).flat_map(of_family).collect()
}

/// The series that differ, by name. One that is not among `series` must agree exactly.
pub(crate) fn changes(old: &Snapshot, new: &Snapshot, series: &[Series]) -> Vec<(String, Change)> {
    let mut leeways: Vec<Leeway> = series.iter().map(|_| Leeway::default()).collect();
    let (noises, mut changes) = (noises(old, series), Vec::new());
    for after @ SignedTable { name, .. } in &new.tables {
        let Some(before) = old.signed_table(name) else {
            changes.push((name.clone(), Change::Added));
            continue;
        };
        let index = series.iter().position(|it| it.name == *name);
        let owner = index
            .or_else(|| series.iter().position(|it| Some(&*it.name) == name.strip_suffix(RESULTS)));
        let (drift, inputs) = match owner.map(|owner| &series[owner].recipe) {
            Some(Recipe::Primary(Source::Read(file))) => (file.drift, &[][..]),
            Some(Recipe::Derived(derived)) => {
                let drifts = derived.inputs.iter().map(|&input| leeways[input].drift);
                (drifts.fold(0.0, f64::max), &derived.inputs[..])
            }
            _ => (0.0, &[][..]),
        };
        let noise = index.and_then(|index| noises[index]);
        let read = index.and_then(|index| series[index].view(false));
        let is_excused = |step: &RowChange| {
            let row = read.and_then(|view| view.table.row_at(step.n));
            let moved: f64 = inputs.iter().map(|&input| leeways[input].nats_at(step.n)).sum();
            step.relative() <= drift.into()
                || row.is_some_and(|row| step.overlaps(row))
                || noise.is_some_and(|it| step.is_within(it))
                || !step.changes_sign() && step.nats() <= AMPLIFICATION * moved
        };
        let is_timed = index.and_then(|index| abscissa(series, index)).is_some_and(View::is_timed);
        let retimed = is_timed.then(|| before.at_times_of(after)).flatten();
        let before = retimed.as_ref().unwrap_or(before);
        let steps = steps(before, after, old.has_signs && new.has_signs);
        let unmatched = before.rows().count() + after.rows().count() - 2 * steps.len();
        let (excused, others): (Vec<_>, _) =
            steps.into_iter().filter(|step| step.before != step.after).partition(is_excused);
        let largest =
            others.into_iter().max_by(|a, b| a.relative().ln().total_cmp(&b.relative().ln()));
        if largest.is_some() || unmatched > 0 {
            changes.push((name.clone(), Change::Altered { largest, unmatched }));
        }
        if let Some(index) = index {
            leeways[index] = Leeway { drift, excused };
        }
    }
    let removed = old.tables.iter().filter(|table| new.table(&table.name).is_none());
    changes.extend(removed.map(|table| (table.name.clone(), Change::Removed)));
    changes
}

/// The rows that both tables have.
fn steps(old: &SignedTable, new: &SignedTable, with_signs: bool) -> Vec<RowChange> {
    let mut old = old.rows().peekable();
    let shown = |value: Signed| Signed { is_negative: with_signs && value.is_negative, ..value };
    let step = |(n, after): (f64, Signed)| {
        while old.next_if(|row| row.0 < n * (1.0 - SAME_N)).is_some() {}
        let (_, before) = old.next_if(|row| row.0 <= n * (1.0 + SAME_N))?;
        Some(RowChange { n, before: shown(before), after: shown(after) })
    };
    new.rows().filter_map(step).collect()
}
