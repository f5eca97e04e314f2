//! A part of the interval that is treated as an interval of its own.

use super::Error;
use super::cell::resolving;
use crate::function::{Constant, End, Interval, Point};
use crate::method::de;
use crate::real::{Kernel, Number, Precision, Real, Wide};

/// What an end of a piece is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Edge {
    /// An end of the whole interval.
    Outer,
    /// A cut. If it was made for a singularity, that lies within `blur` of it.
    Cut { blur: Wide },
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub interval: Interval,
    pub edges: [Edge; 2],
    pub width: Wide,
    ends: [Real; 2],
    coarse: Precision,
}

impl Piece {
    pub fn whole(interval: &Interval, kernel: Kernel) -> Self {
        Self::new(interval.clone(), [Edge::Outer; 2], Precision::new(0, kernel))
    }

    fn new(interval: Interval, edges: [Edge; 2], coarse: Precision) -> Self {
        let ends = End::BOTH.map(|end| interval.end_value(end, coarse));
        Self { width: interval.width(coarse).size(), interval, edges, ends, coarse }
    }

    /// The pieces on each side of x, which lies inside.
    pub fn cut(&self, x: Real, blur: Wide) -> Result<[Self; 2], Error> {
        let place = x.brief();
        let x = Constant::new(move |precision| Number::exact(x.clone()).working_at(precision));
        let [a, b] = End::BOTH.map(|end| self.interval.end(end).clone());
        let piece = |a, b, edges| match Interval::new(a, b) {
            Ok(interval) => Ok(Self::new(interval, edges, self.coarse)),
            Err(_) => Err(Error::unresolved(format!("f is rough at every scale near x = {place}"))),
        };
        let ([left, right], cut) = (self.edges, Edge::Cut { blur });
        Ok([piece(a, x.clone(), [left, cut])?, piece(x, b, [cut, right])?])
    }

    /// Cuts to isolate a difficulty that was seen at s under the DE transform.
    ///
    /// One that is close to an end is far from the other end on a logarithmic scale, so there the
    /// cut goes at the geometric mean.
    pub fn cut_for(&self, s: f64) -> Result<[Self; 2], Error> {
        let sigma = de::rough_sigma(s);
        let fraction = if sigma.exponent() < -8 { sigma.sqrt() } else { sigma };
        self.cut(self.abscissa(side(s), self.width * fraction), Wide::ZERO)
    }

    /// `end`, to a few dozen digits.
    pub fn end_value(&self, end: End) -> &Real {
        &self.ends[end as usize]
    }

    /// An exact number that is very nearly `distance` inside `end`.
    pub fn abscissa(&self, end: End, distance: Wide) -> Real {
        let precision = resolving(self.end_value(end), distance);
        self.interval.end_value(end, precision) - Real::from_wide(distance * end.sign(), precision)
    }

    pub fn point(&self, end: End, distance: Wide) -> Point {
        Point { end, distance: Real::from_wide(distance, self.coarse) }
    }

    pub fn blur(&self, end: End) -> Wide {
        match self.edges[end as usize] {
            Edge::Outer => Wide::ZERO,
            Edge::Cut { blur } => blur,
        }
    }

    /// How often the width may be halved on the way to `end`.
    pub fn deepest(&self, end: End) -> i64 {
        self.interval.deepest(end).min(self.width.exponent() - self.blur(end).exponent() - 24)
    }

    /// Whether `end` is zero, beside which a point needs no extra bits.
    pub fn ends_at_zero(&self, end: End) -> bool {
        self.end_value(end).is_zero()
    }

    /// `end`, for a message.
    pub fn place(&self, end: End) -> String {
        self.interval.describe(&self.point(end, Wide::ZERO))
    }

    /// φ(s) under the DE transform, for a message.
    pub fn place_of(&self, s: f64) -> String {
        self.interval.describe(&self.point(side(s), self.width * de::rough_sigma(s)))
    }
}

pub(super) fn side(s: f64) -> End {
    if s < 0.0 { End::Left } else { End::Right }
}
