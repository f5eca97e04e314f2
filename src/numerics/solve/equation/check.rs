//! The residuals of a block between its nodes, by a finer quadrature.

use std::sync::Arc;

use super::discretisation::Activity;
use super::march::Solver;
use super::part::{Part, nonzero};
use super::past::Past;
use super::piece::{Piece, s_at};
use crate::function::End;
use crate::method::{Collocation, Element};
use crate::real::Wide;
use crate::solve::Error;

/// The halvings between check points beside an end, where a pulse such as x e^(−10¹²x(1 + t)) can hide.
const RUNG: i64 = 3;

/// A first look at the residuals takes one check point in so many.
const SAMPLE: usize = 11;

/// The s of the rows, on each piece, that stand for all in what they see of another.
const SEEING: [f64; 5] = [-1.3, -0.7, -0.1, 0.4, 1.2];

impl Solver<'_> {
    /// The s in each gap between nodes, beyond the last ones, and wherever a feature may hide.
    fn check_points(&self, Part { piece, envelope, .. }: &Part) -> Vec<f64> {
        let nodes: Vec<f64> = envelope[1..envelope.len() - 1].iter().map(|(s, _)| *s).collect();
        // The very middle may be a 0/0 of a formula.
        let mut points: Vec<f64> = nodes.array_windows().map(|[a, b]| a + 0.47 * (b - a)).collect();
        let (last, gap) = (nodes[nodes.len() - 1], nodes[1] - nodes[0]);
        let outer = [last + 0.4 * gap, last + gap, s_at(4.0 * piece.depth())];
        for end in End::BOTH {
            let finest = piece.subinterval.finest(end, self.mesh.detail) - 12 * RUNG;
            let rungs = (4 * RUNG..finest).step_by(RUNG.max(finest / 200) as usize);
            let rungs = rungs.map(|depth| s_at(depth as f64));
            points.extend(outer.into_iter().chain(rungs).map(|s| end.sign() * s));
        }
        let witnessed = self.mesh.k.rows().filter_map(|x| piece.subinterval.s_of(x));
        points.extend(witnessed.map(|s| s.to_f64()));
        points
    }

    /// Adds the residuals at a sample of the check points, or else at all the others. Only those
    /// overrule the guess.
    pub fn check(&self, block: &mut [Part], is_sample: bool) -> Result<(), Error> {
        let mut rows = Vec::new();
        for (index, part) in block.iter().enumerate() {
            let points = self.check_points(part).into_iter().zip(0..);
            rows.extend(
                points
                    .filter(|(_, j)| (j % SAMPLE == SAMPLE / 2) == is_sample)
                    .map(|(s, _)| (index, s)),
            );
        }
        let collocation = self.collocation(block.iter().map(|it| &it.piece), Activity::Checking);
        let u: Vec<_> = block.iter().map(|it| &it.u).collect();
        let residuals = collocation.residuals(&u, block[0].unit, &rows)?;
        for ((index, s), residual) in rows.into_iter().zip(residuals) {
            block[index].residuals.push((s, residual));
        }
        for Part { misses, residuals, guess, .. } in block {
            residuals.sort_by(|a, b| a.0.total_cmp(&b.0));
            let least = if is_sample { *guess } else { [Wide::ZERO; 2] };
            *misses =
                [0, 1].map(|i| residuals.iter().fold(least[i], |most, it| most.max(it.1[i].abs())));
        }
        Ok(())
    }

    /// Refines the quadrature of each piece that is a cause of a part's worst residual, until none is.
    /// Gives whether that could be done.
    pub fn mend_quadrature(&mut self, block: &mut [Part], rho: Wide) -> Result<bool, Error> {
        let row = |(index, part): (usize, &Part)| {
            let slight = [0, 1].map(|i| {
                // The bits for a high condition, which the rule has not had yet, are no fault of its steps.
                let own = part.sizes()[i].scaled(1 - self.discretisation.bits as i64);
                part.goals(rho)[i].max(part.guess[i].scaled(-4)).scaled(-2).max(own)
            });
            ((index, part.worst(part.lack(rho).1)), slight)
        };
        let (rows, slight): (Vec<_>, Vec<_>) =
            block.iter().enumerate().filter(|(_, it)| it.lack(rho).0 > 0.0).map(row).unzip();
        loop {
            let u: Vec<_> = block.iter().map(|it| &it.u).collect();
            let integrals = |activity| {
                self.collocation(block.iter().map(|it| &it.piece), activity)
                    .contributions(&u, &rows)
            };
            let (usual, finer) = (integrals(Activity::Comparing)?, integrals(Activity::Checking)?);
            let is_rough = |source: usize| {
                let gap = |row: usize, i: usize| {
                    (&usual[row][source].values[i] - &finer[row][source].values[i]).size()
                };
                (0..rows.len()).any(|row| (0..2).any(|i| gap(row, i) > slight[row][i]))
            };
            // All the pieces of the past are the first source.
            let source = |at: usize| (at + 1).saturating_sub(self.past.count);
            let all = 0..self.solved.len() + block.len();
            let rough: Vec<usize> = all.filter(|&at| is_rough(source(at))).collect();
            if rough.is_empty() {
                return Ok(true);
            }
            for at in rough {
                let own = at.checked_sub(self.solved.len()).map(|index| &mut block[index]);
                if !own.unwrap_or_else(|| &mut self.solved[at]).piece.refine() {
                    return Ok(false);
                } else if at < self.solved.len() {
                    // What the old quadrature could not follow did not cancel in it.
                    self.solved[at].blindness =
                        self.blindness(&self.solved[at], self.waiting.iter())?;
                }
            }
            if is_rough(0) {
                self.past = Past::default();
                self.catch_up()?;
            }
        }
    }

    /// How many times more of a residual in this part its own rows, or those of the `others`, may see
    /// than the generic solution shows. That is smooth, so it shows nothing of what cancels in the integral of K.
    pub fn blindness<'p>(
        &self,
        part: &Part,
        others: impl Iterator<Item = &'p Piece>,
    ) -> Result<Wide, Error> {
        let own = self.schemes.element(&part.piece, self.discretisation, Activity::Solving);
        let others =
            others.map(|it| Element::new(&it.subinterval.interval, own.scheme.clone()).into());
        let elements: Vec<Arc<Element>> = [own.clone()].into_iter().chain(others).collect();
        let rows: Vec<_> = (0..elements.len()).flat_map(|it| SEEING.map(|s| (it, s))).collect();
        let seen =
            Collocation { budget: self.work.budget, ..Collocation::new(self.terms(), elements) }
                .contributions(&[&part.u], &rows)?;
        let size = nonzero(part.sizes()[1]);
        let ratios =
            seen.iter().map(|it| it[1].cancelled * size / it[1].values[1].size().max(size));
        Ok(ratios.fold(Wide::ONE, Wide::max))
    }
}
