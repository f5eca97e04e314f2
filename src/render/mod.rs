//! Figures and the report. The only user of plotters.

mod axis;
mod canvas;
mod figure;
mod file;
mod legend;
mod svg;
mod typeset;

pub(crate) use figure::{Axis, Curve, Figure, Marker, Panel, Style};
pub(crate) use file::{ImageFormat, SaveError, save};
