//! The cells of two columns, as the rows of a table.

use std::collections::HashSet;

use hermite_judge::{GridResult, Magnitude, Richardson, Row, Table};
use hermite_numerics::formula::{Formula, Scope};

use super::axis::{GridAxis, Unit};
use super::digits::Digits;
use super::grid::Grid;
use super::marks::DecimalMarks;
use super::number::{Datum, Numeral, is_grid, is_number};
use super::options::Selection;
use super::reading::View;
use super::role::{Role, is_time, is_work};

/// The share by which equal times are set apart.
const TICK: f64 = 1e-6;

/// A row with both its numbers.
struct ReadRow<'a> {
    place: usize,
    printed: f64,
    n: f64,
    value: Numeral,
    text: &'a str,
    stderr: Magnitude,
}

impl ReadRow<'_> {
    /// Its value less that of `other`, from all their digits if both are plain decimals.
    fn less(&self, other: &Self) -> f64 {
        let is_plain = |it: &Self| it.text.parse() == Ok(it.value.signed());
        let exact = || {
            let difference = format!("({}) - ({})", self.text, other.text);
            Formula::parse_with(&difference, &Scope::new(&[])).ok()?.to_f64(&[]).ok()
        };
        let exact = (is_plain(self) && is_plain(other)).then(exact).flatten();
        exact.unwrap_or(self.value.signed() - other.value.signed())
    }
}

/// The rows of one column, in ascending order of n.
pub(super) struct Entries<'a> {
    grid: &'a Grid,
    axis: GridAxis,
    entries: Vec<ReadRow<'a>>,
    /// The places of the rows that lack a number.
    pub(super) empty: Vec<usize>,
    /// Those of the runs that took the same work as a more accurate one.
    pub(super) outdone: Vec<usize>,
    /// Those of the rows that an option leaves out.
    pub(super) unselected: Vec<usize>,
    /// The place and the n of each row that has no number but its n.
    bare: Vec<(usize, f64)>,
}

impl<'a> Entries<'a> {
    pub(super) fn read(
        grid: &'a Grid,
        column: usize,
        stderr: Option<usize>,
        axis: GridAxis,
    ) -> Result<Self, String> {
        let axis = GridAxis { column: axis.column.map(|it| grid.nearest_like(it, column)), ..axis };
        let cells =
            |column| grid.rows.iter().map(|row| Datum::of(row.cell(column))).collect::<Vec<_>>();
        let (abscissae, values) = (axis.column.map(cells).unwrap_or_default(), cells(column));
        let marks = DecimalMarks::of(abscissae.iter().chain(&values));
        let is_count = axis.scale != Unit::MeshSize
            && abscissae.iter().all(|cell| !matches!(cell, Datum::Numeral(_, Some(_))));
        let n_marks = if is_count { marks.among_counts(&abscissae) } else { marks };
        let is_fine_first = grid.is_fine_first();

        let (mut entries, mut empty, mut bare) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (row, value)) in grid.rows.iter().zip(values).enumerate() {
            let refusal = |column, cause: &str| {
                let (place, text) = (grid.place(row.place), excerpt(row.cell(column)));
                format!("{place}: `{text}` in {} {cause}", grid.label(column))
            };
            let level = if is_fine_first { grid.rows.len() - 1 - index } else { index };
            let printed = match axis.column {
                Some(own) => n_marks
                    .read(&abscissae[index])
                    .map_err(|it| refusal(own, it))?
                    .map(Numeral::signed),
                None => Some(level as f64),
            };
            let value = marks.read(&value).map_err(|cause| refusal(column, cause))?;
            let (Some(printed), Some(value)) = (printed, value) else {
                empty.push(row.place);
                // A number that the first and the last row share is a label.
                let varies =
                    |&at: &usize| grid.rows[0].cell(at) != grid.rows[grid.rows.len() - 1].cell(at);
                let numbers =
                    (0..row.cells.len()).filter(|at| varies(at) && is_number(row.cell(*at)));
                let n = printed.filter(|_| numbers.count() == 1).map(|it| axis.scale.n(it));
                bare.extend(n.map(|n| (row.place, n)));
                continue;
            };
            let n = axis.scale.n(printed);
            if !(n.is_normal() && n > 0.0 || n == 0.0 && axis.scale == Unit::Count) {
                let cause = match axis.scale {
                    Unit::Levels(_) => "lies at too high a level of refinement",
                    _ => "can be neither a count nor a mesh size",
                };
                return Err(refusal(axis.column.unwrap_or(column), cause));
            }
            let spread = |own| match marks.read(&Datum::of(row.cell(own))) {
                Ok(Some(number)) if !number.is_negative => Ok(number.size),
                Ok(_) => Err(refusal(own, "is no standard error; each row needs one of 0 or more")),
                Err(cause) => Err(refusal(own, cause)),
            };
            let stderr = stderr.map_or(Ok(Magnitude::ZERO), spread)?;
            entries.push(ReadRow {
                place: row.place,
                printed,
                n,
                value,
                text: row.cell(column),
                stderr,
            });
        }
        // A row that is given twice is harmless; two errors for one n are not.
        entries.sort_by(|a, b| a.n.total_cmp(&b.n));
        entries.dedup_by(|a, b| a.n == b.n && a.value.size == b.value.size);
        let name = axis.column.map_or("", |it| grid.name(it));
        // Times tie by chance, so both rows stay, and a new timing has the rows of the old.
        let is_timed = is_time(name);
        for at in (1..entries.len()).filter(|_| is_timed) {
            entries[at].n = entries[at].n.max(entries[at - 1].n * (1.0 + TICK));
        }
        let outdone = if is_work(name) { drop_outdone(&mut entries) } else { Vec::new() };
        if let Some([a, b]) = entries.array_windows().find(|[a, b]| a.n == b.n) {
            let name = if axis.scale == Unit::MeshSize { "h" } else { "n" };
            let (here, there) = (grid.place(b.place), grid.place(a.place));
            return Err(format!(
                "{here}: {name} = {} has another error on {there}; give one series at a time",
                b.printed
            ));
        }
        Ok(Self { grid, axis, entries, empty, outdone, unselected: Vec::new(), bare })
    }

    /// Keeps the rows that `--n` selects. In a table of h its bounds are 1/h, unless one of them is
    /// a fraction or an h is above 1.
    pub(super) fn select(&mut self, selection: &Selection) -> Result<(), String> {
        let is_in_n = self.axis.scale == Unit::MeshSize
            && !selection.is_of_fractions()
            && self.entries.iter().all(|it| it.printed <= 1.0);
        let first = f64::from(u8::from(self.axis.column.is_none()));
        let is_selected =
            |n, printed| selection.contains(if is_in_n { n } else { printed + first });
        let others = self.entries.extract_if(.., |it| !is_selected(it.n, it.printed));
        self.unselected = others.map(|it| it.place).collect();
        self.bare.clear();
        match self.entries.is_empty() {
            true => Err("no row has an n in the range that was given".into()),
            false => Ok(()),
        }
    }

    pub(super) fn places(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.entries.iter().map(|it| it.place)
    }

    /// Its rows that `other` has too, if it has them all in the same order, or reads the same column.
    pub(super) fn like(mut self, other: &Self) -> Option<Self> {
        let places: HashSet<usize> = other.places().collect();
        self.entries.retain(|it| places.contains(&it.place));
        (self.axis.column == other.axis.column || self.places().eq(other.places())).then_some(self)
    }

    /// The place of a row beyond the finest that has only its n, as a run that gave NaN leaves.
    pub(super) fn failed_run(&self) -> Option<usize> {
        let finest = self.entries.last()?.n;
        self.bare.iter().find(|(_, n)| *n > finest).map(|it| it.0)
    }

    pub(super) fn first_negative(&self) -> Option<usize> {
        self.entries.iter().filter(|it| it.value.is_negative).map(|it| it.place).min()
    }

    fn results(&self) -> Vec<GridResult> {
        let before = self.entries.iter().take(1).chain(&self.entries);
        let result = |(it, before): (&ReadRow, _)| GridResult {
            n: it.n,
            value: it.value.signed(),
            step: it.less(before),
        };
        self.entries.iter().zip(before).map(result).collect()
    }

    /// The errors; or, of results, the distances from their limit, or else from the finest.
    pub(super) fn view(&self) -> Result<View, String> {
        let are_results = self.axis.has_results;
        let results = are_results.then(|| self.results());
        let correction =
            results.as_ref().map(|it| Richardson::of(it).map_or(0.0, |it| it.correction));
        let role = Role::of(self.axis.column.map_or("", |it| self.grid.name(it)));
        let has_grids = self.axis.column.is_some_and(|it| is_grid(self.grid.rows[0].cell(it)));
        let error = |it: &ReadRow| {
            let distance = |(finest, correction)| Magnitude::from(it.less(finest) - correction);
            self.entries.last().zip(correction).map_or(it.value.size, distance)
        };
        let digits = Digits::of(self.entries.iter().map(|it| it.value));
        let row = |it: &ReadRow| {
            // The limit moves with the last digits of the results, so they leave no interval.
            let rounding = if are_results { Magnitude::ZERO } else { digits.radius(it.value) };
            Row::from((it.n, error(it))).within(rounding).with_stderr(it.stderr)
        };
        Ok(View {
            table: Table::new(self.entries.iter().map(row)).map_err(|it| it.to_string())?,
            against: self.axis.column.map(|column| self.grid.label(column)),
            scale: self.axis.scale,
            printed: self.entries.iter().map(|it| it.printed).collect(),
            are_negative: self.entries.iter().map(|it| it.value.is_negative).collect(),
            is_of_a_mesh: self.axis.scale.is_in_h() || role == Role::Cells || has_grids,
            results,
        })
    }
}

/// Keeps the most accurate of the runs that took the same work, and gives the places of the others.
fn drop_outdone(entries: &mut Vec<ReadRow>) -> Vec<usize> {
    let mut outdone = Vec::new();
    entries.dedup_by(|later, kept| {
        let is_tie = later.n == kept.n;
        if is_tie && later.value.size < kept.value.size {
            std::mem::swap(later, kept);
        }
        outdone.extend(is_tie.then_some(later.place));
        is_tie
    });
    outdone
}

/// The start of a cell, fit for a terminal.
fn excerpt(cell: &str) -> String {
    cell.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
