//! A part of the interval that is treated as an interval of its own.

use super::Error;
use super::cell::{Cell, resolving};
use super::error::Cause;
use crate::function::{Constant, End, Interval, IntervalError, Known, Point};
use crate::method::{Transform, de};
use crate::real::{Kernel, Number, Precision, Real, Wide};

/// What an end of a subinterval is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Edge {
    /// A finite end of the whole interval.
    Outer,
    Infinite,
    /// A cut. If it was made for a singularity, that lies within `blur` of it.
    Cut {
        blur: Wide,
    },
}

/// Where a subinterval should be cut.
pub(super) struct Breakpoint {
    pub x: Real,
    pub blur: Wide,
}

impl Breakpoint {
    pub fn exactly(x: Real) -> Self {
        Self { x, blur: Wide::ZERO }
    }

    pub fn within(cell: &Cell) -> Self {
        Self { x: cell.at(0.5), blur: cell.width() }
    }
}

/// An interval or a half-line.
///
/// A half-line from a has (a, a + L) as its `interval`, and the fraction t of that stands for
/// x = a + Lt/(1 − t). Widths and distances from an end are those in the interval.
#[derive(Clone, Debug)]
pub(super) struct Subinterval {
    pub interval: Interval,
    pub edges: [Edge; 2],
    pub width: Wide,
    ends: [Real; 2],
    coarse: Precision,
}

impl Subinterval {
    pub fn whole(interval: &Interval, kernel: Kernel) -> Self {
        Self::new(interval.clone(), [Edge::Outer; 2], Precision::new(0, kernel))
    }

    /// The half-line from `start`, of which the other of the `edges` is infinite.
    pub fn half_line(
        start: &Constant,
        edges: [Edge; 2],
        kernel: Kernel,
    ) -> Result<Self, IntervalError> {
        let length = Known::new(start.clone())?.rough.exponent().max(0);
        let sign = if edges[0] == Edge::Infinite { -1 } else { 1 };
        let (a, start) = (start.clone(), start.clone());
        let b = Constant::new(move |precision| {
            start.at(precision) + Number::exact(Real::integer(sign, precision).scaled(length))
        });
        let interval = if sign < 0 { Interval::new(b, a) } else { Interval::new(a, b) }?;
        Ok(Self::new(interval, edges, Precision::new(0, kernel)))
    }

    fn new(interval: Interval, edges: [Edge; 2], coarse: Precision) -> Self {
        let ends = End::BOTH.map(|end| interval.end_value(end, coarse));
        Self { width: interval.width(coarse).size(), interval, edges, ends, coarse }
    }

    pub fn is_infinite(&self, end: End) -> bool {
        self.edges[end as usize] == Edge::Infinite
    }

    /// The finite end of a half-line.
    fn start(&self) -> Option<End> {
        End::BOTH.into_iter().find(|&end| self.is_infinite(end.other()))
    }

    /// The subintervals on each side of a breakpoint inside.
    pub fn cut(&self, Breakpoint { x, blur }: Breakpoint) -> Result<[Self; 2], Error> {
        let (place, x) = (x.brief(), Constant::exact(x));
        let side = |end: End| {
            let (mut edges, mut ends) = ([Edge::Cut { blur }; 2], [x.clone(), x.clone()]);
            edges[end as usize] = self.edges[end as usize];
            if self.is_infinite(end) {
                return Self::half_line(&x, edges, self.coarse.kernel());
            }
            ends[end as usize] = self.interval.end(end).clone();
            let [a, b] = ends;
            Ok(Self::new(Interval::new(a, b)?, edges, self.coarse))
        };
        match End::BOTH.map(side) {
            [Ok(left), Ok(right)] => Ok([left, right]),
            _ => Err(Cause::RoughAtEveryScale.at(place)),
        }
    }

    /// Those on each side of this share of the width.
    pub fn cut_at(&self, share: f64) -> Result<[Self; 2], Error> {
        self.cut(Breakpoint::exactly(self.abscissa(End::Left, self.width * share)))
    }

    /// The subintervals between ascending breakpoints, from left to right.
    pub fn cut_all(self, breakpoints: Vec<Breakpoint>) -> Result<Vec<Self>, Error> {
        let mut subintervals = vec![self];
        for breakpoint in breakpoints {
            let rest = subintervals.pop().expect("the piece right of all cuts");
            subintervals.extend(rest.cut(breakpoint)?);
        }
        Ok(subintervals)
    }

    /// Cuts until `find` sees no breakpoint in any subinterval.
    pub fn cut_while(
        all: &mut Vec<Self>,
        find: impl Fn(&Self) -> Result<Vec<Breakpoint>, Error>,
    ) -> Result<(), Error> {
        let mut waiting: Vec<Self> = all.drain(..).rev().collect();
        while let Some(next) = waiting.pop() {
            match find(&next).and_then(|breakpoints| next.clone().cut_all(breakpoints)) {
                Ok(parts) if parts.len() > 1 => waiting.extend(parts.into_iter().rev()),
                Ok(_) => all.push(next),
                Err(error) => {
                    all.extend(waiting.into_iter().chain([next]).rev());
                    return Err(error);
                }
            }
        }
        Ok(())
    }

    /// The subinterval, cut at zero if it reaches further than `least` on both sides of that.
    pub fn cut_at_zero(self, least: Wide) -> Result<Vec<Self>, Error> {
        let reaches =
            |end| self.is_infinite(end) || self.end_value(end).to_wide() * end.sign() > least;
        let zero = End::BOTH.into_iter().all(reaches).then(|| Real::zero(self.coarse));
        self.cut_all(zero.map(Breakpoint::exactly).into_iter().collect())
    }

    /// Cuts to isolate a difficulty that was seen at s under the DE transform.
    ///
    /// One that is close to an end is far from the other end on a logarithmic scale, so there the
    /// cut goes at the geometric mean.
    pub fn cut_for(&self, s: f64) -> Result<[Self; 2], Error> {
        let sigma = de::rough_sigma(s);
        let fraction = if sigma.exponent() < -8 { sigma.sqrt() } else { sigma };
        self.cut(Breakpoint::exactly(self.abscissa(side(s), self.width * fraction)))
    }

    /// `end`, to a few dozen digits.
    pub fn end_value(&self, end: End) -> &Real {
        &self.ends[end as usize]
    }

    /// The finite end from which the point `distance` inside `end` is measured, and how far x is from it.
    pub fn offset(&self, end: End, distance: Wide) -> (End, Wide) {
        match self.start() {
            None => (end, distance),
            Some(start) if start == end => (start, self.width * distance / (self.width - distance)),
            Some(start) => (start, self.width * (self.width - distance) / distance),
        }
    }

    /// An exact number that is very nearly `distance` inside `end`.
    pub fn abscissa(&self, end: End, distance: Wide) -> Real {
        let (end, offset) = self.offset(end, distance);
        self.beside(end, offset)
    }

    fn beside(&self, end: End, offset: Wide) -> Real {
        let precision = resolving(self.end_value(end), offset);
        self.interval.end_value(end, precision) - Real::from_wide(offset * end.sign(), precision)
    }

    /// The s of x under the DE transform, if x lies inside or on the right end.
    pub fn s_of(&self, x: &Real) -> Option<Real> {
        let [a, b] = End::BOTH.map(|end| self.interval.end_value(end, x.precision()));
        let (left, right, width) = (x - &a, &b - x, &b - &a);
        let (end, distance) = if left < right { (End::Left, left) } else { (End::Right, right) };
        let distance = distance.max(width.scaled(-self.deepest(end)));
        (a < *x && *x <= b).then(|| Transform::De.inverse(&Point { end, distance }, &width))
    }

    pub fn point(&self, end: End, distance: Wide) -> Point {
        let (end, offset) = self.offset(end, distance);
        Point { end, distance: Real::from_wide(offset, self.coarse) }
    }

    /// The point `sigma` of the `width` inside `end`, and |dx/dσ| there.
    pub fn node(&self, end: End, sigma: &Real, width: &Real) -> (Point, Real) {
        let Some(start) = self.start() else {
            return (Point { end, distance: width * sigma }, width.clone());
        };
        let (t, rest) =
            if start == end { (sigma.clone(), 1 - sigma) } else { (1 - sigma, sigma.clone()) };
        let scale = width / &rest;
        (Point { end: start, distance: &scale * t }, scale / rest)
    }

    /// The middle of a cell on the logarithmic scale of an end, if it is long on that scale.
    pub fn geometric_middle(&self, cell: &Cell) -> Option<Real> {
        End::BOTH.into_iter().filter(|&end| !self.is_infinite(end)).find_map(|end| {
            let nearer = if end == End::Left { &cell.low } else { &cell.high };
            let near = (nearer - self.interval.end_value(end, nearer.precision())).size();
            let is_long = !near.is_zero() && cell.width() > near.scaled(4);
            is_long.then(|| self.beside(end, (near * cell.width()).sqrt()))
        })
    }

    pub fn blur(&self, end: End) -> Wide {
        match self.edges[end as usize] {
            Edge::Outer | Edge::Infinite => Wide::ZERO,
            Edge::Cut { blur } => blur,
        }
    }

    /// How often the width may be halved on the way to `end`.
    pub fn deepest(&self, end: End) -> i64 {
        if self.is_infinite(end) {
            return Interval::DEEPEST_AT_ZERO;
        }
        self.interval.deepest(end).min(self.width.exponent() - self.blur(end).exponent() - 24)
    }

    /// How many halvings of the width from `end` a function can still have a feature, if its
    /// constants span `detail` bits. They may combine, and the end itself sets a scale too.
    pub fn finest(&self, end: End, detail: i64) -> i64 {
        const ROOM: i64 = 48;
        let (combined, width) = (3 * detail, self.width.exponent());
        let depth = match self.end_value(end) {
            _ if self.is_infinite(end) => combined - width,
            x if x.is_zero() => width + combined,
            x => width + combined.max(-x.exponent()),
        };
        depth.max(0) + ROOM
    }

    /// Whether a point needs no extra bits, however near `end` it is: beside zero or infinity.
    pub fn is_cheap_at(&self, end: End) -> bool {
        self.is_infinite(end) || self.end_value(end).is_zero()
    }

    /// `end`, for a message.
    pub fn place(&self, end: End) -> String {
        match end {
            _ if !self.is_infinite(end) => self.interval.describe(&self.point(end, Wide::ZERO)),
            End::Left => "-inf".into(),
            End::Right => "inf".into(),
        }
    }

    /// φ(s) under the DE transform, for a message.
    pub fn place_of(&self, s: f64) -> String {
        self.interval.describe(&self.point(side(s), self.width * de::rough_sigma(s)))
    }
}

pub(super) fn side(s: f64) -> End {
    if s < 0.0 { End::Left } else { End::Right }
}
