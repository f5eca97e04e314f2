//! The errors and orders of a case, as tables for LaTeX's booktabs.

use std::fmt::Write;

use hermite_judge::{Floor, Iteration, Law, Row, brief};

use super::typeset::latex;
use crate::case::{Column, Findings};

/// More would be wider than the text of LaTeX's `article`.
const SERIES_TO_A_TABLE: usize = 3;

/// One series, as text.
struct Cells {
    label: String,
    abscissa: String,
    /// That of a member of a family.
    family: Option<String>,
    /// The headings of the errors and the orders.
    error: &'static str,
    order: &'static str,
    /// For each n: its abscissa as the file has it, the error and the order.
    rows: Vec<(f64, [String; 3])>,
}

impl Cells {
    fn new(column: &Column, findings: &Findings) -> Self {
        let (series, law) = (&findings.case.series, column.law.law());
        let view = series[column.series].view(column.has_order_in_h);
        let table = column.table(series, &findings.tables);
        let above = findings.above_floors[column.series].rows().len();
        let inherited = table.rows().get(above).map(|row| row.n);
        let floor = inherited.or(Floor::of(table).map(|floor| floor.from)).unwrap_or(f64::INFINITY);
        let shown = column.shown(series, &findings.tables);
        let has_fractions = are_unit_fractions(shown.iter().map(|(printed, _)| *printed));
        let (mut before, mut printed_before): (Option<Row>, _) = (None, f64::NAN);
        let q_orders = if law.is_none() { Iteration::orders(table) } else { Vec::new() };
        let row = |(printed, row): (f64, Row)| {
            let is_tie = std::mem::replace(&mut printed_before, printed) == printed;
            let order = match law {
                Some(law) => {
                    before.replace(row).filter(|_| row.n < floor && !is_tie).and_then(|before| {
                        let growth = Some(law.g(row.n) - law.g(before.n))
                            .filter(|it| it.is_finite() && *it > 0.0);
                        Some((before.error.ln() - row.error.ln()) / growth?)
                            .filter(|it| it.is_finite())
                    })
                }
                None => {
                    let index = table.rows().partition_point(|it| it.n < row.n);
                    index.checked_sub(2).and_then(|it| q_orders[it])
                }
            };
            let decimals = if matches!(law, None | Some(Law::Algebraic)) { 2 } else { 3 };
            let order = order.map_or("--".into(), |it| latex::number(&format!("{it:.decimals$}")));
            (
                row.n,
                [abscissa(printed, has_fractions), latex::number(&row.error.scientific(3)), order],
            )
        };
        let name = view.map(|view| {
            view.against.as_ref().and_then(|it| it.name.clone()).unwrap_or(view.noun().into())
        });
        let name = name.unwrap_or("n".into());
        Self {
            label: latex::heading(&column.label),
            abscissa: if name.len() == 1 && name.starts_with(char::is_alphabetic) {
                format!("${name}$")
            } else {
                latex::heading(&name)
            },
            family: series[column.series]
                .member
                .as_ref()
                .map(|_| series[column.series].family().into()),
            error: if view.is_some_and(|view| view.results.is_some()) {
                "from the limit"
            } else {
                "error"
            },
            order: match law {
                Some(Law::Algebraic) if view.is_some_and(|view| view.is_derived()) => {
                    "order in $h$"
                }
                Some(Law::Algebraic) => "order",
                None => "q-order",
                Some(_) => r"$\nu$",
            },
            rows: shown.into_iter().map(row).collect(),
        }
    }

    fn at(&self, n: f64) -> Option<&[String; 3]> {
        Some(&self.rows[self.rows.binary_search_by(|row| row.0.total_cmp(&n)).ok()?].1)
    }

    /// Whether it has a line for each row of `other`.
    fn covers(&self, other: &Self) -> bool {
        self.abscissa == other.abscissa
            && other
                .rows
                .iter()
                .all(|(n, [printed, ..])| self.at(*n).is_some_and(|own| own[0] == *printed))
    }
}

fn is_whole(x: f64) -> bool {
    x < 1e9 && (x - x.round()).abs() <= 1e-9 * x
}

/// Whether mesh sizes read best as `1/64`. Powers of ten do not.
fn are_unit_fractions(values: impl Iterator<Item = f64> + Clone) -> bool {
    values.clone().all(|h| is_whole(h.recip())) && !values.clone().all(|h| is_whole(-h.log10()))
}

/// A count in full, and a mesh size as a fraction or to four digits.
fn abscissa(value: f64, is_fraction: bool) -> String {
    match value {
        _ if is_whole(value) => value.round().to_string(),
        _ if is_fraction => format!("1/{}", value.recip().round()),
        _ => latex::number(&brief(value)),
    }
}

/// Series that share their rows stand side by side. A page may break between two tables.
pub(super) fn tabulars(findings: &Findings) -> String {
    let all: Vec<Cells> =
        findings.case.columns.iter().map(|column| Cells::new(column, findings)).collect();
    let mut groups: Vec<Vec<&Cells>> = Vec::new();
    for cells in all.iter().filter(|cells| !cells.rows.is_empty()) {
        // A whole family starts a table of its own.
        let has_kin = |cells: &Cells| {
            cells.family.is_some() && all.iter().filter(|it| it.family == cells.family).count() > 1
        };
        let goes_with = |other: &&Cells| {
            (other.covers(cells) || cells.covers(other))
                && (other.family == cells.family || !has_kin(other) && !has_kin(cells))
        };
        match groups
            .last_mut()
            .filter(|it| it.len() < SERIES_TO_A_TABLE && it.iter().all(goes_with))
        {
            Some(group) => group.push(cells),
            None => groups.push(vec![cells]),
        }
    }
    groups.iter().map(|group| tabular(group)).collect::<Vec<_>>().join("\\par\\medskip\n")
}

fn tabular(group: &[&Cells]) -> String {
    let each = |part: &dyn Fn(usize, &Cells) -> String| -> String {
        group.iter().enumerate().map(|(index, cells)| part(2 * index + 2, cells)).collect()
    };
    let mut out = format!(
        "\\begin{{tabular}}{{r{}}}\n\\toprule\n{} \\\\\n{}\n{}{} \\\\\n\\midrule\n",
        "lr".repeat(group.len()),
        each(&|_, cells| format!(" & \\multicolumn{{2}}{{c}}{{{}}}", cells.label)),
        each(&|first, _| format!("\\cmidrule(lr){{{first}-{}}}", first + 1)),
        group[0].abscissa,
        each(&|_, cells| format!(" & {} & {}", cells.error, cells.order)),
    );
    let longest = group.iter().max_by_key(|cells| cells.rows.len()).unwrap_or(&group[0]);
    for (n, [printed, ..]) in &longest.rows {
        let cells = each(&|_, cells| {
            cells.at(*n).map_or(" & &".into(), |[_, error, order]| format!(" & {error} & {order}"))
        });
        let _ = writeln!(out, "{printed}{cells} \\\\");
    }
    out + "\\bottomrule\n\\end{tabular}%\n"
}
