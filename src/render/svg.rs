//! A figure as SVG, through plotters.

use std::fmt::Write;
use std::io;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::canvas::{self, Anchor, DASHES, Pen, Shape};
use super::layout::Sheet;
use super::page::{FONT_SIZE, UNITS_PER_PIXEL, points};
use super::typeset::{Font, Level, Line, Run, printable};

/// Plotters sets a text in one run. It is given this instead, and the line's runs go in later.
const PLACEHOLDER: &str = "\u{1}";

type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<io::Error>>;

pub(super) fn svg(sheet: &Sheet) -> Drawn<String> {
    let ((width, height), shapes) = (sheet.size, canvas::shapes(sheet));
    let mut drawing = String::new();
    {
        let area = SVGBackend::with_string(&mut drawing, (width as u32, height as u32))
            .into_drawing_area();
        area.fill(&WHITE)?;
        shapes.iter().try_for_each(|shape| draw(&area, shape))?;
        area.present()?;
    }
    let [outer_width, outer_height] = match sheet.width {
        Some(given) => [given.points, points(height)].map(|it| format!("{it:.2}pt")),
        None => [width, height].map(|it| (it / UNITS_PER_PIXEL).to_string()),
    };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" stroke-linejoin=\"round\" \
         font-family=\"DejaVu Sans, Helvetica, Arial, sans-serif\">\n<title>{}</title>\n",
        escape(sheet.title),
    );
    let body = drawing.split_once('\n').map_or("", |(_opening_tag, body)| body);
    let body = body.replace(" opacity=\"1\"", "").replace(" font-family=\"sans-serif\"", "");
    let mut lines = shapes.iter().filter_map(|shape| match shape {
        Shape::Text(line, ..) => Some(markup(line)),
        _ => None,
    });
    for piece in body.split(&format!("\n{PLACEHOLDER}\n")) {
        svg.push_str(piece);
        svg.extend(lines.next());
    }
    assert!(lines.next().is_none(), "plotters has changed how it writes a text");
    Ok(svg)
}

fn draw(area: &DrawingArea<SVGBackend, Shift>, shape: &Shape) -> Drawn {
    let stroke = |&Pen { colour: [r, g, b], width }: &Pen| RGBColor(r, g, b).stroke_width(width);
    match shape {
        Shape::Path(path, pen) => area.draw(&PathElement::new(path.clone(), stroke(pen))),
        Shape::Dashes(path, pen) => {
            area.draw(&DashedPathElement::new(path.clone(), DASHES.0, DASHES.1, stroke(pen)))
        }
        Shape::Ring { centre, radius, pen } => {
            area.draw(&Circle::new(*centre, *radius, stroke(pen)))
        }
        &Shape::Disc { centre, radius, colour: [r, g, b] } => {
            area.draw(&Circle::new(centre, radius, RGBColor(r, g, b).filled()))
        }
        Shape::Text(_, at, anchor) => {
            let (side, turn) = match anchor {
                Anchor::Left => (HPos::Left, FontTransform::None),
                Anchor::Centre => (HPos::Center, FontTransform::None),
                Anchor::Right => (HPos::Right, FontTransform::None),
                Anchor::Upwards => (HPos::Center, FontTransform::Rotate270),
            };
            // Plotters divides the size by 1.24.
            let font = ("sans-serif", 1.24 * f64::from(FONT_SIZE)).into_font().transform(turn);
            area.draw_text(
                PLACEHOLDER,
                &TextStyle::from(font).pos(Pos::new(side, VPos::Center)),
                *at,
            )
        }
    }
}

/// The content of a `text` element. It moves by `dy`, since not every viewer knows `baseline-shift`.
fn markup(line: &Line) -> String {
    let mut markup = String::new();
    let mut previous = Level::BASE;
    for Run { level, font, text, .. } in line.runs() {
        let mut attributes = String::new();
        if level != previous {
            let _ =
                write!(attributes, r#" dy="{:.3}em""#, (level.drop - previous.drop) / level.size);
        }
        if level != Level::BASE {
            let _ = write!(attributes, r#" font-size="{:.0}%""#, 100.0 * level.size);
        }
        if font == Font::Italic {
            attributes.push_str(r#" font-style="oblique""#);
        }
        if attributes.is_empty() {
            markup.push_str(&escape(&text));
        } else {
            let _ = write!(markup, "<tspan{attributes}>{}</tspan>", escape(&text));
        }
        previous = level;
    }
    markup
}

/// Text that XML reads as text.
fn escape(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use roxmltree::{Document, Node};

    use super::*;
    use crate::render::layout::is_finite;
    use crate::render::{Axis, Curve, Figure, Marker, Panel, Style, axis::Coordinates};

    fn figure(label: &str, points: &[Coordinates]) -> Figure {
        let curve = |style| Curve { label: label.into(), points: points.into(), style, colour: 0 };
        let curves = [Style::Markers(Marker::Dots), Style::Line, Style::Dashed].map(curve).into();
        let panel =
            Panel { title: label.into(), x: Axis::linear("n"), y: Axis::log10("E"), curves };
        Figure { title: label.into(), panels: vec![panel] }
    }

    #[test]
    fn a_superscript_rises_and_the_baseline_returns() {
        assert_eq!(
            markup(&Line::new("10^(-16) m")),
            r#"10<tspan dy="-0.560em" font-size="75%">−16</tspan><tspan dy="0.420em"> m</tspan>"#
        );
    }

    #[test]
    fn text_stays_text() {
        let label = "</text><script>&\0";
        let drawing = svg(&Sheet::new(&figure(label, &[(1.0, 0.0), (2.0, -400.0)]), None)).unwrap();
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
            let figure = figure("", points);
            let sheet = Sheet::new(&figure, None);
            let (drawing, frame) = (svg(&sheet).unwrap(), sheet.panels[0].frame);
            let document = Document::parse(&drawing).unwrap();
            let inside = |node: &Node| {
                let at = |name| node.attribute(name).and_then(|text| text.parse::<i32>().ok());
                at("cx").zip(at("cy")).is_some_and(|(x, y)| {
                    (frame.left..frame.right).contains(&x) && (frame.top..frame.bottom).contains(&y)
                })
            };
            let finite = points.iter().filter(is_finite).count();
            assert_eq!(document.descendants().filter(inside).count(), finite, "{points:?}");
        }
    }
}
