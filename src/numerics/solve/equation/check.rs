//! The residuals of an attempt between its nodes, by a finer quadrature.

use super::Activity;
use super::attempt::{Attempt, Block};
use super::discretisation::{REFINEMENT, s_at};
use super::search::Search;
use crate::function::End;
use crate::method::Both;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::error::Cause;

/// The s of the rows on which the quadrature is tested.
const TEST_ROWS: [f64; 6] = [-2.9, -1.7, -0.6, 0.3, 1.1, 2.3];

/// The halvings between check points beside an end, where a pulse such as x e^(−10¹²x(1 + t)) can hide.
const RUNG: i64 = 3;

impl Search<'_> {
    /// The residuals on one piece at these s, under the quadrature made `finer`.
    fn residuals(
        &self,
        attempt: &Attempt,
        piece: usize,
        points: &[f64],
        finer: f64,
    ) -> Result<Vec<Both<Wide>>, Error> {
        let Block { pieces, past, unit, .. } = attempt.block_of(piece);
        let u: Vec<_> = attempt.parts[pieces.clone()].iter().map(|it| &it.u).collect();
        let rows: Vec<_> = points.iter().map(|&s| (piece - pieces.start, s)).collect();
        let collocation = self.collocation(attempt, pieces, past, finer);
        self.start(Activity::Checking, &collocation, piece..piece + 1, rows.len())?;
        Ok(collocation.residuals(&u, *unit, &rows)?)
    }

    /// The s in each gap between nodes, beyond the last ones, and wherever a feature may hide.
    fn check_points(&self, attempt: &Attempt, index: usize) -> Vec<f64> {
        let (piece, all) = (&self.pieces[index], attempt.parts[index].element.scheme.points());
        let nodes: Vec<f64> = all[1..all.len() - 1].iter().map(Real::to_f64).collect();
        // The very middle may be a 0/0 of a formula.
        let mut points: Vec<f64> = nodes.array_windows().map(|[a, b]| a + 0.47 * (b - a)).collect();
        let (last, gap) = (nodes[nodes.len() - 1], nodes[1] - nodes[0]);
        let outer = [last + 0.4 * gap, last + gap, s_at(4.0 * self.discretisation.depth(piece))];
        let detail = self.equation.k.detail().max(self.equation.g.detail());
        for end in End::BOTH {
            let finest = piece.subinterval.finest(end, detail) - 12 * RUNG;
            let rungs = (4 * RUNG..finest).step_by(RUNG.max(finest / 200) as usize);
            let rungs = rungs.map(|depth| s_at(depth as f64));
            points.extend(outer.into_iter().chain(rungs).map(|s| end.sign() * s));
        }
        let witnessed = self.rows.witnessed().filter_map(|it| it.s_in(&piece.subinterval));
        points.extend(witnessed.map(|s| s.to_f64()));
        points.sort_by(f64::total_cmp);
        points
    }

    /// Replaces the guessed residuals by those at the check points, which it gives for each piece.
    pub fn check(&mut self, attempt: &mut Attempt) -> Result<Vec<Vec<(f64, f64)>>, Error> {
        let mut all = Vec::new();
        for piece in 0..self.pieces.len() {
            attempt.parts[piece].misses = [Wide::ZERO; 2];
            all.push(self.check_at(attempt, piece, self.check_points(attempt, piece))?);
        }
        Ok(all)
    }

    /// Checks where an earlier check failed. The coefficients show nothing of a feature that the
    /// nodes pass over.
    pub fn recheck(&mut self, attempt: &mut Attempt) -> Result<(), Error> {
        for piece in 0..self.pieces.len() {
            if let Some(s) = self.pieces[piece].worst {
                self.check_at(attempt, piece, vec![s])?;
            }
        }
        Ok(())
    }

    fn check_at(
        &mut self,
        attempt: &mut Attempt,
        piece: usize,
        points: Vec<f64>,
    ) -> Result<Vec<(f64, f64)>, Error> {
        let residuals = self.residuals(attempt, piece, &points, REFINEMENT)?;
        let allowed = attempt.allowed(self.digits)[piece];
        self.pieces[piece].worst = None;
        for which in [1, 0] {
            let most = Wide::largest(residuals.iter().map(|it| it[which]));
            attempt.parts[piece].misses[which] = attempt.parts[piece].misses[which].max(most);
            if most > allowed[which] {
                let at = residuals.iter().position(|it| it[which].abs() == most);
                self.pieces[piece].worst = at.map(|at| points[at]);
            }
        }
        Ok(points.into_iter().zip(residuals.iter().map(|it| it[0].ln())).collect())
    }

    /// Refines the quadrature until it is no cause of the residuals on this piece.
    pub fn mend_quadrature(&mut self, attempt: &Attempt, piece: usize) -> Result<(), Error> {
        let points: Vec<f64> = TEST_ROWS.into_iter().chain(self.pieces[piece].worst).collect();
        let (allowed, misses) = (attempt.allowed(self.digits)[piece], attempt.parts[piece].misses);
        loop {
            let usual = self.residuals(attempt, piece, &points, 1.0)?;
            let finer = self.residuals(attempt, piece, &points, REFINEMENT)?;
            let is_slight = |which: usize| {
                let doubt =
                    Wide::largest(usual.iter().zip(&finer).map(|(a, b)| a[which] - b[which]));
                // The bits for a high condition, which the rule has not had yet, are no fault of its
                // steps.
                let own = attempt.block_of(piece).sizes[which]
                    .scaled(1 - self.discretisation.bits as i64);
                doubt <= allowed[which].max(misses[which].scaled(-5)).scaled(-1).max(own)
            };
            if (0..2).all(is_slight) {
                return Ok(());
            }
            self.refine_quadrature(piece)?;
        }
    }

    pub fn refine_quadrature(&mut self, piece: usize) -> Result<(), Error> {
        if self.discretisation.refine_quadrature() {
            return Ok(());
        }
        let unexplained = Cause::FastKernel.at(self.pieces[piece].place());
        Err(self.rows.witnessed().next().map_or(unexplained, |it| it.refusal()))
    }
}
