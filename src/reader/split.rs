//! A grid that holds several series, one below the other or row by row, cut into one for each.

use std::collections::{HashMap, HashSet};
use std::f64::consts::LN_2;

use super::choice::ColumnChooser;
use super::grid::{Grid, GridRow};
use super::markup::plain;
use super::number::Datum;
use super::options::Options;
use super::role::is_work;

/// The columns that may tell the series apart.
const MAX_LABELS: usize = 12;

/// The rows of a series, by their index, and what they have in common.
type RowGroup = (String, Vec<usize>);

pub(super) fn into_blocks(grid: Grid, options: &Options) -> Vec<Grid> {
    let Ok(sheet) = ColumnChooser::of(&grid, options) else { return vec![grid] };
    let values = |column: usize| -> Vec<Option<f64>> {
        grid.rows.iter().map(|row| Some(Datum::of(row.cell(column)).guess()?.size.ln())).collect()
    };
    let (abscissa, errors) = sheet.outline();
    let errors = errors.map_or(vec![None; grid.rows.len()], values);
    let parts = match abscissa.map(|column| (column, values(column))) {
        Some((column, ns)) if is_work(grid.name(column)) && never_starts_again(&ns) => None,
        Some((column, ns)) if has_two_errors(0..ns.len(), &ns, &errors) => {
            by_label(&grid, column, &ns, &errors).or_else(|| at_restarts(&grid, &ns))
        }
        // With no n twice, the rows may only be out of order.
        Some((_, ns)) => {
            let is_marked = |(title, rows): &RowGroup| {
                rows.len() > 2
                    && (!title.is_empty() || rows[0] == 0 || grid.rows[rows[0]].follows_gap)
            };
            let by_degree =
                |at| cut(&grid, |row| grid.rows[row].cell(at) != grid.rows[row - 1].cell(at));
            let parts = at_restarts(&grid, &ns).filter(|_| !is_one_curve(&ns, &errors));
            sheet.degree().and_then(by_degree).or(parts).filter(|parts| parts.iter().all(is_marked))
        }
        None => cut(&grid, |row| {
            errors[row] > errors[row - 1]
                && (grid.rows[row].follows_gap
                    || grid.rows[row].place > grid.rows[row - 1].place + 1)
        }),
    };
    let Some(parts) = parts.filter(|parts| parts.len() > 1) else { return vec![grid] };
    let block = |(label, rows): RowGroup| {
        let title = if label.is_empty() && rows[0] == 0 { grid.title.clone() } else { label };
        let skipped = if rows[0] == 0 { grid.skipped.clone() } else { Vec::new() };
        Grid {
            skipped,
            ..grid.with_rows(title, rows.into_iter().map(|row| grid.rows[row].clone()).collect())
        }
    };
    parts.into_iter().map(block).collect()
}

/// Whether two of the rows have one n and different errors.
fn has_two_errors(
    mut rows: impl Iterator<Item = usize>,
    ns: &[Option<f64>],
    errors: &[Option<f64>],
) -> bool {
    let mut seen = HashMap::new();
    rows.any(|row| {
        ns[row]
            .zip(errors[row])
            .is_some_and(|(n, error)| *seen.entry(n.to_bits()).or_insert(error) != error)
    })
}

/// Whether ln n rises, but for the ties and the jitter of measured work.
fn never_starts_again(ns: &[Option<f64>]) -> bool {
    let highest = |highest: f64, &n: &f64| (n >= highest - LN_2).then_some(highest.max(n));
    ns.iter().flatten().try_fold(f64::NEG_INFINITY, highest).is_some()
}

fn is_one_curve(ns: &[Option<f64>], errors: &[Option<f64>]) -> bool {
    let mut rows: Vec<(f64, f64)> =
        ns.iter().zip(errors).filter_map(|(n, error)| n.zip(*error)).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    rows.is_sorted_by(|a, b| a.1 >= b.1) || rows.is_sorted_by(|a, b| a.1 <= b.1)
}

/// By the first column with few values that parts the series, or by all such columns together.
fn by_label(
    grid: &Grid,
    abscissa: usize,
    ns: &[Option<f64>],
    errors: &[Option<f64>],
) -> Option<Vec<RowGroup>> {
    let is_label = |&column: &usize| {
        let values: HashSet<&str> = grid.rows.iter().map(|row| row.cell(column)).collect();
        column != abscissa
            && (2..=grid.rows.len() / 2).contains(&values.len())
            && !values.contains("")
    };
    let labels: Vec<usize> = (0..grid.width().min(MAX_LABELS)).filter(is_label).collect();
    let grouped = |columns: &[usize]| {
        let (mut parts, mut places): (Vec<RowGroup>, _) = (Vec::new(), HashMap::new());
        for (index, row) in grid.rows.iter().enumerate() {
            let key: Vec<&str> = columns.iter().map(|&column| row.cell(column)).collect();
            let place = *places.entry(key).or_insert(parts.len());
            parts.extend((place == parts.len()).then(|| (title(grid, row, columns), Vec::new())));
            parts[place].1.push(index);
        }
        let is_series = |(_, rows): &RowGroup| {
            rows.len() > 1 && !has_two_errors(rows.iter().copied(), ns, errors)
        };
        parts.iter().all(is_series).then_some(parts)
    };
    labels.chunks(1).chain([&labels[..]]).find_map(grouped)
}

/// Where n starts again.
fn at_restarts(grid: &Grid, ns: &[Option<f64>]) -> Option<Vec<RowGroup>> {
    let rises = ns.first()? < ns.get(1)?;
    cut(grid, |row| {
        ns[row].zip(ns[row - 1]).is_some_and(|(n, before)| n == before || (before < n) != rises)
    })
}

/// The parts that start at each row that `is_first`, if each has two rows or more.
fn cut(grid: &Grid, is_first: impl Fn(usize) -> bool) -> Option<Vec<RowGroup>> {
    let rows: Vec<usize> = (0..grid.rows.len()).collect();
    let part = |rows: &[usize]| {
        let (first, second) = (&grid.rows[rows[0]], &grid.rows[*rows.get(1)?]);
        // A label stands in every row, or in the first alone.
        let is_label = |&column: &usize| {
            let (own, next) = (first.cell(column), second.cell(column));
            Datum::of(own) != Datum::Empty
                && (own == next || next.is_empty())
                && grid.rows.iter().take(400).any(|row| ![own, ""].contains(&row.cell(column)))
        };
        let labels: Vec<usize> =
            (0..first.cells.len().min(MAX_LABELS)).filter(is_label).take(2).collect();
        Some((title(grid, first, &labels), rows.to_vec()))
    };
    rows.chunk_by(|_, &row| !is_first(row)).map(part).collect()
}

/// As `degree = 2`.
fn title(grid: &Grid, row: &GridRow, columns: &[usize]) -> String {
    let label = |&column: &usize| match grid.name(column) {
        "" => plain(row.cell(column)).into_owned(),
        name => format!("{name} = {}", plain(row.cell(column))),
    };
    columns.iter().map(label).collect::<Vec<_>>().join(", ").chars().take(60).collect()
}
