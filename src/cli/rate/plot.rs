//! The picture of `hermite rate`, on axes that make the fitted law a straight line.

use std::f64::consts::LN_10;

use hermite_judge::{Fit, Law, Row, brief};

use super::finding::{Finding, Found};
use crate::figure::{Abscissa, Axis, Curve, Figure, Marker, Panel, Style};

/// Of a longer table, every k-th row is drawn.
const MAX_MARKERS: usize = 1000;

const CURVE_STEPS: i32 = 100;

pub(super) fn figure(finding: &Finding) -> Figure {
    let rates = finding.chosen();
    let is_judged =
        |view| finding.claim.as_ref().is_some_and(|claim| std::ptr::eq(claim.view, view));
    let rate = rates.beside.as_ref().filter(|it| is_judged(it.view)).unwrap_or(&rates.own);
    let (view, fit) = (rate.view, rate.fit());
    let usual = if finding.is_history { &Law::Geometric } else { &Law::Algebraic };
    let law = fit.map_or(usual, |fit| &fit.law);
    let names = view.names();
    let x = &Abscissa::of(law.clone(), &names);
    let mut axis = x.axis(&names);
    if finding.is_history {
        axis.label = "iteration".into();
    }

    let rows = view.table.rows();
    let range = match &rate.found {
        Ok(Found::Iteration(found)) => Some(found.range),
        _ => fit.map(Fit::range),
    };
    let is_fitted = |row: &&Row| range.is_none_or(|(first, last)| (first..=last).contains(&row.n));
    let (fitted, others): (Vec<&Row>, _) =
        rows.iter().step_by(rows.len().div_ceil(MAX_MARKERS)).partition(is_fitted);
    let markers = |label: &str, rows: Vec<&Row>, marker| Curve {
        label: label.into(),
        points: x.points(rows),
        style: Style::Markers(marker),
        colour: 0,
    };
    let mut curves = vec![
        markers("error", fitted, Marker::Dots),
        markers("not fitted", others, Marker::Circles),
    ];
    curves.retain(|curve| curve.points.iter().any(|point| point.1.is_finite()));

    if let Some(fit) = fit {
        let label = format!("fit: ν = {}", fit.nu);
        curves.push(Curve {
            label,
            points: line(fit, fit.nu.value, x),
            style: Style::Line,
            colour: 1,
        });
        if let Some(nu) = finding.claim.as_ref().map(|claim| claim.nu) {
            let label = format!("claim: ν = {}", brief(nu));
            curves.push(Curve { label, points: line(fit, nu, x), style: Style::Dashed, colour: 2 });
        }
    }
    if let Some(claim) = finding.claim.as_ref().filter(|_| finding.is_history) {
        curves.push(Curve::of_order(claim.nu, &view.table, x, 2));
    }
    let mut title = match &rate.found {
        Ok(Found::Fit(fit)) => format!("{} law", fit.law),
        Ok(Found::Extrapolation(found)) => {
            format!("distance from the limit, order {}", brief(found.order))
        }
        Ok(Found::Iteration(found)) => format!("q-order {}", brief(found.order.value)),
        Err(_) => "no rate".into(),
    };
    if let Some(claim) = &finding.claim {
        title += &format!(": {}", claim.judgement.verdict);
    }
    Figure {
        title: title.clone(),
        panels: vec![Panel { title, x: axis, y: Axis::log10("error"), curves }],
    }
}

/// The fitted curve with the rate `nu`, turned about its first point.
fn line(fit: &Fit, nu: f64, x: &Abscissa) -> Vec<(f64, f64)> {
    let (first, last) = fit.range();
    let turn = |n| (fit.nu.value - nu) * (fit.law.g(n) - fit.law.g(first)) / LN_10;
    (0..=CURVE_STEPS)
        .map(|step| first * (last / first).powf(f64::from(step) / f64::from(CURVE_STEPS)))
        .map(|n| (x.position(n), fit.at(n).log10() + turn(n)))
        .collect()
}
