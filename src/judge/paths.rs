//! The paths through a grid of ratios R = E/B, of members by n, along which R might grow.
//!
//! If R grows along any direction, then the highest R of each member grows across the members, or
//! the highest at each n grows with n. So two paths stand for all the diagonals.
//!
//! A line of the grid may rise on its way to a level that earlier lines have reached, as
//! εn / (1 + εn) does for each ε. Its top is then only a lower bound. But if it rises together with
//! the line before it, the family has a limit that grows, however far below the others that is.

use crate::approach::Approach;
use crate::sample::{Point, Sample};
use crate::{Cell, Magnitude, Remedy};

/// A line that ends in a rise of this order has not reached its top. A logarithm rises more slowly.
pub(crate) const STEEP: f64 = 0.25;

/// One cell of the grid, as a row of some path. The n of its point is the place on that path.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) cell: Cell,
    pub(crate) point: Point,
    /// If it is the top of a line that ends there: the order at which that was still rising.
    pub(crate) rise: f64,
    /// Whether it is the top of a line that starts there, in a steep fall.
    pub(crate) is_coarse: bool,
}

/// One member, or one n across the members.
struct Line {
    /// Its ln n, or what plays that part for a member.
    place: f64,
    /// Those of its cells that lead to the limit.
    steps: Vec<Step>,
    /// The highest of all its cells.
    top: Step,
}

pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
    /// Whether it must be seen to be bounded. Any path may refute the claim.
    pub(crate) must_pass: bool,
    /// What would make it longer.
    pub(crate) remedy: Remedy,
}

impl Step {
    /// The cells of one member, if it has any.
    pub(crate) fn line(ratios: &Sample, parameter: f64) -> Option<Vec<Self>> {
        let cell = |it: &Point| Cell { parameter, n: it.n, ratio: Magnitude::from_ln(it.y) };
        let step =
            |point: &Point| Self { cell: cell(point), point: *point, rise: 0.0, is_coarse: false };
        (!ratios.points.is_empty()).then(|| ratios.points.iter().map(step).collect())
    }

    /// The lower end of the interval of ln R.
    pub(crate) fn least(&self) -> f64 {
        self.point.y - 2.0 * self.point.sigma
    }

    fn moved_to(&self, ln_n: f64) -> Self {
        Self { point: self.point.moved_to(ln_n), ..*self }
    }
}

impl Line {
    fn new(place: f64, cells: &[Step], steps: Vec<Step>) -> Self {
        let top = cells.iter().fold(cells[0], |a, b| if b.least() > a.least() { *b } else { a });
        let ends_at_top = steps.last().is_some_and(|it| it.point.y == top.point.y);
        let rise = if ends_at_top { last_growth(&steps) } else { 0.0 };
        let is_coarse = steps
            .first_chunk::<2>()
            .is_some_and(|first| first[0].point.y == top.point.y && last_growth(first) < -STEEP);
        Self { place, top: Step { rise, is_coarse, ..top }, steps }
    }

    /// Whether both end in a rise, beside which the distance between them is small.
    fn rises_with(&self, before: &Self) -> bool {
        let (Some(own), Some(other)) = (self.steps.last(), before.steps.last()) else {
            return false;
        };
        let across = (own.point.y - other.point.y) / (self.place - before.place);
        let along = last_growth(&self.steps).min(last_growth(&before.steps));
        own.point.n == other.point.n && across.abs() < STEEP * along
    }
}

/// The order at which R grows over the last step.
pub(crate) fn last_growth(steps: &[Step]) -> f64 {
    steps.last_chunk().map_or(0.0, |[a, b]| -a.point.order_to(&b.point))
}

impl Path {
    /// The path of the tops along n, that of the tops across the members, and then single lines.
    pub(crate) fn all(
        grid: &[Vec<Step>],
        approach: Approach,
        last_n: f64,
        tolerance: f64,
    ) -> Vec<Self> {
        let across = |step: &Step| Some(step.moved_to(approach.depth(step.cell.parameter)?));
        let place = |line: &[Step]| approach.nearness(line[0].cell.parameter).max(0.0).ln();
        let member = |line: &Vec<Step>| Line::new(place(line), line, line.clone());
        let mut members: Vec<Line> = grid.iter().map(member).collect();
        members.sort_by(|a, b| a.place.total_cmp(&b.place));

        let mut cells: Vec<Step> = members.iter().flat_map(|line| line.steps.clone()).collect();
        cells.sort_by(|a, b| a.cell.n.total_cmp(&b.cell.n));
        let row = |row: &[Step]| {
            Line::new(row[0].point.ln_n, row, row.iter().filter_map(across).collect())
        };
        let rows: Vec<Line> = cells.chunk_by(|a, b| a.cell.n == b.cell.n).map(row).collect();

        let larger_n = Remedy::LargerN(last_n);
        let more_members = Remedy::MoreMembers(members[members.len() - 1].top.cell.parameter);
        let mut paths = vec![
            Self::of_tops(rows.iter().map(|it| it.top), larger_n, more_members),
            Self::of_tops(members.iter().filter_map(|it| across(&it.top)), more_members, larger_n),
        ];
        // Of the rows, which may be thousands, the last is the one that speaks of the limit.
        for (lines, first, remedy) in
            [(&members, 0, larger_n), (&rows, rows.len() - 1, more_members)]
        {
            for (index, line) in lines.iter().enumerate().skip(first) {
                let earlier = &lines[..index];
                let leads = earlier.iter().all(|it| it.top.point.y + tolerance < line.top.point.y);
                let is_limit = earlier.last().is_some_and(|before| line.rises_with(before));
                if line.steps.len() > 2 && (leads || is_limit) {
                    paths.push(Self::line(
                        &line.steps,
                        is_limit && index + 1 == lines.len(),
                        remedy,
                    ));
                }
            }
        }
        paths
    }

    pub(crate) fn line(steps: &[Step], must_pass: bool, remedy: Remedy) -> Self {
        Self { steps: steps.to_vec(), must_pass, remedy }
    }

    /// A lower bound that is below an earlier top says nothing, and is left out. It takes `longer`
    /// lines to learn more of it, and otherwise `more` of them. If it is still rising steeply, a
    /// ridge has left the table there, so the lower tops beyond it say nothing either.
    fn of_tops(tops: impl Iterator<Item = Step>, more: Remedy, longer: Remedy) -> Self {
        let (mut steps, mut record, mut remedy) = (Vec::new(), f64::NEG_INFINITY, more);
        let mut has_left = false;
        for top in tops {
            let says_nothing = (has_left || top.rise > STEEP / 4.0) && top.point.y <= record;
            has_left |= top.rise > STEEP && steps.len() > 1;
            remedy = if says_nothing || top.rise > STEEP { longer } else { more };
            if !says_nothing {
                record = record.max(top.point.y);
                steps.push(top);
            }
        }
        Self { steps, must_pass: true, remedy }
    }

    /// The last cell, and the one from which R has risen to it.
    pub(crate) fn last_rise(&self) -> [Cell; 2] {
        let rising = self.steps.array_windows().rev().take_while(|[a, b]| a.point.y < b.point.y);
        let last = self.steps.len() - 1;
        [last.saturating_sub(rising.count().max(1)), last].map(|at| self.steps[at].cell)
    }
}
