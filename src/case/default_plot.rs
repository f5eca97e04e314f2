//! The figure of a case that does not lay one out: what its claims are about.

use hermite_judge::Law;

use super::plot::MAX_PANELS;
use super::statement::Statement;
use super::style::COLOURS;
use super::{Claim, Guide, Ordinate, Plot, PlotPanel, Series, Trace, default_panels};
use crate::figure::Abscissa;

const RATES: &str = "The dashed lines are the claimed rates.";

const CURVES_TO_A_PANEL: usize = 4;

/// A family stays in one panel while it has a colour for each member.
const FAMILY_TO_A_PANEL: usize = COLOURS.len();

/// A series, and the law and the rate that are claimed for it.
pub(super) struct Exhibit {
    pub(super) index: usize,
    pub(super) claimed: Option<Law>,
    pub(super) guide: Option<Guide>,
}

/// Each series whose decay is claimed, against its law and beside its predicted rate.
pub(super) fn of(series: &[Series], claims: &[Claim]) -> Option<Plot> {
    let mut panels: Vec<PlotPanel> = Vec::new();
    let (others, mut captions) = default_panels::of(series, claims);
    for Exhibit { index, claimed, guide } in exhibits(claims) {
        let mut traces = others.iter().flat_map(|panel| &panel.traces);
        if claimed.is_none()
            && traces.any(|it| it.series[0] == index && matches!(it.ordinate, Ordinate::History(_)))
        {
            continue;
        }
        let usual = if series[index].is_in_h() { Law::Algebraic } else { Law::SqrtN };
        let x = match claimed.unwrap_or(usual) {
            Law::Algebraic if series[index].has_order_in_h(guide.as_ref().map(|it| it.nu)) => {
                Abscissa::MeshSize
            }
            law => Abscissa::Growth(law),
        };
        let x_label = x.axis().label;
        let is_kin = |trace: &Trace| series[trace.series[0]].family() == series[index].family();
        let has_room = |it: &PlotPanel| {
            let room =
                if it.traces.iter().all(is_kin) { FAMILY_TO_A_PANEL } else { CURVES_TO_A_PANEL };
            it.x_label == x_label && it.traces.len() < room
        };
        let at = panels.iter().position(has_room).unwrap_or(panels.len());
        if at == panels.len() {
            panels.push(PlotPanel::empty(x, x_label, "Error", series[index].place));
        }
        if guide.is_some() && !captions.contains(&RATES) {
            captions.insert(0, RATES);
        }
        panels[at].add(index, series[index].name.clone(), guide, Ordinate::Error);
    }
    panels.extend(others);
    panels.truncate(MAX_PANELS);
    (!panels.is_empty()).then(|| Plot { caption: captions.join(" "), panels })
}

pub(super) fn exhibits(claims: &[Claim]) -> Vec<Exhibit> {
    let mut exhibits: Vec<Exhibit> = Vec::new();
    for claim in claims {
        let rate = match claim.statement {
            // A guide has no logarithm, and would not run beside the rows.
            Statement::Rate { ref bound, .. } => {
                (bound.log_power == 0.0).then_some((bound.nu, 0.0))
            }
            Statement::Power { nu, p, .. } => Some((nu, p)),
            Statement::Value { .. }
            | Statement::Limit { .. }
            | Statement::AtMost { .. }
            | Statement::Uniform { .. }
            | Statement::QOrder { .. }
            | Statement::Cheaper { .. } => {
                continue;
            }
            _ => None,
        };
        let series = claim.statement.subjects();
        // A comparison has no law, so it takes that of a series that is shown already.
        let known = exhibits.iter().find(|it| series.contains(&it.index));
        let law = claim.law().or(known.and_then(|it| it.claimed.as_ref())).cloned();
        for index in series {
            let guide = rate.zip(law.clone()).map(|((nu, p), law)| Guide::new(law, nu, p));
            match exhibits.iter_mut().find(|it| it.index == index) {
                Some(shown) => {
                    shown.claimed = shown.claimed.take().or(law.clone());
                    shown.guide = shown.guide.take().or(guide);
                }
                None => exhibits.push(Exhibit { index, claimed: law.clone(), guide }),
            }
        }
    }
    exhibits
}
