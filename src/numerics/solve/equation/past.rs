//! The solved pieces of Volterra's equation that are far enough behind to be kept as a short sum.

use std::f64::consts::PI;

use super::discretisation::Activity;
use super::march::Solver;
use super::part::{Part, nonzero};
use crate::function::End;
use crate::method::History;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::cell::Cell;

#[derive(Default)]
pub(super) struct Past {
    /// How many pieces it has.
    pub count: usize,
    /// One for each quadrature. They share no node and no row, so that the check sees a fault of either.
    pub histories: [History; 2],
    /// Those of the least accurate piece in it.
    bits: usize,
}

impl Solver<'_> {
    /// Moves the pieces that are far from the last one's end into the past.
    pub fn catch_up(&mut self) -> Result<(), Error> {
        let (terms, how) = (self.terms(), self.discretisation);
        if self.past.bits < how.bits {
            self.past = Past::default();
        }
        let Some(last) = self.solved.last() else { return Ok(()) };
        let [front, end] = [&last.piece.subinterval.interval, &self.equation.interval]
            .map(|it| it.end_value(End::Right, how.precision().plus(64)));
        let rest = Cell::between(&front, &end);
        let sizes = last.sizes().map(nonzero);
        while let Some(Part { piece, u, .. }) = self.solved.get(self.past.count) {
            let width = piece.subinterval.width;
            let elements = [Activity::Solving, Activity::Checking]
                .map(|activity| self.schemes.element(piece, how, activity));
            // A ridge in the past could pass between the rows.
            if !self.mesh.k.is_smooth && elements[0].nearness(&front).is_some()
                || self.mesh.k.ridge_beyond(width).is_some()
            {
                break;
            }
            for (which, element) in elements.iter().enumerate() {
                let rows = self.rows_to_come(&rest, width, 2 * self.past.count + which);
                let (history, rule) = (&mut self.past.histories[which], &element.scheme.rule);
                history.add(terms, element, u, &rows)?;
                self.work.invest(|budget| history.shorten(terms.k, rows, rule, sizes, budget))?;
            }
            (self.past.count, self.past.bits) = (self.past.count + 1, how.bits);
        }
        Ok(())
    }

    /// Chebyshev points, points that crowd towards a piece of this width, and those that see the
    /// features of K. Each `draw` has others.
    fn rows_to_come(&self, rest: &Cell, width: Wide, draw: usize) -> Vec<Real> {
        let (bits, shift) = (self.discretisation.bits, (draw as f64 * 0.618).fract() * 0.8 + 0.1);
        let count = bits * 3 / 4;
        let even = (0..count).map(|j| ((j as f64 + shift) * PI / (2 * count) as f64).sin().powi(2));
        let nearest = (width / rest.width()).to_f64().min(1.0) / 32.0;
        let graded = (0..).map(|j| (-(f64::from(j) + shift) * 8.0 / bits as f64).exp2());
        let inside = |share: f64| {
            &rest.low + Real::from_wide(rest.width() * share, self.discretisation.precision())
        };
        let seeing = self.mesh.k.grid.iter().chain(self.mesh.k.rows());
        let spread = even.chain(graded.take_while(|&it| it > nearest)).map(inside);
        spread.chain(seeing.filter(|x| rest.holds(x)).cloned()).collect()
    }
}
