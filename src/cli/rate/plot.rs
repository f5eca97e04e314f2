//! The picture of `hermite rate`, on axes that make the fitted law a straight line.

use std::f64::consts::LN_10;

use super::{Finding, report};
use crate::judge::{Fit, Law, short};
use crate::render::{Axis, Curve, Figure, Marker, Panel, Style};
use crate::table::Row;

/// Of a longer table, every k-th row is drawn.
const MAX_MARKERS: usize = 1000;

const CURVE_STEPS: i32 = 100;

pub(super) fn figure(finding: &Finding) -> Figure {
    let (reading, fit) = (&finding.reading, finding.fit.as_ref().ok());
    let law = fit.map_or(&Law::Algebraic, |fit| &fit.law);
    let (axis, x): (Axis, &dyn Fn(f64) -> f64) = match (law, reading.is_by_mesh_size) {
        (Law::Algebraic, true) => (Axis::log10("h"), &|n| -n.log10()),
        (Law::Algebraic, false) => (Axis::log10("n"), &f64::log10),
        (_, true) => (Axis::linear(format!("{}, with n = 1/h", report::g(law))), &|n| law.g(n)),
        (_, false) => (Axis::linear(report::g(law)), &|n| law.g(n)),
    };

    let rows = reading.table.rows();
    let is_fitted =
        |row: &&Row| fit.is_none_or(|fit| (fit.range().0..=fit.range().1).contains(&row.n));
    let (fitted, others): (Vec<&Row>, _) =
        rows.iter().step_by(rows.len().div_ceil(MAX_MARKERS)).partition(is_fitted);
    let markers = |label: &str, rows: Vec<&Row>, marker| Curve {
        label: label.into(),
        points: rows.iter().map(|row| (x(row.n), row.error.log10())).collect(),
        style: Style::Markers(marker),
        colour: 0,
    };
    let mut curves = vec![
        markers("error", fitted, Marker::Dots),
        markers("not fitted", others, Marker::Circles),
    ];
    curves.retain(|curve| !curve.points.is_empty());

    if let Some(fit) = fit {
        let label = format!("fit: ν = {}", fit.nu);
        curves.push(Curve {
            label,
            points: line(fit, fit.nu.value, x),
            style: Style::Line,
            colour: 1,
        });
        if let Some((nu, _)) = finding.claim {
            let label = format!("claim: ν = {}", short(nu));
            curves.push(Curve { label, points: line(fit, nu, x), style: Style::Dashed, colour: 2 });
        }
    }
    let mut title = fit.map_or("no rate".into(), |fit| format!("{} law", fit.law));
    if let Some((_, judgement)) = &finding.claim {
        title += &format!(": {}", judgement.verdict);
    }
    Figure {
        title: title.clone(),
        panels: vec![Panel { title, x: axis, y: Axis::log10("error"), curves }],
    }
}

/// The fitted curve with the rate `nu`, turned about its first point.
fn line(fit: &Fit, nu: f64, x: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let (first, last) = fit.range();
    let turn = |n| (fit.nu.value - nu) * (fit.law.g(n) - fit.law.g(first)) / LN_10;
    (0..=CURVE_STEPS)
        .map(|step| first * (last / first).powf(f64::from(step) / f64::from(CURVE_STEPS)))
        .map(|n| (x(n), fit.at(n).log10() + turn(n)))
        .collect()
}
