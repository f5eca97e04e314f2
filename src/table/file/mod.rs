//! Error tables as people and their programs save them. Whatever is assumed gets a note, and
//! whatever is ambiguous is an error that names the line.

mod grid;
mod header;
mod layout;
mod marks;
mod number;
#[cfg(test)]
mod tests;

use super::{Row, Table};
use grid::Grid;
use header::Role;
use marks::Marks;
use number::{Cell, Number};

/// The size of the largest file.
pub(crate) const MAX_BYTES: u64 = 20_000_000;

/// A table from a file.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) table: Table,
    /// Whether the file has a mesh size h, so that the table's n is 1/h.
    pub(crate) is_by_mesh_size: bool,
    /// What was assumed or skipped, for the user to check.
    pub(crate) notes: Vec<String>,
}

/// Why a text is not a table. The caller adds the name of the file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(String);

impl ReadError {
    fn whole(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }

    fn at(line: usize, cause: impl AsRef<str>) -> Self {
        Self(format!("line {line}: {}", cause.as_ref()))
    }
}

/// Reads n and the errors, which are in `column` (a name, or a number from 1) if that is given.
pub(crate) fn parse(text: &str, column: Option<&str>) -> Result<Reading, ReadError> {
    let grid = Grid::of(text)?;
    let mut notes = Vec::new();
    let error_column = error_column(&grid, column, &mut notes)?;
    let cells = |column| grid.rows.iter().map(|row| Cell::of(row.cell(column))).collect::<Vec<_>>();
    let (first, second) = (cells(grid.n_column), cells(error_column));
    let role = grid.header.role(grid.n_column);
    let marks = Marks::of(first.iter().chain(&second));
    let is_count = role != Role::MeshSize
        && first.iter().all(|cell| !matches!(cell, Cell::Number(_, Some(_))));
    let n_marks = if is_count { marks.among_counts(&first) } else { marks };

    let mut entries = Vec::new();
    let mut empty = Vec::new();
    for (row, (n, error)) in grid.rows.iter().zip(first.into_iter().zip(second)) {
        let fault = |column, cause: &str| {
            let (text, column) = (excerpt(row.cell(column)), grid.header.describe(column));
            ReadError::at(row.number, format!("`{text}` in {column} {cause}"))
        };
        let n = n_marks.read(n).map_err(|cause| fault(grid.n_column, cause))?;
        let error = marks.read(error).map_err(|cause| fault(error_column, cause))?;
        let (Some(n), Some(error)) = (n, error) else {
            empty.push(row.number);
            continue;
        };
        let is_usable = n.float.is_normal() || n.size.is_zero() && role != Role::MeshSize;
        if n.is_negative || !is_usable {
            return Err(fault(grid.n_column, "can be neither a count nor a mesh size"));
        }
        entries.push(Entry { line: row.number, n: n.float, error });
    }

    let are_fractions =
        entries.iter().all(|entry| 0.0 < entry.n && entry.n <= 1.0) && entries.len() > 1;
    let is_by_mesh_size = role == Role::MeshSize || role != Role::Count && are_fractions;
    if is_by_mesh_size && role != Role::MeshSize {
        let column = grid.header.describe(grid.n_column);
        notes.push(format!("{column} has no value above 1, so it is taken as a mesh size h"));
    }
    for (lines, what) in [(&empty, "an empty cell"), (&grid.skipped, "text instead of a row")] {
        match lines[..] {
            [] => {}
            [line] => notes.push(format!("line {line} has {what}, and is skipped")),
            [first, ..] => notes.push(format!(
                "{} lines from line {first} on have {what}, and are skipped",
                lines.len()
            )),
        }
    }
    if let Some(entry) = entries.iter().find(|entry| entry.error.is_negative) {
        notes.push(format!("negative errors, as on line {}, are taken by their size", entry.line));
    }
    Ok(Reading { table: table(entries, is_by_mesh_size)?, is_by_mesh_size, notes })
}

struct Entry {
    line: usize,
    n: f64,
    error: Number,
}

fn error_column(
    grid: &Grid,
    wanted: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<usize, ReadError> {
    let (header, numeric) = (&grid.header, grid.other_numeric_columns());
    let column = match wanted {
        Some(wanted) => header.column(wanted, grid.width)?,
        None => header
            .error_among(&numeric)
            .ok_or_else(|| ReadError::whole("no column holds errors"))?,
    };
    let (n, error) = (header.describe(grid.n_column), header.describe(column));
    if column == grid.n_column {
        return Err(ReadError::whole(format!("{n} holds n, so it cannot hold the errors")));
    }
    if numeric.len() > 1 && (wanted.is_none() || grid.n_column > 0) {
        notes.push(format!("reading the errors in {error} against {n}"));
    }
    Ok(column)
}

/// A row that is given twice is harmless; two errors for one n are not.
fn table(mut entries: Vec<Entry>, is_by_mesh_size: bool) -> Result<Table, ReadError> {
    entries.sort_by(|a, b| a.n.total_cmp(&b.n));
    entries.dedup_by(|a, b| a.n == b.n && a.error.size == b.error.size);
    if let Some([a, b]) = entries.array_windows().find(|[a, b]| a.n == b.n) {
        let name = if is_by_mesh_size { "h" } else { "n" };
        let cause = format!(
            "{name} = {} has another error on line {}; give one series at a time",
            b.n, a.line
        );
        return Err(ReadError::at(b.line, cause));
    }
    let n = |entry: &Entry| if is_by_mesh_size { entry.n.recip() } else { entry.n };
    Table::new(entries.iter().map(|entry| Row::from((n(entry), entry.error.size))))
        .map_err(ReadError::whole)
}

/// The start of a cell, fit for a terminal.
fn excerpt(cell: &str) -> String {
    cell.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
