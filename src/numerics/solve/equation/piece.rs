//! A subinterval of an equation, with the degree and the depth of the functions that make u there.

use std::f64::consts::LN_2;

use crate::function::End;
use crate::method::{Both, MOST_DEPTH, Transform};
use crate::solve::Error;
use crate::solve::subinterval::Subinterval;

pub(super) const MOST_DEGREE: usize = 1201;

/// Each refinement of a quadrature divides its steps by this.
pub(super) const REFINEMENT: f64 = 1.3;
pub(super) const MOST_REFINEMENTS: i32 = 15;

/// A point with a lesser |s| is not near an end.
pub(super) const INSIDE: f64 = 1.0;

/// The s at which a point is 2^−`depth` of the width from an end.
pub(super) fn s_at(depth: f64) -> f64 {
    Transform::De.reach(depth.min(0.6 * MOST_DEPTH) * LN_2)
}

/// About the degree at which Abel's equation gains so many bits.
pub(super) fn usual_degree(bits: f64) -> f64 {
    (2.2 * bits - 40.0).max(17.0)
}

#[derive(Clone)]
pub(super) struct Piece {
    pub subinterval: Subinterval,
    pub degree: usize,
    /// Those that the scale of its functions is chosen for.
    pub bits: usize,
    /// The halvings of the width from an end, for each bit, after which u has settled. It is not
    /// known until the piece has been sounded.
    pub depth_per_bit: Option<f64>,
    pub refinements: i32,
    /// The degree that was tried last, with the bits that it gained.
    pub before: Option<(usize, Both<f64>)>,
    /// Whether it is the untried rest of a piece that was too long.
    pub is_rest: bool,
}

impl Piece {
    pub fn new(subinterval: Subinterval, bits: usize) -> Self {
        let piece = Self {
            subinterval,
            degree: 0,
            bits,
            depth_per_bit: None,
            refinements: 0,
            before: None,
            is_rest: false,
        };
        piece.with_degree(usual_degree(bits as f64))
    }

    /// An odd degree has no node in the very middle.
    pub fn with_degree(self, degree: f64) -> Self {
        Self { degree: (degree as usize | 1).min(MOST_DEGREE), ..self }
    }

    /// The piece for so many bits. What its degree has above the usual one grows in proportion to
    /// the bits if a pole is the cause, and not at all if an oscillation is.
    pub fn with_bits(self, bits: usize) -> Self {
        let (old, new) = (self.bits as f64, bits as f64);
        let excess = self.degree as f64 - usual_degree(old);
        let degree = usual_degree(new) + excess.max(excess * (new / old).sqrt());
        Self { bits, before: None, ..self }.with_degree(degree)
    }

    /// The same for another subinterval, within it or beside it. What the degree and the quadrature
    /// have above the usual ones is taken to be in proportion to the width.
    pub fn on(&self, subinterval: Subinterval) -> Self {
        let (ratio, usual) =
            ((subinterval.width / self.subinterval.width).to_f64(), usual_degree(self.bits as f64));
        let more = if self.refinements > 0 { ratio.log(REFINEMENT).ceil() as i32 } else { 0 };
        let refinements = self.refinements.saturating_add(more).clamp(0, MOST_REFINEMENTS);
        // In fours, so that pieces share their schemes.
        let degree = 4.0 * ((usual + (self.degree as f64 - usual) * ratio) / 4.0).round();
        Self { refinements, ..Self::new(subinterval, self.bits) }.with_degree(degree)
    }

    /// The first of so many equal parts, and the rest if there is one.
    pub fn divided(&self, count: f64) -> Result<Vec<Self>, Error> {
        if count <= 1.0 {
            return Ok(vec![self.on(self.subinterval.clone())]);
        }
        let [first, rest] = self.subinterval.cut_at(count.recip())?;
        Ok(vec![self.on(first), Self { is_rest: true, ..self.on(rest) }])
    }

    /// Whether that could be done.
    pub fn refine(&mut self) -> bool {
        self.refinements += 1;
        self.refinements <= MOST_REFINEMENTS
    }

    pub fn depth(&self) -> f64 {
        self.depth_per_bit.unwrap_or(2.0) * self.bits as f64
    }

    /// Beyond so many halvings, a point may lie on the other side of a singularity.
    pub fn deepest(&self) -> f64 {
        let [left, right] = End::BOTH.map(|end| self.subinterval.deepest(end));
        (left.min(right) as f64).min(0.6 * MOST_DEPTH)
    }
}
