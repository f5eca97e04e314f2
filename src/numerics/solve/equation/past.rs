//! The solved pieces of Volterra's equation that are far enough behind to be kept as a short sum.

use std::f64::consts::PI;

use super::discretisation::{Activity, Discretisation};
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
    made_with: Option<Discretisation>,
}

impl Solver<'_> {
    /// Moves the pieces that are far from the last one's end into the past.
    pub fn catch_up(&mut self) -> Result<(), Error> {
        let (terms, how) = (self.terms(), self.discretisation);
        if self.past.made_with != Some(how) {
            self.past = Past { made_with: Some(how), ..Past::default() };
        }
        let Some(last) = self.solved.last() else { return Ok(()) };
        let [front, end] = [&last.piece.subinterval.interval, &self.equation.interval]
            .map(|it| it.end_value(End::Right, how.precision().plus(64)));
        let rest = Cell::between(&front, &end);
        loop {
            // A ridge in the past could pass between the rows.
            let is_far = |Part { piece, .. }: &&Part| {
                let element = self.schemes.element(piece, how, Activity::Solving);
                (self.mesh.k.is_smooth || element.nearness(&front).is_none())
                    && self.mesh.k.ridge_beyond(piece.subinterval.width).is_none()
            };
            let (mut batch, mut unknowns) = (Vec::new(), 0);
            let mut far = self.solved[self.past.count..].iter().take_while(is_far);
            // Shortening costs about as much as using the pieces on its rows, so it waits until they
            // have been used on as many.
            let rows = loop {
                let Some(part) = far.next() else { return Ok(()) };
                batch.push(part);
                unknowns += part.piece.degree;
                let draw = |it| {
                    self.rows_to_come(&rest, part.piece.subinterval.width, 2 * self.past.count + it)
                };
                if unknowns >= 2 * draw(0).len() {
                    break [0, 1].map(draw);
                }
            };
            for (activity, rows) in [Activity::Solving, Activity::Checking].into_iter().zip(rows) {
                let elements: Vec<_> =
                    batch.iter().map(|it| self.schemes.element(&it.piece, how, activity)).collect();
                let history = &mut self.past.histories[activity as usize];
                elements
                    .iter()
                    .zip(&batch)
                    .try_for_each(|(it, part)| history.add(terms, it, &part.u, &rows))?;
                let (rule, sizes) = (&elements[0].scheme.rule, last.sizes().map(nonzero));
                self.work.invest(|budget| history.shorten(terms.k, rows, rule, sizes, budget))?;
            }
            self.past.count += batch.len();
        }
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
