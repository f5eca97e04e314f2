//! Finite intervals, and points that remember how far they are from an end.

use super::{Constant, Known, ValueError};
use crate::real::{Number, Precision, Real};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Left,
    Right,
}

impl End {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    pub(crate) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// The sign of s on this side of a transform.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Left => -1.0,
            Self::Right => 1.0,
        }
    }
}

/// The point at exactly `distance` inside `end`.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub(crate) end: End,
    pub(crate) distance: Real,
}

/// (a, b), with a < b.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    ends: [Known; 2],
    width: Known,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum IntervalError {
    #[error("an end of the interval {0}")]
    End(#[from] ValueError),
    #[error("the interval is empty: its ends are equal")]
    Empty,
    #[error("the interval is empty: its left end is greater than its right end")]
    Reversed,
}

impl Interval {
    pub(crate) const DEEPEST_AT_ZERO: i64 = 1 << 24;

    pub(crate) fn new(a: Constant, b: Constant) -> Result<Self, IntervalError> {
        let ends = [Known::new(a.clone())?, Known::new(b.clone())?];
        match Known::new(Constant::new(move |precision| b.at(precision) - a.at(precision)))? {
            width if width.rough.is_zero() => Err(IntervalError::Empty),
            width if width.rough.is_negative() => Err(IntervalError::Reversed),
            width => Ok(Self { ends, width }),
        }
    }

    pub(crate) fn unit() -> Self {
        Self::new(Constant::integer(0), Constant::integer(1)).expect("0 is less than 1")
    }

    pub(crate) fn end(&self, end: End) -> &Constant {
        self.ends[end as usize].constant()
    }

    /// `end`, with all its bits right.
    pub(crate) fn end_value(&self, end: End, precision: Precision) -> Real {
        self.ends[end as usize].at(precision)
    }

    /// b − a, with all its bits right.
    pub(crate) fn width(&self, precision: Precision) -> Real {
        self.width.at(precision)
    }

    /// x at `point`, with as many more bits than `working` as it takes to keep the distance whole.
    pub(crate) fn coordinate(&self, point: &Point, working: Precision) -> Number {
        let (known, distance) = (&self.ends[point.end as usize], &point.distance);
        if known.rough.is_zero() && known.is_exact {
            let x = if point.end == End::Left { distance.clone() } else { -distance };
            return Number::exact(x).rounded_to(working);
        }
        let long = match self.depth(point) {
            // A few lost bits are cheaper than a long sum, and the ball accounts for them.
            ..8 => working,
            depth => working.plus_roughly(depth),
        };
        let end = if known.is_exact {
            Number::exact(known.rough.at(long))
        } else {
            known.constant().at(long)
        };
        let distance = Number::exact(distance.clone());
        let x = match point.end {
            End::Left => end + distance,
            End::Right => end - distance,
        };
        if long == working { x.rounded_to(working) } else { x.working_at(working) }
    }

    /// The same as an exact number, whose distance from its end has all the bits of `precision`.
    pub(crate) fn abscissa(&self, point: &Point, precision: Precision) -> Real {
        let known = &self.ends[point.end as usize];
        let long = match self.depth(point) {
            ..8 => precision,
            depth => precision.plus_roughly(depth),
        };
        let end = if known.is_exact { known.rough.at(long) } else { known.at(long) };
        if point.end == End::Left { end + &point.distance } else { end - &point.distance }
    }

    /// How many leading bits x shares with its end.
    pub(crate) fn depth(&self, point: &Point) -> usize {
        if point.distance.is_zero() {
            return 0;
        }
        (self.ends[point.end as usize].rough.exponent() - point.distance.exponent()).max(0) as usize
    }

    /// How often the width may be halved on the way to `end`. Beside zero a point costs nothing.
    /// Elsewhere each halving takes a bit of x, and of the end if that is irrational.
    pub(crate) fn deepest(&self, end: End) -> i64 {
        let rough = &self.ends[end as usize].rough;
        match self.end(end).at(rough.precision()).ball() {
            Some(ball) if ball.is_exact() && rough.is_zero() => Self::DEEPEST_AT_ZERO,
            Some(ball) if ball.is_exact() => 1 << 17,
            _ => 1 << 14,
        }
    }

    /// `point` for a message: `0.3`, or `1 - 1e-40` where digits alone would hide it.
    pub(crate) fn describe(&self, point: &Point) -> String {
        let end = &self.ends[point.end as usize].rough;
        let (sign, x) = match point.end {
            End::Left => ('+', end + &point.distance),
            End::Right => ('-', end - &point.distance),
        };
        if self.depth(point) < 14 {
            x.brief()
        } else {
            format!("{} {sign} {}", end.brief(), point.distance.brief())
        }
    }
}
