//! What an equation may cost. Work that shows promise may go on for long, and other work may not, so
//! that a refusal comes soon.

use std::ops::Range;

use super::search::Search;
use super::{Activity, Progress};
use crate::function::End;
use crate::method::{Collocation, Kind};
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::error::Cause;
use crate::solve::sampler::{Budget, Meter};

/// The work that an equation may take for few digits, in the units of a [`Budget`].
const ALLOWANCE: f64 = 1e11;

/// The same up to 10 digits, if more than two thirds of it has gone to pieces that show no promise.
const PROMPT_ALLOWANCE: f64 = 3.5e9;

pub(super) struct Work {
    all: Budget,
    doubtful: Budget,
    allowance: f64,
    prompt_allowance: f64,
    /// The work of all the attempts over that of the first, roughly.
    later: f64,
}

impl Work {
    /// For so many `digits`, of which the first attempt has those of the `pilot`.
    pub fn new(kind: Kind, digits: usize, pilot: usize) -> Self {
        let more = |usual: f64| (digits as f64 / usual).max(1.0);
        let [all, doubtful] = [0; 2].map(|_| Budget::new(0, &Meter::default()));
        // A march has many pieces to pay for.
        let usual = if kind == Kind::Volterra { 15.0 } else { 30.0 };
        Self {
            later: 5.0 * more(pilot as f64).powf(1.5),
            all,
            doubtful,
            allowance: ALLOWANCE * more(usual).powi(2),
            prompt_allowance: PROMPT_ALLOWANCE * more(10.0).powi(4),
        }
    }

    /// Whether so many times the work so far would leave enough for the later attempts.
    pub fn can_afford(&self, times: f64) -> bool {
        self.later * times * self.all.spent() < self.allowance
    }
}

impl Search<'_> {
    /// Announces so many rows on these pieces, and pays for them.
    pub fn start(
        &self,
        activity: Activity,
        collocation: &Collocation,
        pieces: Range<usize>,
        rows: usize,
    ) -> Result<(), Error> {
        let factoring = if matches!(activity, Activity::Solving) { rows.pow(3) / 10 } else { 0 };
        self.pay(rows * collocation.row_cost(self.equation.k.cost()) + factoring, pieces.clone())?;
        let degree = self.pieces[pieces.clone()].iter().map(|it| it.degree).max().unwrap_or(0);
        (self.tell)(Progress::Stage { activity, degree, piece: pieces.start, rows });
        Ok(())
    }

    /// Pays for so many products on these pieces.
    pub fn pay(&self, products: usize, pieces: Range<usize>) -> Result<(), Error> {
        let Work { all, doubtful, allowance, prompt_allowance, .. } = &self.work;
        let suspect = self.pieces[pieces.clone()].iter().find(|it| !it.is_promising);
        all.charge(products, self.discretisation.precision());
        doubtful.charge(suspect.map_or(0, |_| products), self.discretisation.precision());
        let last = &self.pieces[pieces.end - 1].subinterval;
        let widest = Wide::largest(self.pieces.iter().map(|it| it.subinterval.width));
        // A ridge off the diagonal makes new layers wherever it meets a cut.
        let ridge = self.rows.witnessed().find(|it| it.off_diagonal() > widest.scaled(-2));
        let is_doubted =
            ridge.is_some() || suspect.is_some() && 3.0 * doubtful.spent() > 2.0 * all.spent();
        if all.spent() <= if is_doubted { allowance.min(*prompt_allowance) } else { *allowance } {
            return Ok(());
        }
        // A piece that has had no attempt yet cannot be blamed.
        Err(match (ridge, suspect.filter(|it| it.roughest.is_some())) {
            (Some(row), _) => row.refusal(),
            (_, Some(piece)) => piece.stalled(),
            _ => Cause::TooManyPieces(self.pieces.len()).at(last.place(End::Right)),
        })
    }
}
