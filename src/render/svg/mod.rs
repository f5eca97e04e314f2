//! A figure as SVG. Plotters draws each shape, and cuts the dashes.

mod backend;

use std::{fmt, iter};

use plotters::coord::Shift;
use plotters::element::{DashedPathElement, Drawable, PointCollection};
use plotters::prelude::*;

use super::canvas::{self, Anchor, DASHES, Pen, Shape};
use super::layout::Sheet;
use super::page::Pixel;
use super::typeset::Line;
use backend::{Svg, Written};

type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<fmt::Error>>;

pub(super) fn svg(sheet: &Sheet) -> Drawn<String> {
    let mut drawing = String::new();
    let area = Svg::open(&mut drawing, sheet).into_drawing_area();
    area.fill(&WHITE)?;
    canvas::shapes(sheet).iter().try_for_each(|shape| draw(&area, shape))?;
    area.present()?;
    drop(area);
    Ok(drawing)
}

fn draw(area: &DrawingArea<Svg, Shift>, shape: &Shape) -> Drawn {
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
        Shape::Text(line, at, anchor) => area.draw(&TextElement(line, *at, *anchor)),
    }
}

/// Plotters' own text is one run in one style.
struct TextElement<'a>(&'a Line, Pixel, Anchor);

impl<'a> PointCollection<'a, Pixel> for &'a TextElement<'_> {
    type Point = Pixel;
    type IntoIter = iter::Once<Pixel>;

    fn point_iter(self) -> Self::IntoIter {
        iter::once(self.1)
    }
}

impl Drawable<Svg<'_>> for TextElement<'_> {
    fn draw<I: Iterator<Item = Pixel>>(&self, mut at: I, svg: &mut Svg, _: (u32, u32)) -> Written {
        at.try_for_each(|at| svg.draw_label(self.0, at, self.2))
    }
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
