//! The paper's mathematics. Its callers choose the precision of results and the grids, and it has
//! not heard of formulas.
//!
//! Three variables occur: x in the interval, s = φ⁻¹(x) on the real line, and t = λs, the argument
//! of the Hermite functions. Grids and nodes are symmetric, so only t ≥ 0 is stored, and values
//! come in [`Pair`]s.

mod basis;
mod chebyshev;
mod chord;
mod collocation;
mod companion;
pub(crate) mod de;
mod expansion;
mod hessenberg;
mod linear;
mod maximum;
mod recurrence;
mod rule;
mod scaling;
mod sinc;
mod split_rule;
mod transform;

pub(crate) use basis::{Basis, WeightedNode};
pub(crate) use chord::Chord;
pub(crate) use collocation::{
    Both, Collocation, CollocationError, Element, History, IntegralEquation, KernelIntegral, Kind,
    Scheme, Trial,
};
pub(crate) use expansion::Expansion;
pub(crate) use linear::largest;
pub(crate) use maximum::maximize;
pub(crate) use recurrence::snap;
pub(crate) use rule::LineRule;
pub(crate) use scaling::Analyticity;
pub(crate) use split_rule::{MOST_DEPTH, SplitRule};
pub(crate) use transform::Transform;
pub(crate) use {
    chebyshev::Chebyshev,
    companion::{EIGENVALUE_RANGE, real_eigenvalues},
    sinc::SincSeries,
};

/// The values at −t and at t, which are indexed like the ends of the interval.
pub(crate) type Pair<T = crate::real::Real> = [T; 2];
