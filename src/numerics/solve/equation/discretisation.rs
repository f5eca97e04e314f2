//! How finely an equation is resolved, and how much more finely to try next.

use std::f64::consts::PI;

use super::attempt::Attempt;
use super::survey::s_at;
use crate::method::{Basis, SplitRule, Transform};
use crate::real::{Kernel, Precision, Wide, loss};
use crate::solve::Error;
use crate::solve::tail::hermite_scale;
use crate::solve::value::bits_of;

/// Bits for the residual beyond the digits, which allow for a condition of 4.
const GUARD_BITS: usize = 6;

const MOST_DEGREE: usize = 1201;

/// Each refinement of the quadrature divides its steps by this, up to the most.
pub(super) const REFINEMENT: f64 = 1.3;
const MOST_FINENESS: f64 = 24.0;

/// The quadrature's step, as a share of the least gap between nodes.
const STEP_SHARE: f64 = 0.8;

pub(super) struct Discretisation {
    /// The residual is to be 2^−this of the solution.
    pub bits: usize,
    pub degree: usize,
    fineness: f64,
    /// The halvings of the width from an end, for each bit, after which u has settled.
    pub depth_per_bit: f64,
    /// The largest ∫ |K| dt that has been seen, or 1.
    pub mass: Wide,
    kernel: Kernel,
}

impl Discretisation {
    pub fn new(digits: usize, kernel: Kernel) -> Self {
        let bits = bits_of(digits) + GUARD_BITS;
        // About what Abel's equation needs. An odd degree has no node in the very middle.
        let degree = (2.15 * bits as f64 - 45.0).max(17.0) as usize | 1;
        Self { bits, degree, fineness: 1.0, depth_per_bit: 2.0, mass: Wide::ONE, kernel }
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

    pub fn depth(&self) -> f64 {
        self.depth_per_bit * self.bits as f64
    }

    pub fn scale(&self) -> f64 {
        f64::from(hermite_scale(self.degree, s_at(self.depth()), self.bits) as f32)
    }

    /// The quadrature, made `finer`.
    pub fn rule(&self, finer: f64) -> SplitRule {
        let gap = PI / (self.scale() * Basis::turning_point(self.degree + 1));
        let (bits, fineness) = (self.quadrature_bits(), self.fineness * finer);
        SplitRule::new(Transform::De, bits, fineness, STEP_SHARE * gap / finer, self.precision())
    }

    pub fn refine_quadrature(&mut self) -> Result<(), Error> {
        self.fineness *= REFINEMENT;
        if self.fineness <= MOST_FINENESS {
            return Ok(());
        }
        Err(Error::unresolved(
            "the integrals of the kernel do not converge: away from t = x and the ends it has a kink, \
             a pole or a narrow peak, or it oscillates too fast".into(),
        ))
    }

    /// Gets ready for the next attempt. If a check has failed, it was `worst` at that s.
    pub fn improve(
        &mut self,
        attempt: &Attempt,
        previous: Option<&Attempt>,
        worst: Option<f64>,
        has_breakpoints: bool,
    ) -> Result<(), String> {
        if worst.is_some_and(|s| s.abs() > s_at(0.8 * self.depth())) {
            self.depth_per_bit *= 1.5;
        }
        let (wanted, gained) =
            (attempt.bits_above(attempt.allowed()), attempt.bits_above(attempt.misses));
        self.bits = self.bits.max(wanted[0].max(wanted[1] + 8.0) as usize + 2);

        // The bits that are right grow almost in proportion to the degree, once u is resolved at all.
        let which = usize::from(wanted[1] - gained[1] > (wanted[0] - gained[0]).max(0.0));
        let (degree, wanted, gained) = (self.degree as f64, wanted[which], gained[which]);
        let slope = previous.map_or(0.85 * gained / degree, |before| {
            (gained - before.bits_above(before.misses)[which]) / (degree - before.degree() as f64)
        });
        let needed = degree + 1.1 * (wanted + 1.0 - gained).max(0.0) / slope.clamp(1e-3, 1.0);
        // A fast oscillation gains nothing for long, and then all at once.
        let is_steady = gained > 12.0 || worst.is_some() || has_breakpoints;
        let is_hopeless = previous.is_some()
            && is_steady
            && self.degree > MOST_DEGREE / 4
            && needed > 2.0 * MOST_DEGREE as f64;
        if is_hopeless || self.degree == MOST_DEGREE {
            return Err(format!(
                "at its pace up to degree {degree}, it needs more than the limit of {MOST_DEGREE}"
            ));
        }
        let least = if worst.is_some() { 1.3 * degree } else { 1.08 * degree + 2.0 };
        self.degree = (needed.clamp(least, 2.2 * degree) as usize | 1).min(MOST_DEGREE);
        Ok(())
    }
}
