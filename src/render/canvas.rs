//! Strokes, markers and text on a plotters drawing area.

use std::cell::RefCell;
use std::io;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::typeset::{Label, escape};
use super::{Marker, Style};

/// Plotters rounds coordinates to integers, so we draw in tenths of a pixel.
const UNITS_PER_PIXEL: i32 = 10;
pub(super) const FONT_SIZE: i32 = 125;
/// Plotters sets a text in one run. It is given this instead, and the label's runs go in later.
const PLACEHOLDER: &str = "\u{1}";

/// Colours of Okabe and Ito, which the colour-blind can tell apart, without their two palest.
const PALETTE: [RGBColor; 6] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x00, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
];

pub(super) type Pixel = (i32, i32);
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<io::Error>>;

/// Where a text stands against its position.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upwards,
}

pub(super) struct Canvas<'a> {
    pub(super) area: DrawingArea<SVGBackend<'a>, Shift>,
    labels: RefCell<Vec<Label>>,
}

/// An SVG document with what `draw` puts on a white page.
pub(super) fn document(
    title: &str,
    (width, height): (i32, i32),
    draw: impl FnOnce(&Canvas) -> Drawn,
) -> Drawn<String> {
    let mut drawing = String::new();
    let labels = {
        let backend = SVGBackend::with_string(&mut drawing, (width as u32, height as u32));
        let canvas = Canvas { area: backend.into_drawing_area(), labels: RefCell::default() };
        canvas.area.fill(&WHITE)?;
        draw(&canvas)?;
        canvas.area.present()?;
        canvas.labels.take()
    };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" stroke-linejoin=\"round\" \
         font-family=\"DejaVu Sans, Helvetica, Arial, sans-serif\">\n<title>{}</title>\n",
        width / UNITS_PER_PIXEL,
        height / UNITS_PER_PIXEL,
        escape(title),
    );
    let body = drawing.split_once('\n').map_or("", |(_opening_tag, body)| body);
    let body = body.replace(" opacity=\"1\"", "").replace(" font-family=\"sans-serif\"", "");
    let pieces: Vec<&str> = body.split(&format!("\n{PLACEHOLDER}\n")).collect();
    assert_eq!(pieces.len(), labels.len() + 1, "plotters has changed how it writes a text");
    let mut labels = labels.iter().map(Label::markup);
    for piece in pieces {
        svg.push_str(piece);
        svg.extend(labels.next());
    }
    Ok(svg)
}

impl Canvas<'_> {
    /// Sets a label no wider than `room`: smaller if need be, and then cut short.
    pub(super) fn text(&self, text: &str, at: Pixel, anchor: Anchor, room: i32) -> Drawn {
        let mut label = Label::new(text);
        let full = f64::from(FONT_SIZE);
        let size = (f64::from(room) / label.width()).clamp(0.7 * full, full).floor();
        label.elide(f64::from(room) / size);
        self.labels.borrow_mut().push(label);

        let (side, turn) = match anchor {
            Anchor::Left => (HPos::Left, FontTransform::None),
            Anchor::Centre => (HPos::Center, FontTransform::None),
            Anchor::Right => (HPos::Right, FontTransform::None),
            Anchor::Upwards => (HPos::Center, FontTransform::Rotate270),
        };
        // Plotters divides the size by 1.24.
        let font = ("sans-serif", 1.24 * size).into_font().transform(turn);
        self.area.draw_text(
            PLACEHOLDER,
            &TextStyle::from(font).pos(Pos::new(side, VPos::Center)),
            at,
        )
    }

    pub(super) fn stroke(&self, path: impl Into<Vec<Pixel>>, style: ShapeStyle) -> Drawn {
        self.area.draw(&PathElement::new(path, style))
    }

    /// Draws a piece of a curve: a marker at each position, or a line through them.
    pub(super) fn curve(&self, path: &[Pixel], style: Style, colour: usize) -> Drawn {
        let colour = PALETTE[colour % PALETTE.len()];
        match style {
            Style::Markers(marker) => path.iter().try_for_each(|&at| self.mark(marker, at, colour)),
            Style::Line => self.stroke(path, colour.stroke_width(13)),
            Style::Dashed => {
                let dashes = DashedPathElement::new(path.to_vec(), 70, 45, colour.stroke_width(11));
                self.area.draw(&dashes)
            }
        }
    }

    fn mark(&self, marker: Marker, (x, y): Pixel, colour: RGBColor) -> Drawn {
        let pen = colour.stroke_width(11);
        let outline: &[Pixel] = match marker {
            Marker::Dots => return self.area.draw(&Circle::new((x, y), 26, colour.filled())),
            Marker::Circles => return self.area.draw(&Circle::new((x, y), 33, pen)),
            Marker::Boxes => &[(0, 29), (29, 29), (29, -29), (-29, -29), (-29, 29), (0, 29)],
            Marker::Triangles => &[(0, 24), (37, 24), (0, -40), (-37, 24), (0, 24)],
            Marker::Diamonds => &[(18, 21), (36, 0), (0, -42), (-36, 0), (0, 42), (18, 21)],
            Marker::Crosses => &[(-30, -30), (30, 30), (0, 0), (-30, 30), (30, -30)],
            Marker::Pluses => &[(-38, 0), (38, 0), (0, 0), (0, -38), (0, 38)],
        };
        self.stroke(outline.iter().map(|(dx, dy)| (x + dx, y + dy)).collect::<Vec<_>>(), pen)
    }
}

/// The width of a text at full size.
pub(super) fn text_width(text: &str) -> i32 {
    (Label::new(text).width() * f64::from(FONT_SIZE)).ceil() as i32
}
