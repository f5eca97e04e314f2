//! What accepting a pending snapshot would change: tables, and verdicts.

use hermite_judge::Verdict;

use super::change::{Change, changes};
use super::expectation::Expectation;
use super::{Case, CaseError, Findings, Origin, Snapshot};

/// What has moved in one case.
pub(crate) struct Drift {
    pub(crate) id: String,
    /// The series that differ, by name.
    pub(crate) changes: Vec<(String, Change)>,
    /// The claims whose verdict moved, or why the new tables could not be judged.
    pub(crate) moves: Result<Vec<Move>, String>,
}

pub(crate) struct Move {
    pub(crate) says: String,
    pub(crate) expect: Expectation,
    /// None if the golden tables do not serve the case as it is now.
    pub(crate) before: Option<Verdict>,
    pub(crate) after: Verdict,
}

impl Drift {
    pub(super) fn new(id: String, old: &Snapshot, new: &Snapshot, cases: &[Origin]) -> Self {
        let origin = cases.iter().find(|origin| origin.id() == id);
        let case =
            origin.map_or_else(|| Err(CaseError::new("there is no case of this name")), Case::load);
        let changes = changes(old, new, case.as_ref().map_or(&[], |case| &case.series));
        let moves = case.and_then(|case| moves(&case, old, new));
        Self { id, changes, moves: moves.map_err(|cause| cause.to_string()) }
    }
}

fn moves(case: &Case, old: &Snapshot, new: &Snapshot) -> Result<Vec<Move>, CaseError> {
    let verdicts =
        |findings: Findings| findings.claims().map(|(_, it)| it.verdict).collect::<Vec<_>>();
    let before = old.judge(case).map(verdicts).unwrap_or_default();
    let after = verdicts(new.judge(case)?);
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
