//! The layout of a figure: frames, ticks, curves and legends. Lengths are in the canvas's units.

use std::ops::Range;

use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::axis::{self, Coordinates, Tick};
use super::canvas::{Anchor, Canvas, Drawn, FONT_SIZE, Pixel, document, text_width};
use super::legend::Legend;
use super::{Curve, Figure, Panel, Style};

const COLUMNS: usize = 2;
const PANEL_WIDTH: i32 = 4600;
/// The width of a panel that has the figure to itself.
const LONE_WIDTH: i32 = 5600;
const FRAME_HEIGHT: i32 = 3100;
const TITLE_HEIGHT: i32 = 380;
/// Room under the frame for the ticks' labels and the axis's.
const X_AXIS_HEIGHT: i32 = 520;
/// Room left of the ticks' labels for the axis's.
const Y_LABEL_WIDTH: i32 = 330;
const PADDING: i32 = 180;
const TICK_LENGTH: i32 = 50;
/// More markers than this would run together, so a longer curve is a line with some of them.
const MOST_MARKERS: usize = 90;
/// The frame makes room for a prediction that stays within this share of its height outside it.
const GUIDE_REACH: f64 = 0.2;
const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

/// The figure as an SVG document.
pub(super) fn svg(figure: &Figure) -> Drawn<String> {
    let lone = figure.panels.len() <= 1;
    let width = if lone { LONE_WIDTH } else { PANEL_WIDTH };
    let layouts: Vec<Layout> =
        figure.panels.iter().map(|panel| Layout::new(panel, width)).collect();
    let row_height = |row: &[Layout]| row.iter().map(Layout::height).max().unwrap_or(0);
    let height = layouts.chunks(COLUMNS).map(row_height).sum::<i32>().max(PADDING);
    // One indent for all, so that the frames line up.
    let indent = layouts.iter().map(Layout::indent).max().unwrap_or(0);

    document(&figure.title, (if lone { width } else { width * COLUMNS as i32 }, height), |canvas| {
        let mut letters = ('a'..='z').filter(|_| !lone);
        let mut top = 0;
        for row in layouts.chunks(COLUMNS) {
            let mut left = (COLUMNS - row.len()) as i32 * if lone { 0 } else { width / 2 };
            for layout in row {
                layout.draw(canvas, (left, top), indent, letters.next())?;
                left += width;
            }
            top += row_height(row);
        }
        Ok(())
    })
}

/// A panel with its ranges, ticks and legend worked out.
struct Layout<'a> {
    panel: &'a Panel,
    width: i32,
    x: Range<f64>,
    y: Range<f64>,
    x_ticks: Vec<Tick>,
    y_ticks: Vec<Tick>,
    legend: Legend<'a>,
}

/// The rectangle inside the axes, and the map from coordinates to positions in it.
struct Frame {
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
    map: Cartesian2d<RangedCoordf64, RangedCoordf64>,
}

impl Frame {
    fn position(&self, point: Coordinates) -> Pixel {
        self.map.translate(&point)
    }
}

fn is_finite(point: &&Coordinates) -> bool {
    // The bound keeps every difference of coordinates finite too.
    point.0.abs() < 1e300 && point.1.abs() < 1e300
}

impl<'a> Layout<'a> {
    fn new(panel: &'a Panel, width: i32) -> Self {
        let has_data = panel.curves.iter().any(|curve| curve.style != Style::Dashed);
        let data = panel.curves.iter().filter(|curve| curve.style != Style::Dashed || !has_data);
        let points = data.flat_map(|curve| &curve.points).filter(is_finite);
        let x = axis::range(points.clone().map(|point| point.0));
        let y = axis::range(points.clone().map(|point| point.1));
        let reach = (y.end - y.start) * GUIDE_REACH;
        let is_near = |at: &Coordinates| (y.start - reach..y.end + reach).contains(&at.1);
        let near = panel.curves.iter().filter(|curve| curve.points.iter().all(is_near));
        let y = axis::range(points.chain(near.flat_map(|curve| &curve.points)).map(|at| at.1));
        Self {
            x_ticks: axis::ticks(&x, panel.x.logarithmic),
            y_ticks: axis::ticks(&y, panel.y.logarithmic),
            legend: Legend::new(&panel.curves, width - 2 * PADDING),
            panel,
            width,
            x,
            y,
        }
    }

    fn height(&self) -> i32 {
        TITLE_HEIGHT + FRAME_HEIGHT + X_AXIS_HEIGHT + self.legend.height() + PADDING / 2
    }

    /// The room that the y axis needs left of the frame.
    fn indent(&self) -> i32 {
        let widest = self.y_ticks.iter().map(|tick| text_width(&tick.label)).max().unwrap_or(0);
        Y_LABEL_WIDTH + widest.min(self.width / 3) + TICK_LENGTH
    }

    fn draw(&self, canvas: &Canvas, corner: Pixel, indent: i32, letter: Option<char>) -> Drawn {
        let (left, right) = (corner.0 + indent, corner.0 + self.width - PADDING);
        let (top, bottom) = (corner.1 + TITLE_HEIGHT, corner.1 + TITLE_HEIGHT + FRAME_HEIGHT);
        let map = Cartesian2d::new(self.x.clone(), self.y.clone(), (left..right, bottom..top));
        let frame = Frame { left, right, top, bottom, map };
        let centre = (left + right) / 2;

        let title = match letter {
            Some(letter) => format!("({letter}) {}", self.panel.title),
            None => self.panel.title.clone(),
        };
        canvas.text(&title, (centre, top - FONT_SIZE - 20), Anchor::Centre, right - left)?;
        let beneath = (centre, bottom + X_AXIS_HEIGHT - FONT_SIZE - 40);
        canvas.text(&self.panel.x.label, beneath, Anchor::Centre, right - left)?;
        let beside = (corner.0 + Y_LABEL_WIDTH / 2, (top + bottom) / 2);
        canvas.text(&self.panel.y.label, beside, Anchor::Upwards, FRAME_HEIGHT)?;

        self.draw_axes(canvas, &frame)?;
        for curve in &self.panel.curves {
            self.draw_curve(canvas, &frame, curve)?;
        }
        let legend_left = (centre - self.legend.width() / 2).min(right - self.legend.width());
        self.legend.draw(canvas, (legend_left, bottom + X_AXIS_HEIGHT))
    }

    fn draw_axes(&self, canvas: &Canvas, frame: &Frame) -> Drawn {
        let &Frame { left, right, top, bottom, .. } = frame;
        let (pen, faint) = (BLACK.stroke_width(8), GRID.stroke_width(6));
        let labelled = self.x_ticks.iter().filter(|tick| !tick.label.is_empty()).count();
        let room = (right - left) / labelled.max(1) as i32;
        for Tick { at, label } in &self.x_ticks {
            let (x, _) = frame.position((*at, self.y.start));
            let length = if label.is_empty() { TICK_LENGTH / 2 } else { TICK_LENGTH };
            if !label.is_empty() {
                canvas.stroke([(x, top), (x, bottom)], faint)?;
                canvas.text(label, (x, bottom + FONT_SIZE + 20), Anchor::Centre, room)?;
            }
            canvas.stroke([(x, bottom), (x, bottom - length)], pen)?;
        }
        for Tick { at, label } in &self.y_ticks {
            let (_, y) = frame.position((self.x.start, *at));
            let length = if label.is_empty() { TICK_LENGTH / 2 } else { TICK_LENGTH };
            if !label.is_empty() {
                canvas.stroke([(left, y), (right, y)], faint)?;
                canvas.text(label, (left - TICK_LENGTH, y + 10), Anchor::Right, self.width / 3)?;
            }
            canvas.stroke([(left, y), (left + length, y)], pen)?;
        }
        canvas
            .stroke([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen)
    }

    fn draw_curve(&self, canvas: &Canvas, frame: &Frame, curve: &Curve) -> Drawn {
        let line = |style: Style| {
            axis::clip(&curve.points, &self.x, &self.y).into_iter().try_for_each(|piece| {
                let mut path: Vec<_> = piece.into_iter().map(|at| frame.position(at)).collect();
                path.dedup();
                canvas.curve(&path, style, curve.colour)
            })
        };
        let Style::Markers(_) = curve.style else { return line(curve.style) };
        let mut stride = 1;
        if curve.points.len() > MOST_MARKERS {
            line(Style::Line)?;
            stride = curve.points.len() / (MOST_MARKERS / 3);
        }
        let marked = curve.points.iter().filter(is_finite).step_by(stride);
        let positions: Vec<_> = marked.map(|&at| frame.position(at)).collect();
        canvas.curve(&positions, curve.style, curve.colour)
    }
}

#[cfg(test)]
mod tests {
    use resvg::usvg::roxmltree::{Document, Node};

    use super::*;
    use crate::render::{Axis, Marker};

    fn figure(label: &str, points: &[Coordinates]) -> Figure {
        let curve = |style| Curve { label: label.into(), points: points.into(), style, colour: 0 };
        let curves = [Style::Markers(Marker::Dots), Style::Line, Style::Dashed].map(curve).into();
        let panel =
            Panel { title: label.into(), x: Axis::linear("n"), y: Axis::log10("E"), curves };
        Figure { title: label.into(), panels: vec![panel] }
    }

    #[test]
    fn text_stays_text() {
        let label = "</text><script>&\0";
        let drawing = svg(&figure(label, &[(1.0, 0.0), (2.0, -400.0)])).unwrap();
        let document = Document::parse(&drawing).unwrap();
        assert!(!document.descendants().any(|node| node.has_tag_name("script")));
        let shown = |node: &_| Some("</text><script>& ") == Node::text(node);
        assert_eq!(document.descendants().filter(|n| n.is_element() && shown(n)).count(), 5);
    }

    #[test]
    fn every_finite_point_is_marked_inside_the_page() {
        let tables: [&[Coordinates]; 5] = [
            &[],
            &[(0.0, 0.0)],
            &[(1.0, -1e9), (2.0, f64::NEG_INFINITY), (3.0, f64::NAN), (4.0, 1e9)],
            &[(1e-320, 5.0), (2e-320, 5.0)],
            &[(1.0, -3.0), (1.0 + 1e-11, -3.0 + 1e-11)],
        ];
        for points in tables {
            let drawing = svg(&figure("", points)).unwrap();
            let document = Document::parse(&drawing).unwrap();
            let inside = |node: &Node| {
                let at = |name| node.attribute(name).and_then(|text| text.parse::<i32>().ok());
                at("cx").zip(at("cy")).is_some_and(|(x, y)| {
                    (0..LONE_WIDTH).contains(&x) && (0..TITLE_HEIGHT + FRAME_HEIGHT).contains(&y)
                })
            };
            let finite = points.iter().filter(is_finite).count();
            assert_eq!(document.descendants().filter(inside).count(), finite, "{points:?}");
        }
    }
}
