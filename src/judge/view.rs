//! Some rows under one law, and what the expansions make of them.

use crate::Estimate;
use crate::envelope::plain_rate;
use crate::expansion::{Expansion, Role};
use crate::posterior::{Component, Posterior};
use crate::sample::{Point, ends};
use crate::terms::{
    BESIDE_AN_EXPONENTIAL, BESIDE_AN_ORDER, HIGH_POWER, LEAST_ORDER, Shape, Slow, constants,
};

/// A longer table is thinned, so that its cost grows only as its length.
pub(crate) const MOST_ROWS: usize = 48;

/// The share of an extrapolation that may be wrong: for an order, and for any other rate.
pub(crate) const DISTRUST: (f64, f64) = (0.15, 0.07);

/// The share of ν that terms may hold without any sign of it in the rows.
pub(crate) const UNSEEN: f64 = 0.002;

/// The last rows show a rate once their noise leaves it known to this share.
const SHOWN_TO: f64 = 0.025;

/// Laws are not told apart by less than this in ln E, which any unlisted term may make up.
const BLUR: f64 = 0.01;

#[derive(Clone, Debug)]
pub(crate) struct View {
    pub(crate) points: Vec<Point>,
    /// K depends on n modulo this.
    pub(crate) period: u8,
    pub(crate) is_order: bool,
}

/// The rate of a view.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rate {
    /// Its limit.
    pub(crate) nu: Estimate,
    /// Its value over the last rows.
    pub(crate) shown: f64,
    pub(crate) best: Component,
    /// The chance that the error has a factor (log n)^a.
    pub(crate) logarithm: f64,
}

impl View {
    fn slow(&self) -> &'static [Slow] {
        if self.is_order { BESIDE_AN_ORDER } else { BESIDE_AN_EXPONENTIAL }
    }

    /// The plain rate over the rows from this share of them on.
    fn rate_from(&self, share: f64) -> f64 {
        let count = self.points.len();
        plain_rate(&self.points[((share * count as f64) as usize).min(count - 2)..], false)
    }

    fn posterior(&self, role: Role) -> Option<Posterior> {
        let Self { ref points, period, is_order } = *self;
        let (origin, rough, slow) = (ends(points).1, self.rate_from(1.0 / 3.0), self.slow());
        let target = points.iter().map(|it| origin.g - it.g).collect();
        let constants = constants(points, period);
        Expansion { points, origin, target, rough, constants, slow, is_order, role }.posterior()
    }

    /// The rows without last ones that are blurred far more than the rest, as they are near a floor.
    pub(crate) fn sharp_rows(&self, scatter: f64) -> &[Point] {
        let count = self.points.len();
        let usual = self.points[count / 2].sigma.max(scatter).max(BLUR);
        let end =
            self.points.iter().rposition(|it| it.sigma <= 3.0 * usual).map_or(count, |it| it + 1);
        &self.points[..end.max(self.fewest_rows()).min(count)]
    }

    /// The fewest rows that show a rate.
    fn fewest_rows(&self) -> usize {
        usize::from(2 * self.period - 1).max(3)
    }

    /// The plain rate over as few last rows as their noise allows.
    fn shown(&self, scatter: f64) -> f64 {
        let (rows, rough) = (self.sharp_rows(scatter), self.rate_from(1.0 / 3.0));
        let (_, last) = ends(rows);
        let size = rough.abs().max(if self.is_order { LEAST_ORDER } else { 0.0 });
        let shows_rate = |rows: &&[Point]| {
            let noise = 2.0 * scatter.max(last.sigma) / (rows.len() as f64).sqrt();
            noise < SHOWN_TO * size * (last.g - rows[0].g)
        };
        let mut tails = (self.fewest_rows()..rows.len()).map(|it| &rows[rows.len() - it..]);
        plain_rate(tails.find(shows_rate).unwrap_or(rows), false)
    }

    pub(crate) fn rate(&self) -> Option<Rate> {
        let mut posterior = self.posterior(Role::Measured)?;
        let (best, shown) = (posterior.best, self.shown(posterior.best.scatter));
        let (least, unit) = match self.is_order {
            true => (DISTRUST.0, shown.abs().max(LEAST_ORDER)),
            false => (DISTRUST.1, shown.abs()),
        };
        let share = |it: &Component| {
            least + self.slow()[it.slow].of.iter().map(|it| it.0.doubt()).sum::<f64>()
        };
        posterior.distrust(shown, share, unit);
        // Two rates may agree by chance just after a leap.
        posterior.widen(|it| match self.points[it.start.saturating_sub(1)..] {
            [coarse, first, _, _] if it.start > 0 => {
                least * ((coarse.y - first.y) / (first.g - coarse.g) - it.mean)
            }
            _ => 0.0,
        });
        let nu = posterior.estimate();
        let has_logarithm =
            |it: &Component| matches!(self.slow()[it.slow].of, [(Shape::Logarithm { .. }, ..)]);
        let logarithm = posterior.chance(has_logarithm);
        Some(Rate { nu: nu.widened(UNSEEN * nu.value.abs()), shown, best, logarithm })
    }

    /// ln of the likelihood of the rows under the law. Its g must do the falling, or half of it beside
    /// a high power: with ν near 0, a power of n would let any law pass for the algebraic one.
    pub(crate) fn ln_evidence(mut self, role: Role) -> f64 {
        const SHORTFALL: f64 = 0.1;
        self.points.iter_mut().for_each(|it| it.sigma = it.sigma.hypot(BLUR));
        let (first, last) = ends(&self.points[self.points.len() / 2..]);
        let late = self.rate_from(0.5);
        let odds = |it: &Component| {
            let is_excused = role == Role::Claimed && self.slow()[it.slow].of == [HIGH_POWER];
            let shortfall = (if is_excused { 0.5 } else { 1.0 } - it.mean / late).max(0.0);
            if self.is_order { 1.0 } else { (-0.5 * (shortfall / SHORTFALL).powi(2)).exp() }
        };
        // The prior is flat in the fall, ν Δg, which is the same for every law.
        let evidence =
            self.posterior(role).map(|it| it.ln_evidence(odds) + (last.g - first.g).ln());
        evidence.filter(|it| it.is_finite()).unwrap_or(f64::NEG_INFINITY)
    }
}
