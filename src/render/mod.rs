//! Figures, the report and LaTeX. The only user of plotters.
//!
//! `layout` places a figure's panels on a page. `pgf` hands that to pgfplots, and `canvas` turns it
//! into the strokes and glyphs that `svg`, `pdf` and `png` draw.

mod account;
mod axis;
mod canvas;
mod cells;
mod export;
mod file;
mod gallery;
mod layout;
mod legend;
mod markdown;
mod output;
mod page;
mod pdf;
mod pgf;
mod plot;
mod png;
mod report;
pub(crate) mod review;
mod seal;
pub(crate) mod summary;
mod svg;
mod tabular;
mod typeset;
mod unsealed;

use crate::figure::{Axis, Curve, Figure, Marker, Panel, Style};
pub(crate) use export::{export, exported_paths};
pub(crate) use file::{ImageFormat, SaveError, inline_svg, plot_file};
pub(crate) use gallery::Gallery;
pub(crate) use output::{Output, Replace};
pub(crate) use page::{LineWidth, Print, Width};
