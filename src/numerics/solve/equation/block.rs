//! The collocation solution on the pieces that are solved together.

use std::sync::atomic::Ordering::Relaxed;

use super::Equation;
use super::discretisation::Activity;
use super::march::Solver;
use super::part::{Part, nonzero};
use super::piece::Piece;
use super::sounding::Sounding;
use crate::method::{Both, Collocation, CollocationError, IntegralEquation, Trial, largest};
use crate::real::{Real, UNDERFLOW, Wide, loss};
use crate::solve::Error;
use crate::solve::sampler::refuse_underflow;

impl<'a> Solver<'a> {
    pub fn terms(&self) -> IntegralEquation<'a> {
        let (Equation { kind, k, g, .. }, mesh) = (self.equation, self.mesh);
        let subtracted = mesh.g.subtracted.as_ref().map(|_| mesh.g.floor);
        let g_tolerance = self
            .discretisation
            .precision()
            .error_after(loss::EVALUATION, mesh.g.floor)
            .max(UNDERFLOW);
        IntegralEquation { kind: *kind, k, g, g_tolerance, is_smooth: mesh.k.is_smooth, subtracted }
    }

    /// The equation on these pieces, which follow the solved ones.
    pub fn collocation<'p>(
        &'p self,
        block: impl IntoIterator<Item = &'p Piece>,
        activity: Activity,
    ) -> Collocation<'p> {
        let near = &self.solved[self.past.count..];
        let pieces = near.iter().map(|it| &it.piece).chain(block);
        let elements = pieces.map(|it| self.schemes.element(it, self.discretisation, activity));
        Collocation {
            solved: near.iter().map(|it| &it.u).collect(),
            history: &self.past.histories[usize::from(activity == Activity::Checking)],
            budget: self.work.budget,
            rows_done: Some(&self.progress.rows),
            ..Collocation::new(self.terms(), elements.collect())
        }
    }

    /// Gives one of the first `count` waiting pieces the present bits, and a new one its depth.
    pub fn prepare(&mut self, index: usize, count: usize) -> Result<(), Error> {
        self.waiting[index].bits = self.discretisation.bits;
        let piece = &self.waiting[index];
        if piece.depth_per_bit.is_some() {
            return Ok(());
        } else if self.work.budget.is_spent() {
            return Err(CollocationError::OutOfWork.into());
        }
        let size = self.solved.last().map_or(Wide::ZERO, |it| it.sizes()[0]).max(self.mesh.g.floor);
        let [usual, finer] = [Activity::Solving, Activity::Checking].map(|activity| {
            let element = self.schemes.element(piece, self.discretisation, activity);
            let (alone, all) = (
                Collocation::new(self.terms(), vec![element]),
                self.collocation(&self.waiting[..count], activity),
            );
            Sounding { piece, alone, all, index, size }
        });
        match finer.depth() {
            Ok((depth_per_bit, mass)) => {
                self.waiting[index].depth_per_bit = Some(depth_per_bit);
                self.discretisation.mass_bits =
                    self.discretisation.mass_bits.max(mass.exponent() as usize);
                Ok(())
            }
            // On too long a piece, it may be the errors of the quadrature that do not settle.
            Err(_) if finer.differs_from(&usual) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// The inner error is that the system is too ill-conditioned.
    pub fn solve(&self, block: &[Piece]) -> Result<Result<Vec<Part>, CollocationError>, Error> {
        let collocation = self.collocation(block, Activity::Solving);
        let schemes: Vec<_> = collocation.unknown().iter().map(|it| &it.scheme).collect();
        self.progress.piece.store(self.solved.len(), Relaxed);
        self.progress.degree.store(block.iter().map(|it| it.degree).fold(0, usize::max), Relaxed);
        let (condition, system) =
            match collocation.system().and_then(|it| Ok((it.condition()?, it))) {
                Err(error @ CollocationError::Sensitive(_)) => return Ok(Err(error)),
                system => system?,
            };
        let values = |u: &[Trial]| -> Vec<Vec<Real>> {
            schemes.iter().zip(u).map(|(it, u)| it.values(u, it.points())).collect()
        };
        let u = system.solution();
        let (own, before) = (values(&u), self.solved.last().map_or([Wide::ZERO; 2], Part::sizes));
        let size = largest(&own.concat());
        let reached = if self.is_marching() { before[0].max(own[0][0].size()) } else { size };
        let first = reached.max(self.mesh.g.floor(size, self.rows.mass));
        refuse_underflow(first.max(size))?;
        // Until g is other than zero, Volterra's equation has no error to carry.
        let is_idle = self.is_marching() && before[1].is_zero() && size.is_zero();
        let (unit, condition) =
            if is_idle { (Wide::ZERO, Wide::ONE) } else { (nonzero(first), condition) };
        let generic = system.generic_solution(unit);
        let other = values(&generic);
        let mut sizes =
            [first, if self.is_marching() { before[1] } else { largest(&other.concat()) }];
        let last =
            |u: &Trial| largest(&u.expansion.coefficients()[u.expansion.degree() - 5..]) * 0.5;
        let part = |(index, u): (usize, (Trial, Trial))| {
            let envelope = schemes[index].points().iter().enumerate().map(|(j, s)| {
                sizes = [sizes[0].max(own[index][j].size()), sizes[1].max(other[index][j].size())];
                (s.to_f64(), sizes)
            });
            let (piece, u, envelope) = (block[index].clone(), Both::from(u), envelope.collect());
            let guess = u.each_ref().map(last);
            Part {
                piece,
                u,
                envelope,
                unit,
                condition,
                blindness: Wide::ONE,
                guess,
                misses: guess,
                residuals: Vec::new(),
            }
        };
        Ok(Ok(u.into_iter().zip(generic).enumerate().map(part).collect()))
    }
}
