//! The figure that a case asks for.

use super::Series;
use super::catalogue::Catalogue;
use super::fields::{Checked, Fields};
use super::statement::decay;
use super::style::{COLOURS, STYLES};
use super::yaml::{Node, Place, Yaml};
use crate::figure::{Abscissa, Marker, Style};
use crate::judge::{Law, brief};
use crate::table::Table;

pub(super) const MAX_PANELS: usize = 24;
const MAX_CURVES: usize = 24;
/// The keys of a panel that the figure may set for all.
const SHARED: [&str; 4] = ["x", "at", "x-label", "y-label"];

pub(crate) struct Plot {
    pub(crate) caption: String,
    pub(crate) panels: Vec<PlotPanel>,
}

pub(crate) struct PlotPanel {
    pub(crate) title: String,
    pub(crate) x: Abscissa,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
    pub(crate) traces: Vec<Trace>,
    pub(super) place: Place,
}

/// One curve.
pub(crate) struct Trace {
    /// By index: one series, or a whole family against its parameter.
    pub(crate) series: Vec<usize>,
    pub(crate) label: String,
    pub(crate) style: Style,
    pub(crate) colour: usize,
    pub(crate) guide: Option<Guide>,
}

/// A predicted rate nᵖ exp(−ν g(n)), to be drawn beside a curve.
pub(crate) struct Guide {
    pub(crate) law: Law,
    pub(crate) nu: f64,
    pub(crate) p: f64,
    pub(crate) label: String,
}

impl Guide {
    pub(super) fn new(law: Law, nu: f64, p: f64) -> Self {
        let is_whole =
            |denominator: &f64| (p * denominator - (p * denominator).round()).abs() < 1e-9;
        let power = match (1..=6).map(f64::from).find(is_whole) {
            _ if p == 0.0 => String::new(),
            _ if p == 1.0 => "n ".into(),
            Some(1.0) | None => format!("n^({}) ", brief(p)),
            Some(denominator) => format!("n^({:.0}/{denominator}) ", p * denominator),
        };
        Self { label: power + &decay(&law, &brief(nu)), law, nu, p }
    }

    /// Its label on an axis of h.
    pub(crate) fn label_in_h(&self) -> String {
        match self.law {
            Law::Algebraic => format!("h^({})", brief(self.nu - self.p)),
            _ => format!("{}, n = 1/h", self.label),
        }
    }
}

impl Plot {
    /// The figure that `node` lays out, unless it says `none`.
    pub(super) fn read(node: &Node, catalogue: &Catalogue) -> Checked<Option<Self>> {
        if let Yaml::Text(_) = node.value {
            return node.choice("figure", &[("none", ())]).map(|()| None);
        }
        let fields = node.fields(&[&["caption", "panels"], &SHARED[..]].concat())?;
        let panels = fields.required("panels")?.list()?;
        if let Some(extra) = panels.get(MAX_PANELS) {
            return Err(extra.complaint(format!("more than {MAX_PANELS} panels in one figure")));
        }
        Ok(Some(Self {
            caption: fields.optional("caption", Node::prose)?.unwrap_or_default(),
            panels: panels
                .iter()
                .map(|it| panel(it, &fields, catalogue))
                .collect::<Checked<_>>()?,
        }))
    }

    /// Refuses a panel at an n that one of its series does not have.
    pub(super) fn check(&self, series: &[Series], tables: &[Table]) -> Checked<()> {
        for panel in &self.panels {
            let Abscissa::Parameter { n } = panel.x else { continue };
            let mut shown = panel.traces.iter().flat_map(|trace| &trace.series);
            if let Some(&index) = shown.find(|&&index| tables[index].error_at(n).is_none()) {
                return Err(panel
                    .place
                    .complaint(format!("`{}` has no row n = {n}", series[index].name)));
            }
        }
        Ok(())
    }
}

fn panel(node: &Node, figure: &Fields, catalogue: &Catalogue) -> Checked<PlotPanel> {
    let mut fields = node.fields(&[&["title", "curves"], &SHARED[..]].concat())?;
    fields.inherit(figure.entries.iter().copied().filter(|entry| SHARED.contains(&entry.name)));
    let curve_nodes = fields.required("curves")?.list()?;
    let is_in_h = |curve: &Node| {
        let of = curve.entries().ok()?.into_iter().find(|it| it.name.eq_ignore_ascii_case("of"))?;
        catalogue.series[catalogue.named(of.value).ok()?[0]].is_in_h().then_some(())
    };
    let usual = if curve_nodes.iter().all(|it| is_in_h(it).is_some()) { "h" } else { "sqrt-n" };
    let word = fields.optional("x", Node::text)?.unwrap_or(usual);
    let members = catalogue.series.iter().flat_map(|series| &series.member);
    let x = if fields.get("x").is_some() && members.clone().any(|member| member.parameter == word) {
        Abscissa::Parameter { n: catalogue.plain.number(fields.required("at")?)? }
    } else if word == "h" && fields.get("x").is_none_or(|node| catalogue.plain.law(node).is_err()) {
        Abscissa::MeshSize
    } else if word.eq_ignore_ascii_case("log-n") {
        Abscissa::Growth(Law::Algebraic)
    } else {
        Abscissa::Growth(
            fields.optional("x", |node| catalogue.plain.law(node))?.unwrap_or(Law::SqrtN),
        )
    };
    let (own_label, parameter) = match &x {
        Abscissa::Growth(_) => (x.axis().label, None),
        Abscissa::MeshSize => ("h".into(), None),
        Abscissa::Parameter { .. } => (word.to_owned(), Some(word)),
    };
    let mut traces = Vec::new();
    for curve in curve_nodes {
        traces.extend(curves(curve, traces.len(), parameter, catalogue)?);
        if traces.len() > MAX_CURVES {
            return Err(curve.complaint(format!("more than {MAX_CURVES} curves in one panel")));
        }
    }
    Ok(PlotPanel {
        title: fields.optional("title", Node::prose)?.unwrap_or_default(),
        x_label: fields.optional("x-label", Node::prose)?.unwrap_or(own_label),
        y_label: fields.optional("y-label", Node::prose)?.unwrap_or_else(|| "Error".into()),
        x,
        traces,
        place: fields.get("at").unwrap_or(node).place,
    })
}

/// The curves of one item of a panel that has `before` already and may be against a `parameter`.
fn curves(
    node: &Node,
    before: usize,
    parameter: Option<&str>,
    catalogue: &Catalogue,
) -> Checked<Vec<Trace>> {
    let fields = node.fields(&["of", "label", "style", "colour", "rate"])?;
    let of = fields.required("of")?;
    let group = catalogue.named(of)?;
    let label = fields.optional("label", Node::prose)?;
    let style = fields.optional("style", |node| node.choice("style", &STYLES))?;
    let colour = fields.optional("colour", |node| node.choice("colour", &COLOURS))?;
    let trace = |series, label, place: usize, turn: usize, guide| Trace {
        style: style.unwrap_or(Style::Markers(Marker::nth(place))),
        colour: colour.unwrap_or(turn),
        series,
        label,
        guide,
    };

    if let Some(parameter) = parameter {
        fields.only("a curve against a parameter", &["of", "label", "style", "colour"])?;
        if catalogue.series[group[0]].member.as_ref().is_none_or(|it| it.parameter != parameter) {
            return Err(of.complaint(format!("this series does not vary `{parameter}`")));
        }
        return Ok(vec![trace(group, label.unwrap_or(of.prose()?), before, before, None)]);
    }
    // Lines for a family take the colours of the markers for the family before them.
    let is_overlay = group.len() > 1 && matches!(style, Some(Style::Line | Style::Dashed));
    let first_colour = if is_overlay { before.saturating_sub(group.len()) } else { before };
    let member = |(turn, &index): (usize, &usize)| {
        let (series, setting) = (&catalogue.series[index], catalogue.setting(index));
        let label = match (&label, &series.member) {
            (Some(label), Some(member)) if group.len() > 1 => format!("{label} {}", member.text),
            (Some(label), _) => label.clone(),
            (None, _) => series.name.clone(),
        };
        let guide = fields.optional("rate", |node| {
            let rate = node.fields(&["law", "nu", "p"])?;
            let p = rate.optional("p", |node| setting.number(node))?.unwrap_or(0.0);
            Ok(Guide::new(
                setting.law(rate.required("law")?)?,
                setting.number(rate.required("nu")?)?,
                p,
            ))
        })?;
        Ok(trace(vec![index], label, before + turn, first_colour + turn, guide))
    };
    group.iter().enumerate().map(member).collect()
}
