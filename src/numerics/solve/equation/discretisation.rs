//! The bits, which all the pieces share, and the basis and the quadrature of each.

use std::cell::RefCell;
use std::collections::HashMap;
use std::f64::consts::PI;
use std::sync::Arc;

use super::piece::{Piece, REFINEMENT, s_at};
use crate::method::{Basis, Element, MOST_DEPTH, Scheme, SplitRule, Transform};
use crate::real::{Kernel, Precision, Real, Wide, loss};
use crate::solve::tail::hermite_scale;
use crate::solve::value::bits_of;

/// Bits for the residual beyond the digits, which allow for a condition of 4.
const GUARD_BITS: usize = 6;

/// The quadrature's step, as a share of the least gap between nodes.
const STEP_SHARE: f64 = 0.8;

/// An equation is solved with one quadrature, and checked with a finer one that shares no node with it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Activity {
    Solving,
    Checking,
    /// The first quadrature, on the rows of the second.
    Comparing,
}

#[derive(Clone, Copy)]
pub(super) struct Discretisation {
    /// The residual is to be 2^−this of the solution.
    pub bits: usize,
    /// Those of the largest ∫ |K| dt on a piece. An error in a term of the integral counts in proportion.
    pub mass_bits: usize,
    kernel: Kernel,
}

/// Pieces of one degree share their basis and their quadrature.
#[derive(Default)]
pub(super) struct Schemes(RefCell<HashMap<[u64; 6], Arc<Scheme>>>);

impl Discretisation {
    pub fn new(digits: usize, kernel: Kernel) -> Self {
        Self { bits: bits_of(digits) + GUARD_BITS, mass_bits: 1, kernel }
    }

    /// Has at least the bits for a relative residual of ρ. They rise in fours, so that the past seldom
    /// needs more.
    pub fn provide_for(&mut self, rho: Wide) {
        self.bits = self.bits.max(((2 - rho.exponent()) as usize).next_multiple_of(4));
    }

    pub fn precision(&self) -> Precision {
        let bits = self.bits + self.mass_bits;
        // The gaps x − t of the quadrature keep 4/5 of the bits.
        Precision::new((bits + loss::APPROXIMATION).max(5 * (bits + 16) / 4), self.kernel)
    }
}

impl Schemes {
    pub fn element(&self, piece: &Piece, how: Discretisation, activity: Activity) -> Arc<Element> {
        // The rows of a check may lie deeper too.
        let (finer, deep) = match activity {
            Activity::Solving => (1.0, 1.25 * piece.depth()),
            Activity::Comparing => (1.0, MOST_DEPTH),
            Activity::Checking => (REFINEMENT, MOST_DEPTH),
        };
        let (bits, fineness, degree) =
            (how.bits + how.mass_bits, REFINEMENT.powi(piece.refinements) * finer, piece.degree);
        let scale = f64::from(hermite_scale(degree, s_at(piece.depth()), piece.bits) as f32);
        let deepest = s_at(deep.min(piece.deepest()));
        let scheme = || {
            let step = STEP_SHARE * PI / (finer * scale * Basis::turning_point(degree + 1));
            let rule = SplitRule::new(Transform::De, bits, fineness, step, how.precision());
            Arc::new(Scheme::new(degree, Real::from_f64(scale, how.precision()), rule, deepest))
        };
        let key = [bits as f64, degree as f64, finer, fineness, scale, deepest].map(f64::to_bits);
        let scheme = Arc::clone(self.0.borrow_mut().entry(key).or_insert_with(scheme));
        Arc::new(Element::new(&piece.subinterval.interval, scheme))
    }
}
