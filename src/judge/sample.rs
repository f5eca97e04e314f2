//! The rows of a table as the model sees them: logarithms, each with its uncertainty.

use crate::floor::{Floor, within_reach_from};
use crate::{Law, Magnitude, Row, Table};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub(crate) n: f64,
    pub(crate) ln_n: f64,
    /// That of the law, and ln n until one is chosen.
    pub(crate) g: f64,
    /// ln E.
    pub(crate) y: f64,
    /// The standard deviation of y: a quarter of the width of its interval.
    pub(crate) sigma: f64,
    pub(crate) is_sampled: bool,
}

impl Point {
    /// `None` if n is 0 or the interval reaches zero, since neither has a logarithm.
    pub(crate) fn of(row: &Row) -> Option<Self> {
        let (ln_n, y) = (row.n.ln(), row.error.ln());
        let relative = (row.radius.ln() - y).exp();
        let (sigma, is_sampled) = (relative.atanh() / 2.0, row.is_sampled);
        let point = Self { n: row.n, ln_n, g: ln_n, y, sigma, is_sampled };
        (ln_n.is_finite() && relative < 1.0).then_some(point)
    }

    /// The same y at another n, which may be beyond the range of `f64`.
    pub(crate) fn moved_to(&self, ln_n: f64) -> Self {
        Self { n: ln_n.exp(), ln_n, g: ln_n, ..*self }
    }

    /// The algebraic order at which the error falls from here to `next`.
    pub(crate) fn order_to(&self, next: &Self) -> f64 {
        (self.y - next.y) / (next.ln_n - self.ln_n)
    }
}

impl From<Point> for Row {
    fn from(point: Point) -> Self {
        (point.n, Magnitude::from_ln(point.y)).into()
    }
}

/// The rows that say something about the rate.
#[derive(Clone)]
pub(crate) struct Sample {
    pub(crate) points: Vec<Point>,
    pub(crate) floor: Option<Floor>,
    /// The rows from this n on may hold rounding errors.
    pub(crate) rounding_from: f64,
    /// The Q of a factor (log n)^Q that has been divided out.
    pub(crate) log_power: f64,
}

impl Sample {
    pub(crate) fn of(table: &Table) -> Self {
        let floor = Floor::of(table);
        let rounding_from = within_reach_from(table);
        // A floor that has not shown may still be a good part of the last row.
        let last = table.rows().iter().rfind(|row| !row.error.is_zero() && row.n >= rounding_from);
        let unseen = last.map_or(Magnitude::ZERO, |row| row.error.times(1.0 / 3.0));
        let noise = |row: &Row| floor.map_or(unseen, |floor| floor.noise_at(row.n));
        let widened = |row: &Row| row.within(row.radius.plus(noise(row)));
        let points = table.rows().iter().filter_map(|row| Point::of(&widened(row))).collect();
        Self { points, floor, rounding_from, log_power: 0.0 }
    }

    /// Points that owe nothing to rounding.
    pub(crate) fn of_points(points: Vec<Point>) -> Self {
        Self { points, floor: None, rounding_from: f64::INFINITY, log_power: 0.0 }
    }

    /// The same rows with another y, where that is finite.
    pub(crate) fn with(mut self, y: impl Fn(&Point) -> f64) -> Self {
        self.points.iter_mut().for_each(|point| point.y = y(point));
        self.points.retain(|point| point.y.is_finite());
        self
    }

    /// The errors over (log n)^Q.
    pub(crate) fn over_logarithm(self, log_power: f64) -> Self {
        if log_power == 0.0 {
            return self;
        }
        Self { log_power, ..self.with(|it| it.y - log_power * it.ln_n.ln()) }
    }
}

/// The longest tail along which g is finite and increases: n / log n does not, below n = e.
pub(crate) fn under(law: &Law, points: &[Point]) -> Vec<Point> {
    let mut tail: Vec<Point> = Vec::new();
    let g = |it: &Point| if matches!(law, Law::Algebraic) { it.ln_n } else { law.g(it.n) };
    for point in points.iter().rev().map(|point| Point { g: g(point), ..*point }) {
        let rises =
            |next: &Point| next.g - point.g > 1e-12 * point.g.abs() && next.ln_n > point.ln_n;
        if !(point.g.is_finite() && tail.last().is_none_or(rises)) {
            break;
        }
        tail.push(point);
    }
    tail.reverse();
    tail
}

/// The first and the last of some points.
pub(crate) fn ends(points: &[Point]) -> (Point, Point) {
    (points[0], points[points.len() - 1])
}
