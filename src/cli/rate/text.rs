//! The result of `hermite rate` in words.

use hermite_judge::{Fit, Iteration, brief};

use super::finding::{Finding, Found, Rate};
use super::remarks::{remarks, row};
use super::rows;
use crate::judgement::words;
use crate::reader::{Reading, View};

/// The rows with their orders, the other series of the file, and then the rate and the verdict.
pub(super) fn page(finding: &Finding) -> String {
    let lines: Vec<String> =
        lines(finding).iter().map(|(key, value)| format!("{key:9}{value}")).collect();
    let summary = (finding.all.len() > 1).then(|| rows::summary(finding));
    let parts =
        [rows::table(finding.chosen())].into_iter().chain(summary).chain([lines.join("\n")]);
    parts.collect::<Vec<_>>().join("\n\n")
}

/// What stands under the table, each line with its key.
pub(super) fn lines(finding: &Finding) -> Vec<(&'static str, String)> {
    let rates = finding.chosen();
    let Reading { rows, skipped, .. } = finding.reading;
    let mut read = format!("{}, {} rows", finding.reading.columns(), rows.numbers.len());
    if finding.reading.has_several_blocks() {
        read += &format!(" of table {}, on {rows}", rates.series.block);
    } else if !skipped.is_empty() {
        read += &format!(" on {rows}");
    }
    let mut lines = vec![("read", read)];
    lines.extend(skipped.iter().map(|(places, cause)| ("skipped", format!("{places} ({cause})"))));
    lines.extend(rate(&rates.own));
    lines.extend(rates.beside.iter().filter_map(beside));
    lines.extend(remarks(finding).into_iter().map(|remark| ("note", remark)));
    if let Some(judgement) = finding.claim.as_ref().map(|claim| &claim.judgement) {
        lines.push(("claim", judgement.predicted_text()));
        lines.push(("verdict", format!("{} ({})", judgement.verdict, judgement.reason)));
    }
    lines
}

fn rate(rate: &Rate) -> Vec<(&'static str, String)> {
    match &rate.found {
        Ok(Found::Fit(fit)) => vec![
            ("law", format!("{}: error ≈ {}", fit.law, curve(fit, rate.view))),
            (if fit.power().is_some() { "ν" } else { "order" }, fit.nu.to_string()),
            ("fitted", fitted_rows(fit.range(), rate.view)),
        ],
        Ok(Found::Extrapolation(found)) => {
            let gci = |gci: f64| format!("{}% of the finest result", brief(100.0 * gci));
            vec![
                ("order", brief(found.order)),
                ("limit", words::six_digits(found.limit)),
                ("GCI", found.gci.map_or("none, as the finest result is 0".into(), gci)),
            ]
        }
        Ok(Found::Iteration(Iteration { order, factor, range, .. })) => {
            let law = match factor {
                Some(factor) => format!("{} E(k)", brief(factor.value)),
                None => format!("C E(k)^{}", brief(order.value)),
            };
            let mut lines =
                vec![("law", format!("q-order: E(k+1) ≈ {law}")), ("order", order.to_string())];
            lines.extend(factor.map(|factor| ("factor", factor.to_string())));
            lines.push(("fitted", fitted_rows(*range, rate.view)));
            lines
        }
        Err(cause) => vec![("no rate", cause.to_string())],
    }
}

/// The order against h beside a count, or against the count beside h.
fn beside(rate: &Rate) -> Option<(&'static str, String)> {
    let order = match rate.found.as_ref().ok()? {
        Found::Fit(fit) if fit.power().is_none() => fit.nu.to_string(),
        Found::Fit(_) | Found::Iteration(_) => return None,
        Found::Extrapolation(found) => brief(found.order),
    };
    let key = if rate.view.scale.is_in_h() { "in h" } else { "in n" };
    Some((key, format!("order {order}, against {}", rate.view.abscissa())))
}

/// The fitted curve as a formula.
fn curve(fit: &Fit, view: &View) -> String {
    let by_h = view.scale.is_in_h();
    let factor = words::logarithm(fit.log_power, if by_h { "|log h|" } else { "(log n)" });
    match fit.power() {
        None if by_h => format!("K h^{}{factor}", brief(fit.nu.value)),
        None => format!("K n^{}{factor}", brief(-fit.nu.value)),
        Some(p) => {
            let p = (100.0 * p).round() / 100.0;
            let n = if by_h { ", with n = 1/h" } else { "" };
            let power = if p == 0.0 { String::new() } else { format!(" n^{p}") };
            format!("K{power}{factor} exp({} {}){n}", brief(-fit.nu.value), fit.law.growth())
        }
    }
}

fn fitted_rows((first, last): (f64, f64), view: &View) -> String {
    let rows = view.table.rows();
    let used = rows.iter().filter(|row| (first..=last).contains(&row.n) && !row.error.is_zero());
    let (first, last) = (row(view, first), brief(view.printed_at(last)));
    format!("{first} to {last}, {} of {} rows", used.count(), rows.len())
}
