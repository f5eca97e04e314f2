//! A figure as plain data.
//!
//! In every title and label, `x^2`, `x^(1/2)` and `x^{1/2}` are set as superscripts and `x_{n}` as
//! a subscript.

use super::Style;

/// Panels in a grid, two to a row.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    /// Names the picture for a screen reader; it is not drawn.
    pub(crate) title: String,
    pub(crate) panels: Vec<Panel>,
}

/// One pair of axes, with its legend beneath.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) curves: Vec<Curve>,
}

/// An axis takes its range from the curves.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(crate) label: String,
    /// Whether coordinates are log₁₀ of the quantity, so that ticks read as powers of ten.
    pub(crate) logarithmic: bool,
}

impl Axis {
    pub(crate) fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: false }
    }

    /// An axis whose coordinates are given as log₁₀, since the quantity may be beyond `f64`.
    pub(crate) fn log10(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: true }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// An empty label leaves the curve out of the legend.
    pub(crate) label: String,
    /// In order along the curve. A point that is not finite leaves a gap.
    pub(crate) points: Vec<(f64, f64)>,
    pub(crate) style: Style,
    /// An index into the palette, which repeats. Give a prediction the colour of its data.
    pub(crate) colour: usize,
}
