//! Raising the degrees, the bits and the quadrature until a solution passes its checks.
//!
//! The error of u is (I − K)⁻¹ of its residual. So a solution is accepted if that bound, with the
//! residual taken between the nodes by a finer quadrature, is within the tolerance; if it agrees as
//! closely with the solution of lower degrees; and if that norm can be trusted: the two agree on it,
//! and this one also solves the equation for a generic g.

use std::ops::Range;

use super::attempt::{Attempt, Block, Part, Past, largest, unit};
use super::discretisation::{Discretisation, Piece, REFINEMENT};
use super::mesh::Mesh;
use super::rows::TrueRows;
use super::work::Work;
use super::{Equation, Progress, Solved};
use crate::method::{Collocation, IntegralEquation, Kind, MOST_DEPTH, Trial};
use crate::real::{Real, Wide};
use crate::solve::approximation::Patch;
use crate::solve::subinterval::Subinterval;
use crate::solve::{Approximation, Error};

/// Above this many digits, the pieces are chosen by a first attempt at half as many.
const PILOT_DIGITS: usize = 20;

pub(super) struct Search<'a> {
    pub equation: &'a Equation,
    pub digits: usize,
    pub mesh: Mesh,
    pub rows: TrueRows,
    pub discretisation: Discretisation,
    pub pieces: Vec<Piece>,
    /// The least size that digits count from.
    pub floor: Wide,
    pub work: Work,
    pub tell: &'a (dyn Fn(Progress) + Sync),
}

pub(super) fn solve(
    equation: &Equation,
    tell: &(dyn Fn(Progress) + Sync),
) -> Result<Solved, Error> {
    // Fewer digits would save nothing, and leave the checks too little to see.
    let digits = equation.digits.max(4);
    let pilot = if digits > PILOT_DIGITS { PILOT_DIGITS / 2 } else { digits };
    let [discretisation, full] =
        [pilot, digits].map(|it| Discretisation::new(it, equation.arithmetic));
    let mesh = Mesh::of(equation, full.bits);
    // A kernel that is not integrable is the better reason.
    let rows = TrueRows::of(equation, mesh.as_ref().map_or(&[], |it| &it.witnesses), &full)?;
    let (mesh, work) = (mesh?, Work::new(equation.kind, digits, pilot));
    let pieces = mesh.subintervals.iter().map(|it| discretisation.piece(it.clone())).collect();
    let floor = if equation.kind == Kind::Volterra { mesh.floor } else { Wide::ZERO };
    let mut search =
        Search { equation, digits, mesh, rows, discretisation, pieces, floor, work, tell };

    let (mut attempt, mut previous) = (search.first_attempt()?, None::<Attempt>);
    let mut disputes = 0;
    loop {
        let comparable = previous.as_ref().filter(|_| attempt.furthest(digits).is_none());
        if let Some(changes) = comparable.and_then(|it| attempt.changes(it, digits)) {
            let residuals = search.check(&mut attempt)?;
            if attempt.furthest(digits).is_none() {
                return Ok(search.solved(attempt, changes, residuals));
            }
        }
        if let Some(piece) = attempt.furthest(digits) {
            search.mend_quadrature(&attempt, piece)?;
        } else if attempt.blocks.len() > 1
            && comparable.is_some_and(|it| it.furthest(digits).is_none())
        {
            // Both look resolved and yet they differ, so the fault is in the history.
            search.refine_quadrature(attempt.parts.len() - 1)?;
            disputes += 1;
        }
        search.improve(&attempt, previous.as_ref(), &full)?;
        search.pieces.iter_mut().for_each(|it| it.is_promising &= disputes < 2);
        // A feature that was too faint to matter may do so in an ill-conditioned equation.
        let is_stale =
            !search.mesh.witnesses.is_empty() && search.discretisation.bits > search.rows.bits + 8;
        if is_stale {
            search.rows = TrueRows::of(equation, &search.mesh.witnesses, &search.discretisation)?;
        }
        if is_stale || previous.is_none() && (pilot < digits || equation.kind == Kind::Volterra) {
            search.audit(|_| true)?;
        }
        previous = Some(std::mem::replace(&mut attempt, search.attempt()?));
        search.recheck(&mut attempt)?;
    }
}

impl Search<'_> {
    pub fn terms(&self) -> IntegralEquation<'_> {
        let Equation { kind, k, g, .. } = self.equation;
        IntegralEquation { kind: *kind, k, g, is_smooth: self.mesh.is_smooth }
    }

    /// The equation on these pieces, under the quadrature made `finer`. Its rows may then lie deeper
    /// too.
    pub fn collocation<'c>(
        &'c self,
        attempt: &'c Attempt,
        pieces: &Range<usize>,
        past: &'c Past,
        finer: f64,
    ) -> Collocation<'c> {
        let deep = |it| if finer > 1.0 { MOST_DEPTH } else { 1.25 * self.discretisation.depth(it) };
        let element = |piece| self.discretisation.element(piece, finer, deep(piece));
        let elements = self.pieces[past.near..pieces.end].iter().map(element).collect();
        let solved = attempt.parts[past.near..pieces.start].iter().map(|it| &it.u).collect();
        let (tell, history) = (self.tell, &*past.history);
        let on_row = Box::new(move || tell(Progress::Row));
        Collocation { solved, history, on_row, ..Collocation::new(self.terms(), elements) }
    }

    /// A new piece, with its depth.
    pub fn sounded(&self, subinterval: Subinterval) -> Result<Piece, Error> {
        let (mut piece, bits) = (self.discretisation.piece(subinterval), self.discretisation.bits);
        let alone = |piece: &Piece, finer| {
            Collocation::new(
                self.terms(),
                vec![self.discretisation.element(piece, finer, MOST_DEPTH)],
            )
        };
        let usual = alone(&piece, 1.0);
        let Err(error) = piece.sound(&usual, self.mesh.floor, bits) else { return Ok(piece) };
        // On too long a piece, it may be the errors of the quadrature that do not settle.
        let finer = alone(&piece, REFINEMENT);
        for s in [-3.0, 1.0, 2.0, 3.0].map(|s| Real::from_f64(s, self.discretisation.precision())) {
            let (own, other) = (usual.kernel_integral(0, &s)?, finer.kernel_integral(0, &s)?);
            if (own.value - other.value).size()
                > own.mass.max(Wide::ONE).scaled(-(bits as i64) * 2 / 3)
            {
                return Ok(piece);
            }
        }
        Err(error)
    }

    /// Gets ready for the next attempt, which is at least as fine as `full`.
    fn improve(
        &mut self,
        attempt: &Attempt,
        previous: Option<&Attempt>,
        full: &Discretisation,
    ) -> Result<(), Error> {
        let mut bits = self.discretisation.bits.max(full.bits);
        for (index, allowed) in attempt.allowed(self.digits).into_iter().enumerate() {
            let (piece, part) = (&mut self.pieces[index], &attempt.parts[index]);
            let wanted = attempt.block_of(index).bits_above(allowed);
            bits = bits.max(wanted[0].max(wanted[1] + 8.0) as usize + 2);
            // A first attempt that chose the pieces, or had fewer bits, shows no pace.
            let is_pilot = piece.degree < full.usual_degree()
                || previous.is_none() && attempt.blocks.len() > 1;
            piece.is_stiff = part.misses[0] <= allowed[0] && part.misses[1] > allowed[1];
            piece.roughest = piece.worst.or_else(|| Some(part.roughest(piece.is_stiff.into())));
            let before = previous.map(|it| (it.parts[index].degree(), it.gained(index)));
            if !piece.improve(
                wanted,
                attempt.gained(index),
                before,
                self.discretisation.depth(piece),
            ) {
                return Err(piece.stalled());
            }
            piece.degree = piece.degree.max(full.usual_degree());
            piece.is_promising |= is_pilot;
        }
        self.discretisation.bits = bits;
        self.discretisation.is_staggered ^= attempt.blocks.len() > 1;
        // g may be far larger than u.
        let sizes = attempt.parts.iter().map(|it| largest(&it.values));
        self.floor = self.floor.min(Wide::largest(sizes));
        Ok(())
    }

    /// The answer, from an attempt that has passed, and differs by `changes` from the one before.
    fn solved(
        self,
        attempt: Attempt,
        changes: Vec<Wide>,
        ln_residuals: Vec<Vec<(f64, f64)>>,
    ) -> Solved {
        let residual = attempt.residual();
        let patch = |(index, Piece { subinterval, .. })| {
            let (block, part): (_, &Part) = (attempt.block_of(index), &attempt.parts[index]);
            let Trial { chord, lambda, expansion } = part.u[0].clone();
            let error = block.bound(residual).max(changes[index]);
            let (largest, scale) = (largest(&part.values), block.scale);
            Patch { subinterval, chord, lambda, expansion, error, largest, scale }
        };
        let patches = self.pieces.into_iter().enumerate().map(patch).collect();
        let Equation { interval, digits, .. } = self.equation;
        let u = Approximation::of_patches(interval, patches, *digits, ("u", "x"));
        // Where u has outgrown g, so may an error in g.
        let growth = |it: &Block| it.amplification().max(it.sizes[0] / unit(self.mesh.largest));
        let ln_condition = Wide::largest(attempt.blocks.iter().map(growth)).ln();
        Solved { u, ln_residuals, ln_condition }
    }
}
