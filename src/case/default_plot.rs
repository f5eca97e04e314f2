//! The figure of a case that does not lay one out: what its claims are about.

use super::plot::MAX_PANELS;
use super::statement::Statement;
use super::{Claim, Guide, Plot, PlotPanel, Series, Trace};
use crate::figure::{Abscissa, Marker, Style};
use crate::judge::Law;

const CURVES_TO_A_PANEL: usize = 4;

/// A series, the law to draw it against, and the rate that is claimed for it.
struct Exhibit {
    index: usize,
    law: Law,
    guide: Option<Guide>,
}

/// Each series whose decay is claimed, against its law and beside its predicted rate.
pub(super) fn of(series: &[Series], claims: &[Claim]) -> Option<Plot> {
    let mut panels: Vec<PlotPanel> = Vec::new();
    let mut caption = String::new();
    for Exhibit { index, law, guide } in exhibits(series, claims) {
        let x = match law {
            Law::Algebraic if series[index].has_order_in_h(guide.as_ref().map(|it| it.nu)) => {
                Abscissa::MeshSize
            }
            _ => Abscissa::Growth(law),
        };
        let x_label = x.axis().label;
        let has_room =
            |it: &PlotPanel| it.x_label == x_label && it.traces.len() < CURVES_TO_A_PANEL;
        let at = panels.iter().position(has_room).unwrap_or(panels.len());
        if at == panels.len() {
            panels.push(PlotPanel {
                title: String::new(),
                x,
                x_label,
                y_label: "Error".into(),
                traces: Vec::new(),
                place: series[index].place,
            });
        }
        if guide.is_some() {
            caption = "The dashed lines are the claimed rates.".into();
        }
        let colour = panels[at].traces.len();
        let (label, style) = (series[index].name.clone(), Style::Markers(Marker::nth(colour)));
        panels[at].traces.push(Trace { series: vec![index], label, style, colour, guide });
    }
    panels.truncate(MAX_PANELS);
    (!panels.is_empty()).then_some(Plot { caption, panels })
}

fn exhibits(all: &[Series], claims: &[Claim]) -> Vec<Exhibit> {
    let mut exhibits: Vec<Exhibit> = Vec::new();
    for claim in claims {
        let rate = match claim.statement {
            Statement::Rate { nu, .. } => Some((nu, 0.0)),
            Statement::Power { nu, p, .. } => Some((nu, p)),
            Statement::Value { .. } | Statement::Limit { .. } | Statement::AtMost { .. } => {
                continue;
            }
            _ => None,
        };
        let series = claim.statement.subjects();
        // A comparison has no law, so it takes that of a series that is shown already.
        let known = exhibits.iter().find(|it| series.contains(&it.index)).map(|it| &it.law);
        let usual = if all[series[0]].is_in_h() { Law::Algebraic } else { Law::SqrtN };
        let law = claim.law().or(known).cloned().unwrap_or(usual);
        for index in series {
            let guide = rate.map(|(nu, p)| Guide::new(law.clone(), nu, p));
            match exhibits.iter_mut().find(|it| it.index == index) {
                Some(shown) => shown.guide = shown.guide.take().or(guide),
                None => exhibits.push(Exhibit { index, law: law.clone(), guide }),
            }
        }
    }
    exhibits
}
