//! A small part of the interval, between exact numbers that are as long as its width demands.

use super::Error;
use crate::real::{Ball, Number, Precision, Range, Real, Wide};

/// Samples are placed at these fractions of a stretch, or halvings of them. A round number is a
/// likely root or pole.
pub(super) const NEARLY_ALL: f64 = 0.9371;
pub(super) const NEARLY_HALF: f64 = 0.4371;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub low: Real,
    pub high: Real,
}

/// The precision that tells a distance of `width` beside a number of this size, with bits to spare.
pub(super) fn resolving(size: &Real, width: Wide) -> Precision {
    if width.is_zero() {
        return size.precision();
    }
    let shared = (size.exponent() - width.exponent() - 16).max(0);
    size.precision().with_bits(0).plus_roughly(shared as usize)
}

impl Cell {
    /// The cell between two different numbers, in either order.
    pub fn between(a: &Real, b: &Real) -> Self {
        Self { low: a.min(b).clone(), high: a.max(b).clone() }
    }

    pub fn of([a, b]: &[Mark; 2]) -> Self {
        Self::between(&a.x, &b.x)
    }

    /// The precision of its ends, or `least`.
    pub fn precision(&self, least: Precision) -> Precision {
        least.max(self.low.precision()).max(self.high.precision())
    }

    /// The cell as an argument.
    pub fn range(&self, working: Precision) -> Range {
        let [low, high] =
            [&self.low, &self.high].map(|x| Number::exact(x.clone()).working_at(working));
        Range::new(low, high)
    }

    pub fn width(&self) -> Wide {
        (&self.high - &self.low).size()
    }

    fn outermost(&self) -> &Real {
        if self.low.exponent() > self.high.exponent() { &self.low } else { &self.high }
    }

    /// How many leading bits the numbers in the cell share.
    pub fn depth(&self) -> i64 {
        self.outermost().exponent() - self.width().exponent()
    }

    /// The point this fraction of the way up.
    pub fn at(&self, fraction: f64) -> Real {
        let precision = resolving(self.outermost(), self.width());
        (&self.low + Real::from_wide(self.width() * fraction, precision)).at(precision)
    }

    /// A short number near the middle, so that bisection lands exactly on 0 or 1/2.
    pub fn roundest(&self) -> Real {
        let grid = self.width().exponent() - 2;
        self.at(0.5).scaled(-grid).round().scaled(grid)
    }

    /// The shortest number near the cell, if that is inside it.
    pub fn shortest(&self) -> Option<Real> {
        let grid = self.width().exponent() + 2;
        Some(self.at(0.5).scaled(-grid).round().scaled(grid)).filter(|x| self.holds(x))
    }

    pub fn holds(&self, x: &Real) -> bool {
        self.low < *x && *x < self.high
    }
}

/// A point at which the sign of a function is certain.
#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub x: Real,
    pub y: Real,
}

impl Mark {
    pub fn new(x: Real, y: Ball) -> Option<Self> {
        (y.radius.scaled(1) < y.mid.size()).then_some(Self { x, y: y.mid })
    }

    pub fn opposes(&self, other: &Self) -> bool {
        self.y.is_negative() != other.y.is_negative()
    }
}

/// Shrinks a change of sign until its ends share `bits`, or no sign inside it can be told.
///
/// This is quadratic interval refinement (Abbott, 2006): the secant's root is bracketed ever more
/// boldly while that succeeds, and failure falls back towards bisection. `mark` is given a point and
/// the accuracy that its value should have.
pub(super) fn narrow(
    [mut low, mut high]: [Mark; 2],
    bits: usize,
    mark: impl Fn(Real, Precision) -> Result<Option<Mark>, Error>,
) -> Result<[Mark; 2], Error> {
    const LEAST_GAIN: i64 = 2;
    let mut gain = 2 * LEAST_GAIN;
    loop {
        let cell = Cell::between(&low.x, &high.x);
        let missing = bits as i64 - cell.depth();
        if missing <= 0 {
            return Ok([low, high]);
        }
        gain = gain.min(missing + LEAST_GAIN);
        // The bracket is a little under 2^−gain of the cell, and not a round fraction of it.
        let margin = cell.width().scaled(-gain) * 0.47;
        let precision = resolving(cell.outermost(), margin);
        let guess = match gain {
            LEAST_GAIN => cell.at(0.5),
            _ => &low.x + (&high.x - &low.x) * (low.y.at(precision) / (&low.y - &high.y)),
        };
        for offset in [-margin, margin] {
            let x = (&guess + Real::from_wide(offset, precision)).at(precision);
            if low.x < x
                && x < high.x
                && let Some(inner) = mark(x, precision.with_bits(2 * gain as usize + 64))?
            {
                let replaced = if inner.opposes(&low) { &mut high } else { &mut low };
                *replaced = inner;
            }
        }
        let width = (&high.x - &low.x).size();
        // Success is a width of two margins, with room for rounding.
        if width <= margin * 2.1 || (gain == LEAST_GAIN && width < cell.width()) {
            gain *= 2;
        } else if gain == LEAST_GAIN {
            return Ok([low, high]);
        } else {
            gain = (gain / 2).max(LEAST_GAIN);
        }
    }
}
