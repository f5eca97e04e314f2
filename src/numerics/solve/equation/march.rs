//! One attempt: Fredholm's equation on all pieces at once, and Volterra's from left to right.

use std::f64::consts::PI;
use std::ops::Range;
use std::sync::Arc;

use super::Activity;
use super::attempt::{Attempt, Block, INSIDE, Part, Past, largest, unit};
use super::discretisation::{Piece, RESOLVED_BITS};
use super::search::Search;
use crate::function::End;
use crate::method::{CollocationError, Kind, Trial};
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::cell::Cell;
use crate::solve::error::Cause;
use crate::solve::sampler::refuse_underflow;
use crate::solve::subinterval::Breakpoint;

/// On one piece, u and its errors may grow by this many bits. Each is lost to the digits at its start.
const MOST_GROWTH: i64 = 15;

/// A length costs least in pieces whose degree is about this much above the usual one.
const MARCHING_DEGREE: usize = 50;

/// A quadrature that must be finer than this is likely to be on too long a piece.
const FINENESS_OF_A_RIDGE: f64 = 5.0;

impl Search<'_> {
    pub fn first_attempt(&mut self) -> Result<Attempt, Error> {
        if self.equation.kind == Kind::Volterra {
            self.audit(|row| row.witness.as_ref().is_some_and(|it| it.is_singular))?;
            // A ridge needs a finer quadrature however short the pieces are. Other rows may need only
            // shorter pieces.
            let usual = self.discretisation.clone();
            if !self.mesh.witnesses.is_empty()
                && (self.audit(|_| true).is_err()
                    || self.discretisation.fineness > FINENESS_OF_A_RIDGE)
            {
                self.discretisation = usual;
            }
            return self.first_march();
        }
        self.audit(|_| true)?;
        let sounded = self.mesh.subintervals.iter().map(|it| self.sounded(it.clone()));
        self.pieces = sounded.collect::<Result<_, _>>()?;
        self.attempt()
    }

    pub fn attempt(&self) -> Result<Attempt, Error> {
        let (mut attempt, mut past, count) =
            (Attempt::default(), Past::default(), self.pieces.len());
        let length = if self.equation.kind == Kind::Volterra { 1 } else { count };
        for first in (0..count).step_by(length) {
            past = self.advance(past, &attempt)?;
            self.solve(&mut attempt, first..first + length, &past)??;
        }
        Ok(attempt)
    }

    /// Halves a piece until it is easy, and doubles the next after a very easy one.
    fn first_march(&mut self) -> Result<Attempt, Error> {
        let (mut attempt, mut past) = (Attempt::default(), Past::default());
        let (whole, mut done) =
            (self.equation.interval.width(self.discretisation.precision()).size(), Wide::ZERO);
        for Piece { subinterval, degree: usual, .. } in std::mem::take(&mut self.pieces) {
            let (mut step, mut degree, mut rest) = (subinterval.width, usual, Some(subinterval));
            while let Some(all) = &rest {
                let (mut next, mut after) = (all.clone(), None);
                if all.width > step * 1.3 {
                    let [left, right] =
                        all.cut(Breakpoint::exactly(all.abscissa(End::Left, step)))?;
                    (next, after) = (left, Some(right));
                }
                let (index, width) = (self.pieces.len(), next.width);
                let is_promising = !done.is_zero() && self.work.can_afford((whole / done).to_f64());
                past = self.advance(past, &attempt)?;
                self.pieces.push(Piece { degree, is_promising, ..self.sounded(next)? });
                let solved = self.solve(&mut attempt, index..index + 1, &past)?;
                let [growth, roughness] =
                    solved.map_or([f64::INFINITY; 2], |()| self.strains(&attempt, index));
                if growth.max(roughness) <= 1.0 {
                    let is_easy = growth < 0.5 && roughness < 0.6;
                    (rest, done, step) = (after, done + width, width.scaled(is_easy.into()));
                    continue;
                }
                self.pieces.pop();
                attempt.blocks.truncate(index);
                attempt.parts.truncate(index);
                // A piece that is only too rough first gets the higher degree.
                step = if degree == usual && roughness > 1.0 { width } else { width.scaled(-1) };
                degree = usual + MARCHING_DEGREE;
            }
        }
        match &self.pieces[..] {
            [_, .., last] if !self.work.can_afford(1.0) => {
                Err(Cause::TooManyPieces(self.pieces.len()).at(last.subinterval.place(End::Right)))
            }
            _ => Ok(attempt),
        }
    }

    /// The length of a piece over about the greatest that would do, for its growth and for its
    /// roughness.
    fn strains(&self, attempt: &Attempt, piece: usize) -> [f64; 2] {
        let (block, part) = (attempt.block_of(piece), &attempt.parts[piece]);
        let growth = block.condition.max(block.sizes[0] / unit(block.scale)).ln()
            / Wide::power_of_two(MOST_GROWTH).ln();
        let (wanted, gained) =
            ([self.discretisation.bits as f64 / 2.0, RESOLVED_BITS / 2.0], attempt.gained(piece));
        // Against a layer at an end, a shorter piece is no help. But one of the generic solution on
        // the right is growth.
        let is_inside = |which: usize| {
            (-INSIDE..[INSIDE, f64::INFINITY][which]).contains(&part.roughest(which))
        };
        let inside = (0..2).filter(|&which| !block.sizes[which].is_zero() && is_inside(which));
        [growth, inside.map(|which| wanted[which] / gained[which].max(1.0)).fold(0.0, f64::max)]
    }

    /// Adds a block. The inner error is that its system is too ill-conditioned.
    fn solve(
        &self,
        attempt: &mut Attempt,
        pieces: Range<usize>,
        past: &Past,
    ) -> Result<Result<(), CollocationError>, Error> {
        let collocation = self.collocation(attempt, &pieces, past, 1.0);
        let elements = collocation.unknown().to_vec();
        let rows = elements.iter().map(|it| it.scheme.unknowns()).sum();
        self.start(Activity::Solving, &collocation, pieces.clone(), rows)?;
        let (mut condition, system) =
            match collocation.system().and_then(|it| Ok((it.condition()?, it))) {
                Err(error @ CollocationError::Sensitive(_)) => return Ok(Err(error)),
                system => system?,
            };
        let values = |u: &[Trial]| -> Vec<Vec<Real>> {
            elements.iter().zip(u).map(|(it, u)| it.scheme.values(u, it.scheme.points())).collect()
        };
        let before = attempt.blocks.last().map_or([self.floor, Wide::ZERO], |it| it.sizes);
        let u = system.solution();
        let own = values(&u);
        let size = before[0].max(largest(&own.concat()));
        refuse_underflow(size)?;
        // Until g is other than zero, Volterra's equation has no error to carry.
        let is_idle = self.equation.kind == Kind::Volterra
            && before[1].is_zero()
            && largest(&own.concat()).is_zero();
        let unit = if is_idle { Wide::ZERO } else { unit(size) };
        condition = if is_idle { Wide::ONE } else { condition };
        let generic = system.generic_solution(unit);
        let sizes = [size, before[1].max(largest(&values(&generic).concat()))];
        drop(collocation);

        let last =
            |u: &Trial| largest(&u.expansion.coefficients()[u.expansion.degree() - 5..]) * 2.0;
        for ((element, u), values) in elements.into_iter().zip(u.into_iter().zip(generic)).zip(own)
        {
            let (block, u) = (attempt.blocks.len(), <[Trial; 2]>::from(u));
            attempt.parts.push(Part { block, element, misses: u.each_ref().map(last), u, values });
        }
        let scale = if before[0].is_zero() { size } else { before[0] };
        attempt.blocks.push(Block { pieces, past: past.clone(), sizes, unit, scale, condition });
        Ok(Ok(()))
    }

    /// Moves the pieces of the attempt that are far enough from its front into the history.
    fn advance(&self, past: Past, attempt: &Attempt) -> Result<Past, Error> {
        let (Some(block), Some(Part { element, .. })) =
            (attempt.blocks.last(), attempt.parts.last())
        else {
            return Ok(past);
        };
        let (k, precision) = (&self.equation.k, self.discretisation.precision());
        let [front, end] = [&element.interval, &self.equation.interval]
            .map(|it| it.end_value(End::Right, precision.plus(64)));
        let is_far = |part: &&Part| self.mesh.is_smooth || part.element.nearness(&front).is_none();
        let far: Vec<&Part> = attempt.parts[past.near..].iter().take_while(is_far).collect();
        let Some(last) = far.last() else { return Ok(past) };

        // The rows to come: Chebyshev points, points that crowd towards the front, and those that see
        // the features of K. They move with the degree, so that two attempts do not share a fault.
        let (rest, bits) = (Cell::between(&front, &end), self.discretisation.bits);
        let shift = (last.degree() as f64 * 0.618).fract() * 0.8 + 0.1;
        let count = bits * 3 / 4;
        let even = (0..count).map(|j| ((j as f64 + shift) * PI / (2 * count) as f64).sin().powi(2));
        let width = self.pieces[past.near + far.len() - 1].subinterval.width;
        let nearest = (width / rest.width()).to_f64().min(1.0) / 32.0;
        let graded = (0..)
            .map(|j| (-(f64::from(j) + shift) * 8.0 / bits as f64).exp2())
            .take_while(|&it| it > nearest);
        let witnesses = self.mesh.witnesses.iter().map(|it| &it.row);
        let seeing = self.mesh.grid.iter().chain(witnesses).filter(|x| rest.holds(x)).cloned();
        let inside = |fraction: f64| &front + Real::from_wide(rest.width() * fraction, precision);
        let rows: Vec<Real> = even.chain(graded).map(inside).chain(seeing).collect();

        let mut history = (*past.history).clone();
        far.iter().try_for_each(|part| history.add(k, &part.element, &part.u, &rows))?;
        // A ridge in the past could pass between the rows.
        if self.rows.witnessed().all(|it| it.off_diagonal() < width.scaled(-2)) {
            let work = history.shorten(
                (k, 8 + k.cost()),
                rows,
                &element.scheme.rule,
                block.sizes.map(unit),
            )?;
            self.pay(work, block.pieces.clone())?;
        }
        Ok(Past { near: past.near + far.len(), history: Arc::new(history) })
    }
}
