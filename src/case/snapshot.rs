//! The golden tables of a case as text, written and read back.

use std::fmt;
use std::path::{Path, PathBuf};

use hermite_judge::{Row, Signed, Table};
use hermite_numerics::solve::Kernel;

use super::{Case, CaseError, Findings, NotedTable};
use crate::text;

/// The folder of snapshots, which stands beside the folder of cases.
pub(crate) const FOLDER: &str = "golden";
/// What follows a case's id in the name of its snapshot.
pub(super) const ACCEPTED: &str = ".snap";

/// What follows the name of a series with `richardson`, for the results themselves.
pub(super) const RESULTS: &str = ": the results";

/// What follows the number of rows in the `description` of a snapshot.
const DESCRIPTION: &str = " rows, with their signs";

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

/// The tables of a snapshot file.
#[derive(Default)]
pub(crate) struct Snapshot {
    pub(super) tables: Vec<SignedTable>,
    /// A file with no description holds sizes alone.
    pub(super) has_signs: bool,
}

pub(super) struct SignedTable {
    pub(super) name: String,
    pub(super) sizes: Table,
    /// The n of each negative row, ascending.
    negative: Vec<f64>,
}

impl SignedTable {
    fn new(name: String, rows: &[(f64, Signed)]) -> Result<Self, String> {
        let sizes = Table::new(rows.iter().map(|(n, value)| (*n, value.size)));
        let negative = rows.iter().filter(|(_, value)| value.is_negative && !value.size.is_zero());
        let mut negative: Vec<f64> = negative.map(|(n, _)| *n).collect();
        negative.sort_by(f64::total_cmp);
        Ok(Self { sizes: sizes.map_err(|cause| format!("{name}: {cause}"))?, name, negative })
    }

    /// The same errors at the times of `other`, from the largest error down, if both have as many.
    pub(super) fn at_times_of(&self, other: &Self) -> Option<Self> {
        let [own, other] = [self, other].map(|table| {
            let mut rows: Vec<_> = table.rows().collect();
            rows.sort_by(|a, b| b.1.size.ln().total_cmp(&a.1.size.ln()));
            rows
        });
        let rows: Vec<_> = own.iter().zip(&other).map(|(own, other)| (other.0, own.1)).collect();
        Self::new(self.name.clone(), &rows).ok().filter(|_| own.len() == other.len())
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (f64, Signed)> {
        self.sizes.rows().iter().map(|row| {
            let is_negative = self.negative.binary_search_by(|n| n.total_cmp(&row.n)).is_ok();
            (row.n, Signed { is_negative, size: row.error })
        })
    }
}

impl Snapshot {
    /// The tables of a run, to the digits that a file keeps.
    pub(crate) fn of(findings: &Findings) -> Self {
        let rounded = |name, table: &Table, signs: &[bool]| {
            let row = |(index, row): (usize, &Row)| {
                let size = row.error.scientific(DIGITS).parse().unwrap_or(row.error);
                (row.n, Signed { is_negative: signs.get(index) == Some(&true), size })
            };
            SignedTable::new(name, &table.rows().iter().enumerate().map(row).collect::<Vec<_>>())
                .ok()
        };
        let mut tables = Vec::new();
        for (series, table) in findings.results() {
            let (name, view) = (series.name.clone(), series.view(false));
            let signs = view.map_or(&[][..], |view| &view.are_negative);
            let results = view.and_then(|view| view.results.as_ref());
            match results.and_then(|all| Table::new(all.iter().map(|it| (it.n, it.value))).ok()) {
                None => tables.extend(rounded(name, table, signs)),
                Some(results) => {
                    tables.extend(rounded(name.clone(), table, &[]));
                    tables.extend(rounded(name + RESULTS, &results, signs));
                }
            }
        }
        Self { tables, has_signs: true }
    }

    /// For the header of its file. The count of rows shows if the file is cut short.
    pub(crate) fn description(&self) -> Option<String> {
        let rows: usize = self.tables.iter().map(|table| table.sizes.rows().len()).sum();
        self.has_signs.then(|| format!("{rows}{DESCRIPTION}"))
    }

    pub(super) fn has_negative_rows(&self) -> bool {
        self.tables.iter().any(|table| !table.negative.is_empty())
    }

    /// The text of its file. One that starts with its `source` is cargo-insta's to delete.
    pub(super) fn with_header(&self) -> String {
        let description = self.description().unwrap_or_default();
        format!("---\ndescription: {description}\nsource: hermite verify\n---\n{self}\n")
    }

    pub(super) fn read(path: &Path) -> Result<Self, CaseError> {
        Ok(Self::from_file(path)?.0)
    }

    /// The same for a file that is about to become golden, and so must have every row that it had.
    pub(super) fn read_whole(path: &Path) -> Result<Self, CaseError> {
        match Self::from_file(path)? {
            (snapshot, true) => Ok(snapshot),
            _ => Err(CaseError::in_file(path.display(), "it is cut short; verify again")),
        }
    }

    fn from_file(path: &Path) -> Result<(Self, bool), CaseError> {
        let text = text::read(path, MAX_BYTES).map_err(|cause| cause.to_string());
        text.and_then(|text| Self::parse(&text))
            .map_err(|cause| CaseError::in_file(path.display(), cause))
    }

    /// The snapshot in `text`, and whether that is whole, as far as it shows.
    pub(crate) fn parse(text: &str) -> Result<(Self, bool), String> {
        let mut lines = text.lines().zip(1..);
        // The header that insta writes stands between two rules.
        let rules = lines.clone().filter(|(line, _)| line.trim_end() == "---").nth(1);
        let (_, header_lines) = rules.ok_or("this is not a snapshot")?;
        let header: Vec<&str> = lines.by_ref().take(header_lines).map(|(line, _)| line).collect();
        let description = (header.iter().find_map(|line| line.strip_prefix("description:")))
            .map(|text| text.trim().trim_matches('"'))
            .filter(|text| text.ends_with(DESCRIPTION));
        let mut series: Vec<(String, Vec<(f64, Signed)>)> = Vec::new();
        for (line, number) in lines.filter(|(line, _)| !line.trim().is_empty()) {
            if line.starts_with("<<<<<<< ") {
                return Err(format!("line {number} starts a merge conflict"));
            } else if !line.starts_with([' ', '\t']) {
                series.push((line.trim_end().to_owned(), Vec::new()));
            } else if let Some(((_, rows), row)) = series.last_mut().zip(row(line)) {
                rows.push(row);
            } else {
                return Err(format!("line {number} is not a row of a table"));
            }
        }
        let tables = series.into_iter().map(|(name, rows)| SignedTable::new(name, &rows));
        let snapshot =
            Self { tables: tables.collect::<Result<_, _>>()?, has_signs: description.is_some() };
        let is_whole = text.ends_with('\n')
            && !snapshot.tables.is_empty()
            && snapshot.description().as_deref() == description;
        Ok((snapshot, is_whole))
    }

    pub(super) fn signed_table(&self, name: &str) -> Option<&SignedTable> {
        self.tables.iter().find(|table| table.name == name)
    }

    pub(super) fn table(&self, name: &str) -> Option<&Table> {
        Some(&self.signed_table(name)?.sizes)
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
        for (index, table) in self.tables.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { "\n\n" }, table.name)?;
            for (n, value) in table.rows() {
                let n = if n < 1e16 { n.to_string() } else { format!("{n:e}") };
                write!(out, "\n {n:>5}  {value}")?;
            }
        }
        Ok(())
    }
}

fn row(line: &str) -> Option<(f64, Signed)> {
    let (n, value) = line.trim().split_once([' ', '\t'])?;
    let size = value.trim().strip_prefix('-');
    let value =
        Signed { is_negative: size.is_some(), size: size.unwrap_or(value.trim()).parse().ok()? };
    Some((n.parse().ok()?, value))
}
