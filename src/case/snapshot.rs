//! The golden tables of a case as text, written and read back.

use std::fmt;
use std::path::{Path, PathBuf};

use hermite_judge::{Magnitude, Row, Table};
use hermite_numerics::solve::Kernel;

use super::{Case, CaseError, Findings, NotedTable};
use crate::text;

/// The folder of snapshots, which stands beside the folder of cases.
pub(crate) const FOLDER: &str = "golden";
/// What follows a case's id in the name of its snapshot.
pub(super) const ACCEPTED: &str = ".snap";

/// What follows the name of a series with `richardson`, for the sizes of the results themselves.
pub(super) const RESULTS: &str = ": the results";

const DIGITS: usize = 5;
const MAX_BYTES: u64 = 16 << 20;

/// Where the snapshot of a case in `cases/`, or in a folder of that, would be.
pub(crate) fn path_for(case: &Case) -> Option<PathBuf> {
    let file = case.origin.file()?.canonicalize().ok()?;
    let folders = || file.ancestors().skip(1);
    let beside =
        |folder: &&Path| folder.ends_with("cases") && folder.with_file_name(FOLDER).is_dir();
    let cases = folders().find(beside).or(folders().next())?;
    Some(cases.with_file_name(FOLDER).join(case.id.clone() + ACCEPTED))
}

/// The tables of a snapshot file, by name.
#[derive(Default)]
pub(crate) struct Snapshot(pub(super) Vec<(String, Table)>);

impl Snapshot {
    /// The tables of a run, to the digits that a file keeps.
    pub(crate) fn of(findings: &Findings) -> Self {
        let rounded =
            |row: &Row| (row.n, row.error.scientific(DIGITS).parse().unwrap_or(row.error));
        let mut entries = Vec::new();
        for (series, table) in findings.results() {
            let results =
                series.view(false).and_then(|view| Table::new(view.results.clone()?).ok());
            let named = [("", Some(table)), (RESULTS, results.as_ref())].into_iter();
            entries.extend(named.filter_map(|(ending, table)| {
                Some((
                    series.name.clone() + ending,
                    Table::new(table?.rows().iter().map(rounded)).ok()?,
                ))
            }));
        }
        Self(entries)
    }

    /// The text of its file.
    pub(super) fn with_header(&self) -> String {
        format!("---\nsource: hermite verify\n---\n{self}\n")
    }

    pub(super) fn read(path: &Path) -> Result<Self, CaseError> {
        let failed = |cause: String| CaseError::in_file(path.display(), cause);
        let text = text::read(path, MAX_BYTES).map_err(|cause| failed(cause.to_string()))?;
        let mut lines = text.lines().zip(1..);
        // The header that insta writes stands between two rules.
        if lines.by_ref().filter(|(line, _)| line.trim_end() == "---").nth(1).is_none() {
            return Err(failed("this is not a snapshot".into()));
        }
        let mut series: Vec<(String, Vec<(f64, Magnitude)>)> = Vec::new();
        for (line, number) in lines.filter(|(line, _)| !line.trim().is_empty()) {
            if line.starts_with("<<<<<<< ") {
                return Err(failed(format!("line {number} starts a merge conflict")));
            } else if !line.starts_with([' ', '\t']) {
                series.push((line.trim_end().to_owned(), Vec::new()));
            } else if let Some(((_, rows), row)) = series.last_mut().zip(row(line)) {
                rows.push(row);
            } else {
                return Err(failed(format!("line {number} is not a row of a table")));
            }
        }
        let table = |(name, rows)| match Table::new(rows) {
            Ok(table) => Ok((name, table)),
            Err(cause) => Err(failed(format!("{name}: {cause}"))),
        };
        series.into_iter().map(table).collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn table(&self, name: &str) -> Option<&Table> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, table)| table)
    }

    /// Judges a case on these tables, with nothing measured.
    pub(super) fn judge<'a>(&self, case: &'a Case) -> Result<Findings<'a>, CaseError> {
        Findings::new(case, Kernel::Fast, |series, _| match self.table(&series.name) {
            Some(table) => Ok(NotedTable { table: table.clone(), notes: Vec::new() }),
            None => Err(CaseError::new(format!("the snapshot has no series `{}`", series.name))),
        })
    }
}

/// Each series: its name, and then a line for each row.
impl fmt::Display for Snapshot {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, (name, table)) in self.0.iter().enumerate() {
            write!(out, "{}{name}", if index == 0 { "" } else { "\n\n" })?;
            for row in table.rows() {
                let n = if row.n < 1e16 { row.n.to_string() } else { format!("{:e}", row.n) };
                write!(out, "\n {n:>5}  {}", row.error.scientific(DIGITS))?;
            }
        }
        Ok(())
    }
}

fn row(line: &str) -> Option<(f64, Magnitude)> {
    let (n, error) = line.trim().split_once([' ', '\t'])?;
    Some((n.parse().ok()?, error.trim().parse().ok()?))
}
