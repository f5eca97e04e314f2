//! Solving block by block: Fredholm's equation on all its pieces at once, and Volterra's on one at a time.
//!
//! As in a solver of differential equations, each block is tried until its residual is small enough,
//! and is then final. If the errors of the solved pieces prove to grow too much, the march starts again.

use std::f64::consts::LN_10;

use super::attempt::Next;
use super::discretisation::{Discretisation, Schemes};
use super::mesh::Mesh;
use super::part::{Part, nonzero};
use super::past::Past;
use super::piece::Piece;
use super::rows::TrueRows;
use super::witness::Witness;
use super::work::Work;
use super::{Equation, Progress, Solved};
use crate::function::End;
use crate::method::{CollocationError, Kind};
use crate::real::Wide;
use crate::solve::error::Cause;
use crate::solve::sampler::{Meter, Sampler};
use crate::solve::value::bits_of;
use crate::solve::{Approximation, Error};

/// For twice as many digits or more, a march to these first chooses the pieces, or is refused sooner.
const PILOT_DIGITS: usize = 10;

pub(super) struct Solver<'a> {
    pub equation: &'a Equation,
    pub mesh: &'a Mesh,
    pub rows: &'a TrueRows<'a>,
    pub progress: &'a Progress,
    pub digits: usize,
    pub discretisation: Discretisation,
    pub schemes: Schemes,
    pub solved: Vec<Part>,
    pub past: Past,
    /// The pieces that follow the solved ones.
    pub waiting: Vec<Piece>,
    pub work: Work,
    /// The refusal, should the work run out now.
    pub blame: Error,
    /// How much the errors are foreseen to outgrow u.
    growth: Wide,
}

pub(super) fn solve(equation: &Equation, progress: &Progress) -> Result<Solved, Error> {
    // Fewer digits would save nothing, and leave the checks too little to see.
    let asked = equation.digits.max(4);
    let digits = if asked < 2 * PILOT_DIGITS { asked } else { PILOT_DIGITS };
    let (discretisation, more) =
        (Discretisation::new(digits, equation.arithmetic), bits_of(asked) - bits_of(digits));
    let bits = discretisation.bits + more;
    let g = &Sampler::new(equation.g.clone(), equation.arithmetic, Meter::default()).for_bits(bits);
    let mesh = &Mesh::of(equation, g, bits)?;
    let rows = &TrueRows::of(equation, g, &mesh.k.witnesses, bits)?;
    let pieces = mesh.subintervals.iter().map(|it| Piece::new(it.clone(), discretisation.bits));
    let mut solver = Solver {
        equation,
        mesh,
        rows,
        progress,
        digits,
        discretisation,
        schemes: Schemes::default(),
        solved: Vec::new(),
        past: Past::default(),
        waiting: pieces.collect(),
        work: Work::new(g.budget, digits, asked),
        blame: Cause::TooManyPieces(mesh.subintervals.len())
            .at(mesh.subintervals[0].place(End::Left)),
        growth: Wide::ONE,
    };
    let outcome = solver.march().and_then(|()| {
        if digits == asked {
            return Ok(());
        }
        (solver.digits, solver.work) = (asked, Work::new(g.budget, asked, asked));
        solver.discretisation.bits += more;
        solver.start_again();
        solver.march()
    });
    match outcome {
        Ok(()) => Ok(solver.answer()),
        Err(error) if matches!(error.cause(), Cause::Collocation(CollocationError::OutOfWork)) => {
            Err(solver.blame)
        }
        Err(error) => Err(error),
    }
}

impl Solver<'_> {
    pub fn is_marching(&self) -> bool {
        self.equation.kind == Kind::Volterra
    }

    fn march(&mut self) -> Result<(), Error> {
        // What a finer quadrature cannot give, a shorter piece may.
        let is_marching = self.is_marching();
        self.audit(self.waiting.len(), |it| !is_marching || it.is_some_and(Witness::is_thin))?;
        let mut before = self.discretisation;
        while !self.waiting.is_empty() {
            let rho = self.margin();
            self.discretisation.provide_for(rho);
            let count = if is_marching { 1 } else { self.waiting.len() };
            match self.attempt(count, rho)? {
                Next::Block => before = self.discretisation,
                Next::Retry => {}
                Next::Halve => {
                    // The bits that too long a piece asked for are not needed.
                    self.discretisation = before;
                    self.waiting.splice(..1, self.waiting[0].divided(2.0)?);
                }
            }
        }
        Ok(())
    }

    /// Cuts the next piece from the `rest` of one that was too long. It is like the `last`, or twice as
    /// wide if that was easy.
    fn following(&self, last: &Part, rho: Wide, rest: &Piece) -> Result<Vec<Piece>, Error> {
        let (need, n) = (self.need(last, rho), last.piece.degree as f64);
        let is_easy = last.growth().max(need.strain) < 0.5;
        let width = last.piece.subinterval.width.scaled(is_easy.into());
        let mut pieces = rest.divided(((rest.subinterval.width / width).to_f64() - 0.3).ceil())?;
        let next = last.piece.on(pieces[0].subinterval.clone());
        let degree =
            if is_easy { 2.0 * need.usual } else { (1.25 * need.degree).clamp(0.8 * n, n - 1.0) };
        let refinements = next.refinements.max(pieces[0].refinements);
        pieces[0] = Piece { refinements, ..next }.with_degree(4.0 * (degree / 4.0).ceil());
        Ok(pieces)
    }

    /// Keeps a block, unless the residuals before it are too large for it.
    pub fn accept(&mut self, block: Vec<Part>, rho: Wide) -> Result<(), Error> {
        self.waiting.drain(..block.len());
        if let Some(rest) = self.waiting.first().filter(|it| it.is_rest) {
            self.waiting.splice(..1, self.following(&block[0], rho, rest)?);
        }
        let allowed = block[0].allowed(self.digits);
        self.solved.extend(block);
        let last = &self.solved[self.solved.len() - 1].piece.subinterval;
        self.blame = Cause::TooManyPieces(self.solved.len()).at(last.place(End::Right));
        if self.solved.iter().any(|it| it.residual() > allowed) {
            self.growth =
                self.growth.max(self.last_digit() / allowed * self.growth_to_come()).scaled(2);
            if self.growth > self.equation.kind.most_condition().into() {
                return Err(CollocationError::Sensitive(self.equation.kind).into());
            }
            self.discretisation.provide_for(self.last_digit() / self.growth);
            self.start_again();
        }
        Ok(())
    }

    pub fn start_again(&mut self) {
        let bits = self.discretisation.bits;
        self.waiting.splice(..0, self.solved.drain(..).map(|it| it.piece.with_bits(bits)));
        self.past = Past::default();
        self.work.start_again();
    }

    /// The solved ones, and then the waiting ones.
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.solved.iter().map(|it| &it.piece).chain(&self.waiting)
    }

    /// That of the interval which the first `count` of them cover.
    fn share(&self, count: usize) -> f64 {
        let length = |count| self.pieces().take(count).map(|it| it.subinterval.width).sum::<Wide>();
        (length(count) / length(usize::MAX)).to_f64()
    }

    /// That of the march which is done once so many `more` pieces are solved. Narrow subintervals of the
    /// mesh cost as much as wide ones.
    pub fn share_with(&self, more: usize) -> f64 {
        let Some(next) = self.waiting.get(more) else { return 1.0 };
        let (front, all) = (next.subinterval.end_value(End::Left), &self.mesh.subintervals);
        let passed = all.partition_point(|it| it.end_value(End::Right) <= front);
        let share = self.share(self.solved.len() + more);
        share.max(share.midpoint(passed as f64 / all.len() as f64))
    }

    /// The ρ that would do wherever in a decade u is, if errors did not grow.
    fn last_digit(&self) -> Wide {
        Wide::from_ln(-(self.digits as f64) * LN_10).scaled(-3)
    }

    /// How much more the errors will outgrow u, if that goes on exponentially. The rate is the lesser of
    /// those over the last two thirds of the pieces, since one may have a passing cause.
    fn growth_to_come(&self) -> Wide {
        let marks = [1, 2, 3].map(|thirds| (self.solved.len() - 1) * thirds / 3);
        let marks = marks.map(|it| (self.share(it + 1), self.solved[it].amplification().ln()));
        let rates = marks.array_windows().map(|[a, b]| ((b.1 - a.1) / (b.0 - a.0)).max(0.0));
        Wide::from_ln((rates.fold(f64::MAX, f64::min) * (1.0 - marks[2].0)).min(1e3))
    }

    /// The ρ that the next piece must reach for the sake of the others. Errors add up over pieces.
    fn margin(&self) -> Wide {
        let rest: Wide =
            self.waiting.iter().filter(|it| it.is_rest).map(|it| it.subinterval.width).sum();
        let count =
            self.solved.len() as f64 + (rest / self.waiting[0].subinterval.width).to_f64().min(1e3);
        match self.waiting.len() == 1 || !self.is_marching() {
            true => Wide::ONE,
            false => self.last_digit() / self.growth.max((2.0 * count + 4.0).into()),
        }
    }

    fn answer(&self) -> Solved {
        let (Equation { g, interval, digits, .. }, parts) = (self.equation, &self.solved);
        let all = Wide::largest(parts.iter().map(Part::residual));
        let patches =
            parts.iter().scan(if self.is_marching() { Wide::ZERO } else { all }, |rho, part| {
                *rho = rho.max(part.residual());
                Some(part.patch(*rho))
            });
        let mut u = Approximation::of_patches(interval, patches.collect(), *digits, ("u", "x"));
        if let Some(integral) = &self.mesh.g.subtracted {
            u = u.plus(g.clone(), integral);
        }
        let ln_residuals =
            |it: &Part| it.residuals.iter().map(|(s, it)| (*s, it[0].ln())).collect();
        // Where u has outgrown g, so may an error in g.
        let growth = |it: &Part| {
            it.condition.max(it.sizes()[0] / nonzero(self.mesh.g.size)).max(it.amplification())
        };
        let ln_condition = Wide::largest(parts.iter().map(growth)).ln();
        Solved {
            u,
            ln_residuals: parts.iter().map(ln_residuals).collect(),
            ln_condition,
            is_unbounded: self.mesh.g.subtracted.is_some(),
        }
    }
}
