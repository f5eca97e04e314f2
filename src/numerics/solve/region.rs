//! The interval of a problem, whose ends may be infinite.

use std::fmt::Display;

use super::Error;
use super::subinterval::{Edge, Subinterval};
use crate::formula::{Formula, Scope, is_infinity};
use crate::function::{Constant, End, Interval, IntervalError, Known};
use crate::real::{Kernel, Wide};

#[derive(Clone, Debug)]
pub(super) struct Region {
    shape: Shape,
    /// Whether its right end was given first.
    pub is_reversed: bool,
}

#[derive(Clone, Debug)]
enum Shape {
    Finite(Box<Interval>),
    HalfLine { start: Constant, infinite: End },
    Line,
}

enum Bound {
    Finite(Constant),
    Infinite(End),
}

pub(super) fn constant(text: impl Display) -> Result<Constant, Error> {
    Ok(Formula::parse_with(&text.to_string(), &Scope::new(&[]))?.constant(&[]))
}

fn bound(text: &str) -> Result<Bound, Error> {
    let text = text.trim();
    let (end, word) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (End::Left, rest),
        None => (End::Right, text.strip_prefix('+').unwrap_or(text)),
    };
    if is_infinity(word.trim()) {
        Ok(Bound::Infinite(end))
    } else {
        constant(text).map(Bound::Finite)
    }
}

impl Region {
    pub const LINE: Self = Self { shape: Shape::Line, is_reversed: false };

    pub fn finite(interval: &Interval) -> Self {
        Self { shape: Shape::Finite(Box::new(interval.clone())), is_reversed: false }
    }

    pub fn between(a: &str, b: &str) -> Result<Self, Error> {
        let half_line = |start: Constant, infinite| {
            Known::new(start.clone()).map_err(IntervalError::End)?;
            Ok::<_, Error>(Shape::HalfLine { start, infinite })
        };
        let (shape, is_reversed) = match (bound(a)?, bound(b)?) {
            (Bound::Finite(a), Bound::Finite(b)) => match Interval::new(a.clone(), b.clone()) {
                Err(IntervalError::Reversed) => (Shape::Finite(Interval::new(b, a)?.into()), true),
                interval => (Shape::Finite(interval?.into()), false),
            },
            (Bound::Finite(a), Bound::Infinite(b)) => (half_line(a, b)?, b == End::Left),
            (Bound::Infinite(a), Bound::Finite(b)) => (half_line(b, a)?, a == End::Right),
            (Bound::Infinite(a), Bound::Infinite(b)) if a != b => (Shape::Line, a == End::Right),
            _ => return Err(IntervalError::Empty.into()),
        };
        Ok(Self { shape, is_reversed })
    }

    /// For anything but an integral.
    pub fn ascending(&self) -> Result<&Interval, Error> {
        match &self.shape {
            Shape::Finite(_) if self.is_reversed => Err(IntervalError::Reversed.into()),
            Shape::Finite(interval) => Ok(interval),
            _ => {
                Err(Error::bad_input("this needs finite ends; only an integral may reach infinity"))
            }
        }
    }

    /// The span from left to right. Features are likely near zero, so that is made an end if it is
    /// far from the others.
    pub fn subintervals(&self, kernel: Kernel) -> Result<Vec<Subinterval>, Error> {
        const FAR: Wide = Wide::power_of_two(8);
        let half_line = |start: &Constant, edge, infinite: End| {
            let mut edges = [edge; 2];
            edges[infinite as usize] = Edge::Infinite;
            Ok::<_, Error>(Subinterval::half_line(start, edges, kernel)?)
        };
        match &self.shape {
            Shape::Finite(interval) => Subinterval::whole(interval, kernel).cut_at_zero(FAR),
            Shape::HalfLine { start, infinite } => {
                half_line(start, Edge::Outer, *infinite)?.cut_at_zero(FAR)
            }
            Shape::Line => {
                let zero = Constant::integer(0);
                End::BOTH
                    .iter()
                    .map(|&end| half_line(&zero, Edge::Cut { blur: Wide::ZERO }, end))
                    .collect()
            }
        }
    }
}

/// Refuses a text that is not a point of the interval.
pub(super) fn check_point(interval: &Interval, x: &str) -> Result<(), Error> {
    let point = constant(x)?;
    for end in End::BOTH {
        let (edge, point) = (interval.end(end).clone(), point.clone());
        let (a, b) = if end == End::Left { (point, edge) } else { (edge, point) };
        if Interval::new(a, b).is_ok() {
            return Err(Error::bad_input(format!("the point {x} is outside the interval")));
        }
    }
    Ok(())
}
