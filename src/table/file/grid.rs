//! The rows of a file, parted from the title, the header and the footer.

use std::collections::BTreeMap;

use super::ReadError;
use super::header::{Header, Role};
use super::layout::{Line, Separator, split};
use super::number::Cell;

/// The cells of a table, still as text.
pub(super) struct Grid<'a> {
    pub(super) header: Header,
    pub(super) rows: Vec<Line<'a>>,
    pub(super) width: usize,
    pub(super) n_column: usize,
    /// The numbers of the lines of text below the header: units, say, or a footer.
    pub(super) skipped: Vec<usize>,
    separator: Separator,
}

impl<'a> Grid<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, ReadError> {
        let (separator, lines) = split(text)?;
        let firsts: Vec<Option<usize>> = lines.iter().map(Line::first_number).collect();
        let first_number = commonest(firsts.iter().flatten().copied()).ok_or_else(|| {
            ReadError::whole("no line has two numbers; a table has a column of n and one of errors")
        })?;
        let is_row = |at: &usize| firsts[*at] == Some(first_number);
        // The first row often lacks an observed order, so the others count twice.
        let widths = || (0..lines.len()).filter(is_row).map(|at| lines[at].width());
        let width = commonest(widths().chain(widths().skip(1))).unwrap_or(2);
        // A title in words may hold two numbers as well.
        let is_prose = |line: &Line| separator == Separator::Spaces && line.width() > width + 1;
        let start = (0..lines.len()).filter(is_row).find(|&at| !is_prose(&lines[at])).unwrap_or(0);

        let header = Header::find(&lines[..start], separator, width);
        let is_index = header.names.first().is_some_and(String::is_empty) && width > 2;
        let n_column = header.n_by_name().unwrap_or(first_number.max(usize::from(is_index)));
        let (rows, skipped) = rows_among(lines, start, &header, n_column, width);
        let width = width.max(header.names.len());
        let mut grid = Self { header, rows, width, n_column, skipped, separator };
        grid.align()?;
        Ok(grid)
    }

    /// Makes sure that every cell is in its column.
    fn align(&mut self) -> Result<(), ReadError> {
        let named = self.header.names.len();
        let columns = if named == 0 { self.width } else { named };
        let is_spaced = self.separator == Separator::Spaces;
        let orders: Vec<usize> =
            (0..named).filter(|&at| self.header.role(at) == Role::Order).collect();
        for (index, row) in self.rows.iter_mut().enumerate() {
            let found = row.width();
            let fault = |advice: &str| {
                let cause = format!("it has {found} cells for {columns} columns; {advice}");
                Err(ReadError::at(row.number, cause))
            };
            let lacks_unnamed_order = index == 0 && named == 0 && found + 1 == columns;
            if self.separator == Separator::Byte(b',') && (found > columns || has_cut_number(row)) {
                let cause = "a comma seems to cut a number in two, or a column has no name; \
                             put quotes round any number with a comma in it";
                return Err(ReadError::at(row.number, cause));
            } else if found > columns {
                return fault("give every column a name, and no cell a separator");
            } else if !is_spaced || found == columns || found == 1 || lacks_unnamed_order {
                continue;
            } else if found + orders.len() != columns {
                return fault("write - in an empty cell, and each column's name as one word");
            }
            let mut cells: Vec<&str> = row.cells.iter().collect();
            orders.iter().for_each(|&column| cells.insert(column, ""));
            row.cells = cells.into();
        }
        Ok(())
    }

    /// The columns other than n that hold a number in some row.
    pub(super) fn other_numeric_columns(&self) -> Vec<usize> {
        let is_numeric = |&column: &usize| {
            self.rows.iter().take(100).any(|row| Cell::of(row.cell(column)).is_number())
        };
        let (before, after) = (0..self.n_column, self.n_column + 1..self.width);
        after.chain(before).filter(is_numeric).collect()
    }
}

/// The rows, and the numbers of the lines of text that lie below the header and around them.
/// The line at `start` is the first that is surely a row.
fn rows_among<'a>(
    mut lines: Vec<Line<'a>>,
    start: usize,
    header: &Header,
    n_column: usize,
    width: usize,
) -> (Vec<Line<'a>>, Vec<usize>) {
    let first_sure = lines[start].number;
    lines.retain(|line| {
        let repeats_header = header.names.get(n_column).is_some_and(|n| n == line.cell(n_column));
        line.number > header.line && !line.is_comment && !repeats_header
    });
    let has_n = |line: &Line| {
        let n = line.cell(n_column);
        Cell::of(n).is_number() || n.starts_with(|c: char| c.is_ascii_digit())
    };
    // A row with an empty or a bad cell must not pass for a title.
    let has_number = |line: &Line| line.cells.iter().any(|cell| Cell::of(cell).is_number());
    let is_title = |line: &mut Line| {
        let is_flawed_row =
            line.width() <= width && (has_n(line) || header.line > 0 && has_number(line));
        line.number < first_sure && !is_flawed_row
    };
    let titles = lines.extract_if(.., is_title).map(|line| line.number);
    let mut skipped: Vec<usize> = titles.filter(|_| header.line > 0).collect();
    let end = lines.iter().rposition(has_n).map_or(0, |last| last + 1);
    skipped.extend(lines.drain(end..).map(|line| line.number));
    (lines, skipped)
}

/// Whether a row has a cell such as the `024` that a comma cuts from `1,024`.
fn has_cut_number(row: &Line) -> bool {
    let is_cut = |cell: &str| {
        cell.len() == 3 && cell.starts_with('0') && cell.bytes().all(|byte| byte.is_ascii_digit())
    };
    row.cells.get(1).is_some_and(is_cut)
}

/// The value that occurs most often; of equals, the least.
fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().rev().max_by_key(|&(_, count)| count).map(|(value, _)| value)
}
