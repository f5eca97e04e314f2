//! Figures and the report. The only user of plotters.

mod account;
mod axis;
mod canvas;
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

use crate::figure::{Axis, Curve, Figure, Marker, Panel, Style};
pub(crate) use file::{ImageFormat, SaveError, save};
pub(crate) use gallery::Gallery;
