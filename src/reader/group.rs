//! The rows of a tidy file that share a label, such as a degree or the name of a method.

use std::fmt;

use hermite_numerics::lookup::unknown;

use super::error::ReadError;
use super::grid::{Grid, GridRow};
use super::markup::plain;
use super::number::Datum;

/// What a cell says of the series that its row belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// A number is spelt in one way, so that `2` and `2.0` name the same series.
    pub(crate) text: String,
    pub(crate) value: Option<f64>,
}

impl Label {
    pub(crate) fn of(cell: &str) -> Self {
        let text = plain(cell)
            .split(|c: char| c.is_whitespace() || c.is_control())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        // `2D`, `(1,2)` and `alpha=1` are names here, whatever they would be among errors.
        let is_numeral = |c: char| c.is_ascii_digit() || ".,+-−eE/^".contains(c);
        let number = Datum::of(cell).guess().filter(|_| text.chars().all(is_numeral));
        let value = number.map(|it| it.signed() + 0.0).filter(|it| it.is_finite());
        let is_quotient = text
            .split_once('/')
            .is_some_and(|(p, q)| [p, q].iter().all(|it| it.parse::<i64>().is_ok()));
        let text = match value.filter(|_| !is_quotient) {
            Some(value) if value == 0.0 || (1e-4..1e9).contains(&value.abs()) => value.to_string(),
            Some(value) => format!("{value:e}"),
            None => text,
        };
        Self { text, value }
    }
}

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        match (self.value, other.value) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-12 * b.abs(),
            _ => self.text == other.text,
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// The most labels in one column.
const MAX_GROUPS: usize = 200;

/// For each label in `column`, the grids cut down to its rows. Numbers come in ascending order,
/// and words as in the file.
pub(super) fn groups(grids: &[Grid], column: &str) -> Result<Vec<(Label, Vec<Grid>)>, ReadError> {
    let mut groups: Vec<(Label, Vec<Grid>)> = Vec::new();
    let mut error = None;
    for grid in grids {
        match grid.column(column) {
            Ok(index) => add(grid, index, &mut groups)?,
            Err(cause) => error = error.or(Some(cause)),
        }
    }
    if groups.is_empty() {
        return Err(error.unwrap_or_else(|| ReadError::whole("the file has no rows")));
    }
    let size = |label: &Label| label.value.unwrap_or(f64::INFINITY);
    groups.sort_by(|a, b| size(&a.0).total_cmp(&size(&b.0)));
    Ok(groups)
}

fn add(grid: &Grid, column: usize, groups: &mut Vec<(Label, Vec<Grid>)>) -> Result<(), ReadError> {
    let mut own: Vec<(usize, Grid)> = Vec::new();
    let mut current = None;
    for row in &grid.rows {
        let refusal = |cause| {
            ReadError::whole(format!("{}: {} {cause}", grid.place(row.place), grid.label(column)))
        };
        // A label may stand in the first of its rows alone.
        let label = Label::of(row.cell(column));
        if !label.text.is_empty() {
            let known = groups.iter().position(|(it, _)| *it == label);
            current = known.or(Some(groups.len()));
            groups.extend(known.is_none().then(|| (label, Vec::new())));
        }
        let group = current.ok_or_else(|| refusal("is empty".to_owned()))?;
        if group == MAX_GROUPS {
            return Err(refusal(format!("has more than {MAX_GROUPS} values")));
        }
        let at = own.iter().position(|(it, _)| *it == group).unwrap_or(own.len());
        if at == own.len() {
            let skipped = if at == 0 { grid.skipped.clone() } else { Vec::new() };
            own.push((group, Grid { skipped, ..grid.with_rows(grid.title.clone(), Vec::new()) }));
        }
        // With one spelling the column is constant, and cannot be taken for n or for errors.
        let spelt = |at| if at == column { groups[group].0.text.as_str() } else { row.cell(at) };
        let cells = (0..row.cells.len().max(column + 1)).map(spelt).collect();
        own[at].1.rows.push(GridRow { cells, ..*row });
    }
    own.into_iter().for_each(|(group, grid)| groups[group].1.push(grid));
    Ok(())
}

/// The grids cut down to the rows that have `wanted` in `column`.
pub(super) fn only(grids: &[Grid], column: &str, wanted: &str) -> Result<Vec<Grid>, ReadError> {
    let (mut groups, label) = (groups(grids, column)?, Label::of(wanted));
    match groups.iter().position(|(it, _)| *it == label) {
        Some(at) => Ok(groups.swap_remove(at).1),
        None => Err(ReadError::whole(unknown(
            column,
            wanted,
            groups.iter().map(|(it, _)| it.text.as_str()),
        ))),
    }
}
