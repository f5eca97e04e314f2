//! Values of a function, paid for from a budget of work.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Error;
use super::cell::Cell;
use super::piece::Piece;
use super::subject::Subject;
use crate::function::{End, Fault, Function, Interval, Point, Refined, refine, sample_ball};
use crate::real::{Ball, Kernel, Number, Precision, Real, State, UNDERFLOW, Wide};

/// The work that a problem of up to 256 bits may take. A unit is roughly a nanosecond.
const ALLOWANCE: f64 = 3e9;

/// The cancellation, in bits, that is foreseen for a value that can be done without.
pub(super) const MODEST_CANCELLATION: usize = 512;

/// Whether a bound on a value is so small that it can only have come from underflow.
pub(super) fn has_underflowed(size: Wide) -> bool {
    !size.is_zero() && size.exponent() < UNDERFLOW.exponent() / 2
}

/// Refuses a function whose samples, of at most this size, have all underflowed.
pub(super) fn refuse_underflow(size: Wide) -> Result<(), Error> {
    if !has_underflowed(size) {
        return Ok(());
    }
    Err(Error::unresolved("f is too small to compute wherever it was sampled".into()))
}

/// Counts work, so that a refusal comes soon, and at the same point on every machine.
pub(super) struct Budget {
    limit: u64,
    spent: AtomicU64,
    evaluations: AtomicU64,
}

impl Budget {
    pub fn new(bits: usize) -> Self {
        // More bits take more nodes and longer products. The allowance grows more slowly than they
        // do, so that a long computation is refused within a minute or so.
        let limit = ALLOWANCE * (bits as f64 / 256.0).max(1.0).powf(1.3);
        Self { limit: limit as u64, spent: AtomicU64::new(0), evaluations: AtomicU64::new(0) }
    }

    pub fn charge(&self, multiplications: usize, precision: Precision) {
        let limbs = precision.bits() as u64 / 64;
        // A product of balls takes about 40 ns, and 2 ns more for each pair of limbs.
        let slowdown = if precision.kernel() == Kernel::Fast { 1 } else { 3 };
        self.spent.fetch_add(multiplications as u64 * (40 + 2 * limbs * limbs) * slowdown, Relaxed);
    }

    pub fn is_spent(&self) -> bool {
        self.spent.load(Relaxed) > self.limit
    }

    /// A refusal that names `place`, once the work has run out.
    pub fn check(&self, place: impl FnOnce() -> String) -> Result<(), Error> {
        if !self.is_spent() {
            return Ok(());
        }
        let place = place();
        Err(Error::unresolved(format!(
            "f cannot be resolved near x = {place} within the work allowed"
        )))
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Relaxed)
    }
}

/// A function whose every evaluation is charged to a budget.
pub(super) struct Sampler<'a> {
    pub subject: &'a Subject<'a>,
    pub budget: &'a Budget,
    /// The least precision of the kernel in use.
    pub coarse: Precision,
    cost: usize,
}

impl Function for Sampler<'_> {
    fn at(&self, x: &Number) -> Number {
        self.budget.evaluations.fetch_add(1, Relaxed);
        self.budget.charge(self.cost, x.precision());
        self.subject.at(x)
    }
}

impl<'a> Sampler<'a> {
    pub fn new(subject: &'a Subject<'a>, budget: &'a Budget, kernel: Kernel) -> Self {
        /// What placing a point and using its value add to the function's own cost.
        const OVERHEAD: usize = 12;
        let (coarse, cost) = (Precision::new(0, kernel), subject.cost() + OVERHEAD);
        Self { subject, budget, coarse, cost }
    }

    /// Another function on the same budget and kernel.
    pub fn of<'b>(&'b self, subject: &'b Subject<'b>) -> Sampler<'b> {
        Sampler::new(subject, self.budget, self.coarse.kernel())
    }

    /// f at `point`: within `tolerance`, or to nearly `precision`, or else as tight as it gets.
    pub fn near(
        &self,
        interval: &Interval,
        point: &Point,
        precision: Precision,
        tolerance: Wide,
    ) -> Result<Ball, Error> {
        let tolerance = tolerance.max(UNDERFLOW);
        Ok(sample_ball(self, interval, point, precision, tolerance, |y| Ok(y.ball()))?)
    }

    /// f at the exact point x, to nearly `accuracy` if a modest effort gives that.
    pub fn exactly(&self, x: &Real, accuracy: Precision) -> Result<Ball, Fault> {
        // A long x, such as 1 − 10⁻¹⁰⁰, lies beside a short one. Its extra bits may all cancel in f.
        let shared = x.precision().bits() - self.coarse.bits();
        let cancellation = shared.max((-x.exponent()).max(0) as usize).min(MODEST_CANCELLATION);
        self.tightest(accuracy, Wide::ZERO, cancellation, |working| {
            Number::exact(x.clone()).working_at(working.plus(shared))
        })
    }

    /// An enclosure of f on the whole cell.
    pub fn over(&self, cell: &Cell) -> State {
        self.at(&cell.ball()).into_state()
    }

    /// An enclosure of f from `end` itself to `distance` inside it.
    pub fn at_end(&self, piece: &Piece, end: End, distance: Wide) -> State {
        let half = distance.scaled(-1);
        let x = Number::new(piece.abscissa(end, half), half * 1.000_001 + piece.blur(end));
        self.at(&x).into_state()
    }

    /// Like [`refine`], but a ball that stays wide is a result too: f may be zero by an identity.
    pub fn tightest(
        &self,
        precision: Precision,
        tolerance: Wide,
        cancellation: usize,
        x: impl Fn(Precision) -> Number,
    ) -> Result<Ball, Fault> {
        let f = |working| self.at(&x(working));
        refine(precision, tolerance.max(UNDERFLOW), cancellation, f).map(Refined::ball)
    }
}
