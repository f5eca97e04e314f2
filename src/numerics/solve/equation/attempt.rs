//! The solutions at one degree for each piece, and how far they are from being good enough.

use std::f64::consts::{LN_2, LN_10};
use std::ops::Range;
use std::sync::Arc;

use crate::method::{Both, Element, History, Trial};
use crate::real::{Real, UNDERFLOW, Wide};
use crate::solve::value::decade;

/// The residual between check points is taken to be at most this many times that on them.
const BETWEEN_CHECKS: f64 = 2.0;

/// The residual that the generic right-hand side may leave. An eigenfunction that has a smaller
/// part in it can go unseen.
const GENERIC_RESIDUAL: f64 = 1e-4;

/// The largest value of 2√y + √(1 − y).
const GENERIC_SIZE: f64 = 2.24;

/// A point with a lesser |s| is not near an end.
pub(super) const INSIDE: f64 = 1.0;

#[derive(Default)]
pub(super) struct Attempt {
    pub blocks: Vec<Block>,
    /// One for each piece.
    pub parts: Vec<Part>,
}

/// Pieces that are solved together: all of them for Fredholm's equation, and one for Volterra's.
pub(super) struct Block {
    pub pieces: Range<usize>,
    pub past: Past,
    /// The largest sizes of the two solutions, here and before.
    pub sizes: Both<Wide>,
    /// The factor of the generic right-hand side. With the size of u, that stands for the residuals,
    /// and its solution for the error that they cause, wherever that is carried.
    pub unit: Wide,
    /// The size that its digits count from.
    pub scale: Wide,
    pub condition: Wide,
}

/// What came before a block.
#[derive(Clone, Default)]
pub(super) struct Past {
    /// The pieces from this one on are too near to be in the `history`.
    pub near: usize,
    pub history: Arc<History>,
}

pub(super) struct Part {
    pub block: usize,
    pub element: Arc<Element>,
    pub u: Both<Trial>,
    /// Those of the solution, at the points of the element.
    pub values: Vec<Real>,
    /// The residuals, or until they are known a guess from the last coefficients.
    pub misses: Both<Wide>,
}

pub(super) fn largest(values: &[Real]) -> Wide {
    Wide::largest(values.iter().map(Real::size))
}

/// A size to divide by.
pub(super) fn unit(size: Wide) -> Wide {
    if size.is_zero() { Wide::ONE } else { size }
}

impl Block {
    /// The error that the solution may have: a quarter of its last digit.
    pub fn tolerance(&self, digits: usize) -> Wide {
        match self.scale {
            size if size.is_zero() => size,
            size => Wide::from_ln((decade(size) + 1 - digits as i64) as f64 * LN_10).scaled(-2),
        }
    }

    /// By how much a residual here or before can grow, each relative to the size of u where it is.
    pub fn amplification(&self) -> Wide {
        self.condition.max(self.sizes[1] / (unit(self.sizes[0]) * GENERIC_SIZE))
    }

    /// The error that a relative residual allows for.
    pub fn bound(&self, residual: Wide) -> Wide {
        residual * self.sizes[0] * self.amplification() * BETWEEN_CHECKS
    }

    /// How many bits each solution has over `small`. One that is zero has none.
    pub fn bits_above(&self, small: Both<Wide>) -> Both<f64> {
        [0, 1].map(|which| match self.sizes[which] {
            size if size.is_zero() => 0.0,
            size => (size / small[which].max(UNDERFLOW)).ln() / LN_2,
        })
    }
}

impl Part {
    pub fn degree(&self) -> usize {
        self.u[0].expansion.degree()
    }

    /// The s at which the last terms of a solution are largest, which is where it is least resolved.
    /// That is near an end only if they are far smaller inside.
    pub fn roughest(&self, which: usize) -> f64 {
        let (u, scheme) = (&self.u[which], &self.element.scheme);
        let head = Trial { expansion: u.expansion.truncated(2 * self.degree() / 3), ..u.clone() };
        let [whole, head] = [u, &head].map(|it| scheme.values(it, scheme.points()));
        let weight = |s: &Real| if s.to_f64().abs() < INSIDE { 4 } else { 1 };
        let tail = whole
            .iter()
            .zip(head)
            .zip(scheme.points())
            .map(|((a, b), s)| ((a - b).abs() * weight(s), s));
        tail.max().map_or(0.0, |(_, s)| s.to_f64().clamp(-6.0, 6.0))
    }

    /// The largest difference from the solution `before`.
    pub fn change(&self, before: &Self) -> Wide {
        let earlier = self.element.scheme.values(&before.u[0], self.element.scheme.points());
        Wide::largest(earlier.iter().zip(&self.values).map(|(a, b)| (a - b).size()))
    }
}

impl Attempt {
    pub fn block_of(&self, piece: usize) -> &Block {
        &self.blocks[self.parts[piece].block]
    }

    /// How many bits of each solution are right on a piece.
    pub fn gained(&self, piece: usize) -> Both<f64> {
        self.block_of(piece).bits_above(self.parts[piece].misses)
    }

    /// The largest residual, relative to the size of u where it is.
    pub fn residual(&self) -> Wide {
        Wide::largest(
            self.parts.iter().map(|it| it.misses[0] / unit(self.blocks[it.block].sizes[0])),
        )
    }

    /// The residuals that would do, on each piece.
    pub fn allowed(&self, digits: usize) -> Vec<Both<Wide>> {
        let solved = self.blocks.iter().filter(|it| !it.sizes[0].is_zero());
        let relative =
            solved.map(|it| it.tolerance(digits) / it.bound(Wide::ONE)).fold(Wide::ONE, Wide::min);
        let blocks = self.parts.iter().map(|it| &self.blocks[it.block]);
        blocks.map(|it| [relative * it.sizes[0], it.unit * GENERIC_RESIDUAL]).collect()
    }

    /// The piece whose residuals are furthest above that, if any is.
    pub fn furthest(&self, digits: usize) -> Option<usize> {
        let excess = |(part, allowed): (&Part, Both<Wide>)| {
            Wide::largest([0, 1].map(|which| part.misses[which] / allowed[which].max(UNDERFLOW)))
        };
        let excesses = self.parts.iter().zip(self.allowed(digits)).map(excess).zip(0..);
        excesses
            .filter(|(it, _)| *it > Wide::ONE)
            .max_by_key(|(it, _)| it.exponent())
            .map(|(_, piece)| piece)
    }

    /// The change from the attempt `before` on each piece, if it is within the tolerance, and the two
    /// agree on the amplification.
    pub fn changes(&self, before: &Self, digits: usize) -> Option<Vec<Wide>> {
        let change = |(piece, (part, earlier)): (usize, (&Part, &Part))| {
            let (block, change) = (self.block_of(piece), part.change(earlier));
            let ratio = (before.block_of(piece).amplification() / block.amplification()).to_f64();
            (change <= block.tolerance(digits) && (0.5..2.0).contains(&ratio)).then_some(change)
        };
        self.parts.iter().zip(&before.parts).enumerate().map(change).collect()
    }
}
