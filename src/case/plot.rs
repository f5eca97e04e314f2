//! The figure that a case asks for.

use hermite_judge::{Law, Table, brief};

use super::Series;
use super::fields::Checked;
use super::statement::decay;
use super::yaml::Place;
use crate::figure::{Abscissa, Limits, Marker, Style};

pub(super) const MAX_PANELS: usize = 24;
pub(super) const MAX_CURVES: usize = 24;

pub(crate) struct Plot {
    pub(crate) caption: String,
    pub(crate) panels: Vec<PlotPanel>,
}

pub(crate) struct PlotPanel {
    pub(crate) title: String,
    pub(crate) x: Abscissa,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
    pub(crate) x_limits: Limits,
    pub(crate) y_limits: Limits,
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
    pub(crate) ordinate: Ordinate,
}

/// What a curve shows of its series.
#[derive(Clone, Copy)]
pub(crate) enum Ordinate {
    Error,
    /// The errors, joined from the largest down, as a work-precision diagram has them.
    Joined,
    /// The errors over those of the series at this index.
    Over(usize),
    /// The errors of an iteration, beside what this order makes of each step.
    History(f64),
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
        let label = match law {
            _ if nu == 0.0 && p == 0.0 => "a constant".into(),
            _ if nu == 0.0 => power.trim_end().into(),
            _ => power + &decay(&law, &brief(nu)),
        };
        Self { label, law, nu, p }
    }

    /// Its label on an axis of h.
    pub(crate) fn label_in_h(&self) -> String {
        match self.law {
            Law::Algebraic if self.nu - self.p == 1.0 => "h".into(),
            Law::Algebraic => format!("h^({})", brief(self.nu - self.p)),
            _ => format!("{}, n = 1/h", self.label),
        }
    }
}

impl PlotPanel {
    pub(super) fn empty(x: Abscissa, x_label: String, y_label: &str, place: Place) -> Self {
        let (x_limits, y_limits) = (Limits::default(), Limits::default());
        let (title, y_label, traces) = (String::new(), y_label.into(), Vec::new());
        Self { title, x, x_label, y_label, x_limits, y_limits, traces, place }
    }

    /// Adds a series in the next colour and with the next marker.
    pub(super) fn add(
        &mut self,
        index: usize,
        label: String,
        guide: Option<Guide>,
        ordinate: Ordinate,
    ) {
        let colour = self.traces.len();
        let style = Style::Markers(Marker::nth(colour));
        self.traces.push(Trace { series: vec![index], label, style, colour, guide, ordinate });
    }
}

impl Plot {
    /// Refuses a panel at an n that one of its series does not have.
    pub(super) fn check(&self, series: &[Series], tables: &[Table]) -> Checked<()> {
        for panel in &self.panels {
            let Abscissa::Parameter { n } = panel.x else { continue };
            let mut shown = panel.traces.iter().flat_map(|trace| &trace.series);
            if let Some(&index) = shown.find(|&&index| tables[index].error_at(n).is_none()) {
                return Err(panel
                    .place
                    .error(format!("`{}` has no row n = {n}", series[index].name)));
            }
        }
        Ok(())
    }
}
