//! The rows of a series with their orders, and the summary of several series, in columns.

use hermite_judge::brief;

use super::finding::{Finding, Found, Rate, Rates};
use crate::judgement::words::six_digits;
use crate::reader::{Heading, View};

/// Of a longer table, so many rows are shown from its start and from its end.
const SHOWN: (usize, usize) = (5, 25);

/// Each abscissa, the errors or results, and the row-to-row order against each abscissa.
pub(super) fn columns(rates: &Rates) -> Vec<Vec<String>> {
    let all: Vec<&Rate> = [&rates.own].into_iter().chain(&rates.beside).collect();
    let (view, mut columns) = (rates.own.view, Vec::new());
    let rows = view.printed.len();
    let shown = || (0..rows).filter(|&row| row <= SHOWN.0 || row + SHOWN.1 >= rows);
    let mut add = |name: String, cell: &dyn Fn(usize) -> String| {
        let is_gap = |row| row == SHOWN.0 && rows > SHOWN.0 + SHOWN.1 + 1;
        let cells = shown().map(|row| if is_gap(row) { "⋮".into() } else { cell(row) });
        columns.push([name].into_iter().chain(cells).collect());
    };
    // The printed orders may have shown one column to be both the count and, by a root, 1/h.
    for rate in all.iter().take(if all[all.len() - 1].view.against == view.against { 1 } else { 2 })
    {
        add(heading(rate.view), &|row| six_digits(rate.view.printed[row]));
    }
    let name = rates.series.column.name.clone();
    match &view.results {
        Some(results) => {
            add(name.unwrap_or("result".into()), &|row| six_digits(results[row].value))
        }
        None => {
            add(name.unwrap_or("error".into()), &|row| view.table.rows()[row].error.scientific(4))
        }
    }
    for rate in &all {
        let name = if all.len() == 1 && !rate.view.is_derived() {
            "order".into()
        } else {
            format!("order in {}", rate.view.variable())
        };
        let order = |row: usize| *rate.orders.get(row.checked_sub(rows - rate.orders.len())?)?;
        add(name, &|row| order(row).map_or(String::new(), |order| format!("{:.2}", order + 0.0)));
    }
    columns
}

pub(super) fn table(rates: &Rates) -> String {
    aligned(&columns(rates), &[])
}

fn heading(view: &View) -> String {
    match &view.against {
        Some(Heading { name: Some(name), .. }) => name.clone(),
        Some(_) => view.noun().into(),
        None => "level".into(),
    }
}

/// A line for each series of the file.
pub(super) fn summary(finding: &Finding) -> String {
    let rate = |rate: &Rate| match &rate.found {
        Ok(Found::Fit(fit)) if fit.power().is_none() => format!("order {}", fit.nu),
        Ok(Found::Fit(fit)) => format!("{}, ν = {}", fit.law, fit.nu),
        Ok(Found::Extrapolation(it)) => {
            format!(
                "order {}, limit {}{}",
                brief(it.order),
                six_digits(it.limit),
                if it.oscillates { ", oscillates" } else { "" }
            )
        }
        Ok(Found::Iteration(it)) => format!("q-order {}", it.order),
        Err(_) => "no rate".into(),
    };
    let line = |rates: &Rates| {
        let shown =
            rates.beside.as_ref().filter(|it| it.view.scale.is_in_h()).unwrap_or(&rates.own);
        let last =
            shown.orders.last().copied().flatten().map_or(String::new(), |it| format!("{it:.2}"));
        let series = rates.series;
        [
            series.block.to_string(),
            series.column.key(),
            shown.view.variable(),
            rate(shown),
            last,
            series.title.clone(),
        ]
    };
    let lines: Vec<[String; 6]> = finding.all.iter().map(line).collect();
    let has_blocks = finding.reading.has_several_blocks();
    let has_titles = has_blocks && lines.iter().any(|line| !line[5].is_empty());
    let head = ["block", "column", "against", "rate", "last order", "title"];
    let columns = (usize::from(!has_blocks)..5 + usize::from(has_titles)).map(|at| {
        [head[at].to_owned()].into_iter().chain(lines.iter().map(|line| line[at].clone())).collect()
    });
    aligned(&columns.collect::<Vec<_>>(), &["column", "against", "rate", "title"])
}

/// The columns side by side, each flush right unless its heading is among those `on_the_left`.
fn aligned(columns: &[Vec<String>], on_the_left: &[&str]) -> String {
    let line = |row: usize| {
        let cell = |column: &Vec<String>| {
            let width = column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
            match on_the_left.contains(&column[0].as_str()) {
                true => format!("{:<width$}", column[row]),
                false => format!("{:>width$}", column[row]),
            }
        };
        columns.iter().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    (0..columns[0].len()).map(line).collect::<Vec<_>>().join("\n")
}
