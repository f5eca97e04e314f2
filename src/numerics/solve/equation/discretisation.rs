//! How finely an equation is resolved, and how much more finely to try next.

use std::cell::RefCell;
use std::collections::HashMap;
use std::f64::consts::{LN_2, PI};
use std::sync::Arc;

use super::attempt::INSIDE;
use crate::function::{End, Ending, Walk, doubling, keeps_growing, walk};
use crate::method::{Basis, Both, Collocation, Element, MOST_DEPTH, Scheme, SplitRule, Transform};
use crate::real::{Kernel, Precision, Real, Wide, loss};
use crate::solve::Error;
use crate::solve::error::Cause;
use crate::solve::subinterval::Subinterval;
use crate::solve::tail::hermite_scale;
use crate::solve::value::bits_of;

/// Bits for the residual beyond the digits, which allow for a condition of 4.
const GUARD_BITS: usize = 6;

pub(super) const MOST_DEGREE: usize = 1201;

/// Each refinement of the quadrature divides its steps by this, up to the most.
pub(super) const REFINEMENT: f64 = 1.3;
const MOST_FINENESS: f64 = 24.0;

/// The quadrature's step, as a share of the least gap between nodes.
const STEP_SHARE: f64 = 0.8;

/// With fewer bits than this right, a solution is not resolved at all, and shows no pace.
pub(super) const RESOLVED_BITS: f64 = 12.0;

/// The s at which a point is 2^−`depth` of the width from an end.
pub(super) fn s_at(depth: f64) -> f64 {
    Transform::De.reach(depth.min(0.6 * MOST_DEPTH) * LN_2)
}

/// What all the pieces share.
#[derive(Clone)]
pub(super) struct Discretisation {
    /// The residual is to be 2^−this of the solution.
    pub bits: usize,
    pub fineness: f64,
    /// Every other attempt has slightly finer steps. A history is checked only by two attempts, so
    /// they must not share nodes.
    pub is_staggered: bool,
    /// The largest ∫ |K| dt that has been seen, or 1.
    pub mass: Wide,
    kernel: Kernel,
    schemes: RefCell<HashMap<[u64; 6], Arc<Scheme>>>,
}

pub(super) struct Piece {
    pub subinterval: Subinterval,
    pub degree: usize,
    /// The halvings of the width from an end, for each bit, after which u has settled.
    pub depth_per_bit: f64,
    /// The s at which a check has failed.
    pub worst: Option<f64>,
    /// The s at which it was least resolved, and whether only the generic solution was not.
    pub roughest: Option<f64>,
    pub is_stiff: bool,
    /// Whether its pace so far leads to the digits soon.
    pub is_promising: bool,
}

impl Discretisation {
    pub fn new(digits: usize, kernel: Kernel) -> Self {
        Self {
            bits: bits_of(digits) + GUARD_BITS,
            fineness: 1.0,
            is_staggered: false,
            mass: Wide::ONE,
            kernel,
            schemes: RefCell::default(),
        }
    }

    /// About what Abel's equation needs. An odd degree has no node in the very middle.
    pub fn usual_degree(&self) -> usize {
        (2.15 * self.bits as f64 - 45.0).max(17.0) as usize | 1
    }

    pub fn piece(&self, subinterval: Subinterval) -> Piece {
        Piece {
            subinterval,
            degree: self.usual_degree(),
            depth_per_bit: 2.0,
            worst: None,
            roughest: None,
            is_stiff: false,
            is_promising: true,
        }
    }

    pub fn precision(&self) -> Precision {
        let bits = self.quadrature_bits();
        // The gaps x − t of the quadrature keep 4/5 of the bits.
        Precision::new((bits + loss::APPROXIMATION).max(5 * (bits + 16) / 4), self.kernel)
    }

    /// An error in a term of the integral counts in proportion to the kernel.
    fn quadrature_bits(&self) -> usize {
        self.bits + self.mass.exponent().max(1) as usize
    }

    pub fn depth(&self, piece: &Piece) -> f64 {
        piece.depth_per_bit * self.bits as f64
    }

    /// The piece under a quadrature that is made `finer`, where a row lies at most so many halvings
    /// `deep`.
    pub fn element(&self, piece: &Piece, finer: f64, deep: f64) -> Arc<Element> {
        let (bits, fineness) = (
            self.quadrature_bits(),
            self.fineness * finer * if self.is_staggered { 1.07 } else { 1.0 },
        );
        let scale =
            f64::from(hermite_scale(piece.degree, s_at(self.depth(piece)), self.bits) as f32);
        let deepest = s_at(deep.min(piece.deepest()));
        let scheme = || {
            let gap = PI / (scale * Basis::turning_point(piece.degree + 1));
            let rule = SplitRule::new(
                Transform::De,
                bits,
                fineness,
                STEP_SHARE * gap / finer,
                self.precision(),
            );
            Arc::new(Scheme::new(
                piece.degree,
                Real::from_f64(scale, self.precision()),
                rule,
                deepest,
            ))
        };
        let key =
            [bits as f64, piece.degree as f64, finer, fineness, scale, deepest].map(f64::to_bits);
        let scheme = Arc::clone(self.schemes.borrow_mut().entry(key).or_insert_with(scheme));
        Arc::new(Element::new(&piece.subinterval.interval, scheme))
    }

    /// Whether that could be done.
    pub fn refine_quadrature(&mut self) -> bool {
        self.schemes.take();
        self.fineness *= REFINEMENT;
        self.fineness <= MOST_FINENESS
    }
}

impl Piece {
    /// Where it was least resolved, for a message.
    pub fn place(&self) -> String {
        self.subinterval.place_of(self.roughest.unwrap_or(0.0))
    }

    pub fn stalled(&self) -> Error {
        let is_stiff = self.is_stiff && self.roughest.is_some_and(|s| s.abs() > INSIDE);
        Cause::SlowSolution { degree: self.degree, is_stiff }.at(self.place())
    }

    /// Beyond so many halvings, a point may lie on the other side of a singularity.
    fn deepest(&self) -> f64 {
        End::BOTH
            .map(|end| self.subinterval.deepest(end))
            .into_iter()
            .fold(0.6 * MOST_DEPTH, |least, it| least.min(it as f64))
    }

    /// Finds how near the ends g and ∫ K dt still change by 2^−`bits`, on a `collocation` of this
    /// piece alone. Unless something cancels, u settles with them.
    pub fn sound(
        &mut self,
        collocation: &Collocation,
        g_size: Wide,
        bits: usize,
    ) -> Result<(), Error> {
        /// The generic right-hand side needs this much.
        const LEAST: f64 = 40.0;
        let precision = collocation.elements[0].scheme.rule.precision();
        let row = |s: f64| collocation.kernel_integral(0, &Real::from_f64(s, precision));
        let g = |s| Ok((collocation.g(0, &Real::from_f64(s, precision))?, g_size));
        let integral = |s| Ok(row(s).map(|it| (it.value, it.mass.max(Wide::ONE)))?);
        let mut depth = LEAST.max(bits as f64);
        for end in End::BOTH {
            depth = depth.max(self.settling(&g, end, bits).map_err(|it| it.of("g"))?);
            depth = depth.max(
                self.settling(&integral, end, bits)
                    .map_err(|it| it.of("the integral of the kernel"))?,
            );
            // As for K = c/x, under which a power of x solves the equation with g = 0 if c > 1.
            let large = row(end.sign() * s_at(depth))?.mass.exponent().max(0) as f64;
            if row(end.sign() * s_at(4.0 * (depth + large)))?.mass_beside_end > Wide::from(0.999) {
                return Err(Cause::ManySolutions.at(self.subinterval.place(end)));
            }
        }
        // In eighths, so that pieces share their schemes.
        self.depth_per_bit = (8.0 * depth / bits as f64).ceil() / 8.0;
        Ok(())
    }

    /// The same for one function of s at one end. `f` gives its value, and a size to go by.
    fn settling(
        &self,
        f: &dyn Fn(f64) -> Result<(Real, Wide), Error>,
        end: End,
        bits: usize,
    ) -> Result<f64, Error> {
        let settled = |path: &[(i64, (Real, Wide))]| {
            let [.., (depth, (before, _)), (_, (value, size))] = path else { return None };
            let gained =
                ((*size).max(value.size()).exponent() - (value - before).exponent()) as f64;
            // Under a power law the bits that have settled are in proportion to the depth. The last
            // of them may be hidden by the error of the quadrature.
            (value == before || gained >= 0.4 * bits as f64).then(|| {
                (*depth * bits as i64) as f64 / if value == before { f64::INFINITY } else { gained }
            })
        };
        let look = |depth| f(end.sign() * s_at(depth as f64));
        let Walk { path, ending } =
            walk(doubling(bits as i64 / 2, self.deepest() as i64), look, settled);
        let sizes: Vec<Wide> = path.iter().map(|(_, (value, _))| value.size()).collect();
        let cause = match ending {
            Ending::Ruled(depth) if depth < self.deepest() => return Ok(depth),
            Ending::Lost(_, error) => return Err(error),
            _ if keeps_growing(&sizes) => Cause::Unbounded,
            _ => Cause::NoLimit,
        };
        Err(cause.at(self.subinterval.place(end)))
    }

    /// Raises the degree, given the bits that are `wanted`, those that were `gained`, and those that
    /// a lower degree had gained `before`. Gives whether the digits may yet be reached.
    pub fn improve(
        &mut self,
        wanted: Both<f64>,
        gained: Both<f64>,
        before: Option<(usize, Both<f64>)>,
        depth: f64,
    ) -> bool {
        if self.worst.is_some_and(|s| s.abs() > s_at(0.8 * depth)) {
            self.depth_per_bit *= 1.5;
        }
        // The bits that are right grow almost in proportion to the degree, once u is resolved at all.
        let which = usize::from(wanted[1] - gained[1] > (wanted[0] - gained[0]).max(0.0));
        let (degree, wanted, gained) = (self.degree as f64, wanted[which], gained[which]);
        let slope = before.map_or(0.85 * gained / degree, |(lower, bits)| {
            (gained - bits[which]) / (degree - lower as f64)
        });
        let needed = degree + 1.1 * (wanted + 1.0 - gained).max(0.0) / slope.clamp(1e-3, 1.0);
        // A fast oscillation gains nothing for long, and then all at once.
        let is_steady = gained > RESOLVED_BITS || self.worst.is_some();
        let is_hopeless = before.is_some()
            && is_steady
            && self.degree > MOST_DEGREE / 4
            && needed > 2.0 * MOST_DEGREE as f64;
        if is_hopeless || self.degree == MOST_DEGREE {
            return false;
        }
        let least = if self.worst.is_some() { 1.3 * degree } else { 1.08 * degree + 2.0 };
        self.is_promising = gained > RESOLVED_BITS
            && self.worst.is_none()
            && needed < (2.2 * degree).min(MOST_DEGREE as f64);
        self.degree = (needed.clamp(least, 2.2 * degree) as usize | 1).min(MOST_DEGREE);
        true
    }
}
