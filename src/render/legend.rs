//! The legend of a panel. It stands beneath the axes, where it can cover no data.

use super::canvas::{Anchor, Canvas, Drawn, Pixel, text_width};
use super::{Curve, Style};

const ROW_HEIGHT: i32 = 195;
const SAMPLE_WIDTH: i32 = 300;
const SAMPLE_GAP: i32 = 60;
const COLUMN_GAP: i32 = 200;

pub(super) struct Legend<'a> {
    rows: Vec<Vec<&'a Curve>>,
    /// The width of each column's labels.
    columns: Vec<i32>,
}

impl<'a> Legend<'a> {
    /// Lays the labelled curves out in a given width. A prediction stands beside its data if there
    /// is room; without predictions, there are as many columns as fit.
    pub(super) fn new(curves: &'a [Curve], width: i32) -> Self {
        let entries: Vec<&Curve> = curves.iter().filter(|curve| !curve.label.is_empty()).collect();
        let predicts = |data: &&Curve, next: &&Curve| {
            data.style != Style::Dashed && next.style == Style::Dashed && data.colour == next.colour
        };
        let layouts: Vec<Self> = if entries.iter().any(|curve| curve.style == Style::Dashed) {
            vec![Self::of_rows(entries.chunk_by(predicts))]
        } else {
            (2..=4).rev().map(|columns| Self::of_rows(entries.chunks(columns))).collect()
        };
        layouts.into_iter().find(|layout| layout.width() <= width).unwrap_or_else(|| {
            let mut list = Self::of_rows(entries.chunks(1));
            list.columns[0] = list.columns[0].min(width - SAMPLE_WIDTH - SAMPLE_GAP);
            list
        })
    }

    fn of_rows<'r>(rows: impl Iterator<Item = &'r [&'a Curve]>) -> Self
    where
        'a: 'r,
    {
        let rows: Vec<Vec<&Curve>> = rows.map(<[_]>::to_vec).collect();
        let widest = |column: usize| {
            rows.iter().filter_map(|row| Some(text_width(&row.get(column)?.label))).max()
        };
        Self { columns: (0..).map_while(widest).collect(), rows }
    }

    pub(super) fn width(&self) -> i32 {
        let padded = self.columns.iter().map(|text| SAMPLE_WIDTH + SAMPLE_GAP + text + COLUMN_GAP);
        padded.sum::<i32>() - COLUMN_GAP
    }

    pub(super) fn height(&self) -> i32 {
        ROW_HEIGHT * self.rows.len() as i32
    }

    pub(super) fn draw(&self, canvas: &Canvas, (left, top): Pixel) -> Drawn {
        for (row, index) in self.rows.iter().zip(0..) {
            let (mut x, y) = (left, top + ROW_HEIGHT * index + ROW_HEIGHT / 2);
            for (curve, &room) in row.iter().zip(&self.columns) {
                let sample: &[Pixel] = match curve.style {
                    Style::Markers(_) => &[(x + SAMPLE_WIDTH / 2, y)],
                    Style::Line | Style::Dashed => &[(x, y), (x + SAMPLE_WIDTH, y)],
                };
                canvas.curve(sample, curve.style, curve.colour)?;
                x += SAMPLE_WIDTH + SAMPLE_GAP;
                canvas.text(&curve.label, (x, y), Anchor::Left, room)?;
                x += room + COLUMN_GAP;
            }
        }
        Ok(())
    }
}
