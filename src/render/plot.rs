//! The figure of a case, from its tables.

use std::f64::consts::LN_10;

use super::{Axis, Curve, Figure, Panel, Style};
use crate::case::{Abscissa, Findings, Guide, Plot, PlotPanel, Trace, error_at};
use crate::judge::Law;
use crate::table::Table;

/// How far a dashed rate floats above its data, as a share of the panel's height.
const LIFT: f64 = 0.025;

pub(super) fn figure(plot: &Plot, findings: &Findings) -> Figure {
    let panels = plot.panels.iter().map(|it| panel(it, findings)).collect();
    Figure { title: findings.case.heading(), panels }
}

fn panel(plan: &PlotPanel, findings: &Findings) -> Panel {
    let data: Vec<_> = plan.traces.iter().map(|trace| points(trace, &plan.x, findings)).collect();
    let heights = data.iter().flatten().map(|&(_, y)| y).filter(|y| y.is_finite());
    let span = heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min);

    let mut curves = Vec::new();
    for (trace, points) in plan.traces.iter().zip(data) {
        let (style, colour) = (trace.style, trace.colour);
        curves.push(Curve { label: trace.label.clone(), points, style, colour });
        if let (Some(guide), Abscissa::Growth(axis)) = (&trace.guide, &plan.x) {
            let points = beside(guide, &findings.tables[trace.series[0]], axis, LIFT * span);
            curves.push(Curve { label: guide.label.clone(), points, style: Style::Dashed, colour });
        }
    }
    let logarithmic = matches!(plan.x, Abscissa::Growth(Law::Algebraic));
    let x = Axis { label: plan.x_label.clone(), logarithmic };
    Panel { title: plan.title.clone(), x, y: Axis::log10(&plan.y_label), curves }
}

fn points(trace: &Trace, x: &Abscissa, findings: &Findings) -> Vec<(f64, f64)> {
    match x {
        Abscissa::Growth(axis) => {
            let rows = findings.tables[trace.series[0]].rows();
            rows.iter().map(|row| (abscissa(axis, row.n), row.error.log10())).collect()
        }
        Abscissa::Parameter { n } => {
            let point = |&index: &usize| {
                let member = findings.case.series[index].member.as_ref()?;
                Some((member.value, error_at(&findings.tables[index], *n)?.log10()))
            };
            let mut points: Vec<_> = trace.series.iter().filter_map(point).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        }
    }
}

fn abscissa(axis: &Law, n: f64) -> f64 {
    if matches!(axis, Law::Algebraic) { n.log10() } else { axis.g(n) }
}

/// A rate with the constant that puts it `lift` above the table. Only its shape is a prediction.
fn beside(guide: &Guide, table: &Table, axis: &Law, lift: f64) -> Vec<(f64, f64)> {
    let height = |n: f64| (guide.p * n.ln() - guide.nu * guide.law.g(n)) / LN_10;
    // It is tied to early rows, so that a table that falls too slowly is seen to rise above it;
    // but not to the very first, which are not yet asymptotic.
    let rows = table.rows();
    let early = &rows[rows.len() / 8..=rows.len() / 3];
    let gaps = early.iter().map(|row| row.error.log10() - height(row.n));
    let constant = gaps.fold(f64::NEG_INFINITY, f64::max) + lift;
    rows.iter().map(|row| (abscissa(axis, row.n), constant + height(row.n))).collect()
}
