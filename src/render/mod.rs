//! Figures and the report. The only user of plotters.

mod axis;
mod canvas;
mod figure;
mod file;
mod gallery;
mod legend;
mod markdown;
mod plot;
mod report;
pub(crate) mod review;
pub(crate) mod summary;
mod svg;
mod typeset;

pub(crate) use crate::case::{Marker, Style};
pub(crate) use figure::{Axis, Curve, Figure, Panel};
pub(crate) use file::{ImageFormat, SaveError, save};
pub(crate) use gallery::Gallery;
