//! How the snapshots that await review differ from the golden ones.

use std::fs;
use std::path::Path;

use super::expectation::Expectation;
use super::snapshot::{ACCEPTED, PENDING, Snapshot};
use super::{Case, CaseError, Findings, Origin};
use crate::judge::Verdict;
use crate::table::{Magnitude, Table};

/// What has moved in one case.
pub(crate) struct Drift {
    pub(crate) id: String,
    /// The series that differ, by name.
    pub(crate) changes: Vec<(String, Change)>,
    /// The claims whose verdict moved, or why the new tables could not be judged.
    pub(crate) moves: Result<Vec<Move>, String>,
}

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
pub(crate) struct RowChange {
    pub(crate) n: f64,
    pub(crate) before: Magnitude,
    pub(crate) after: Magnitude,
}

impl RowChange {
    /// The size of the change over that of the golden value.
    pub(crate) fn relative(&self) -> Magnitude {
        match self.after.ln() - self.before.ln() {
            growth if growth > 40.0 => Magnitude::from_ln(growth),
            growth => growth.exp_m1().into(),
        }
    }
}

pub(crate) struct Move {
    pub(crate) says: String,
    pub(crate) expect: Expectation,
    /// None if the golden tables do not serve the case as it is now.
    pub(crate) before: Option<Verdict>,
    pub(crate) after: Verdict,
}

/// The drift of each pending snapshot in `golden` that has any, in the order of their names.
pub(crate) fn pending(golden: &Path, cases: &[Origin]) -> Result<Vec<Drift>, CaseError> {
    let unreadable = |cause| CaseError::in_file(golden.display(), cause);
    let mut ids = Vec::new();
    for entry in fs::read_dir(golden).map_err(unreadable)? {
        let name = entry.map_err(unreadable)?.file_name();
        ids.extend(name.to_string_lossy().strip_suffix(PENDING).map(str::to_owned));
    }
    ids.sort();
    let drift = |id: String| {
        let accepted = golden.join(id.clone() + ACCEPTED);
        let old = if accepted.exists() { Snapshot::read(&accepted)? } else { Snapshot::default() };
        let new = Snapshot::read(&golden.join(id.clone() + PENDING))?;
        let moves = match cases.iter().find(|origin| origin.id() == id) {
            Some(origin) => moves(origin, &old, &new).map_err(|cause| cause.to_string()),
            None => Err("there is no case of this name".into()),
        };
        Ok(Drift { id, changes: changes(&old, &new), moves })
    };
    let mut drifts: Vec<Drift> = ids.into_iter().map(drift).collect::<Result<_, _>>()?;
    drifts.retain(|drift| !drift.changes.is_empty());
    Ok(drifts)
}

fn changes(old: &Snapshot, new: &Snapshot) -> Vec<(String, Change)> {
    let present = new.0.iter().filter_map(|(name, after)| match old.table(name) {
        Some(before) => (before != after).then(|| (name.clone(), altered(before, after))),
        None => Some((name.clone(), Change::Added)),
    });
    let removed = old.0.iter().filter(|(name, _)| new.table(name).is_none());
    present.chain(removed.map(|(name, _)| (name.clone(), Change::Removed))).collect()
}

fn altered(old: &Table, new: &Table) -> Change {
    let steps = new.rows().iter().filter_map(|row| {
        Some(RowChange { n: row.n, before: old.error_at(row.n)?, after: row.error })
    });
    let unmatched = old.rows().len() + new.rows().len() - 2 * steps.clone().count();
    let largest = steps
        .filter(|step| step.before != step.after)
        .max_by(|a, b| a.relative().ln().total_cmp(&b.relative().ln()));
    Change::Altered { largest, unmatched }
}

fn moves(origin: &Origin, old: &Snapshot, new: &Snapshot) -> Result<Vec<Move>, CaseError> {
    let case = Case::load(origin)?;
    let verdicts =
        |findings: Findings| findings.claims().map(|(_, it)| it.verdict).collect::<Vec<_>>();
    let before = old.judge(&case).map(verdicts).unwrap_or_default();
    let after = verdicts(new.judge(&case)?);
    let all = case.claims.iter().zip(after).enumerate().map(|(index, (claim, after))| Move {
        says: claim.says.clone(),
        expect: claim.expect.clone(),
        before: before.get(index).copied(),
        after,
    });
    Ok(all
        .filter(|it| it.before.map_or(!it.expect.accepts(it.after), |was| was != it.after))
        .collect())
}
