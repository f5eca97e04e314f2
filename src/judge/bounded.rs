//! Whether some rows stay bounded as n grows.
//!
//! Their order must not be negative. But a logarithm has the order 0 too, so rows that keep rising
//! are also judged by their gains, dR / d ln n. They are bounded if those fall with a positive order.

use crate::rivals::Limit;
use crate::ruling::{Decision, Doubt, Reason};
use crate::sample::{Point, Sample, ends};
use crate::terms::SERIES_OF_AN_ORDER;
use crate::{Estimate, Fit, Judge, Law, Verdict};

/// Gains are taken over so many steps at most, so that a step is long beside the noise.
const MOST_STEPS: usize = 8;

/// A smaller rise in ln R refutes nothing, however steady it is.
const CLEAR_RISE: f64 = 0.25;

enum Gains {
    /// They are level or grow, so that their sum has no bound.
    Persist,
    MayPersist,
    /// The last is clearly below the one before.
    Slacken,
    /// They fall fast enough to have a finite sum.
    DieAway,
}

impl Judge {
    /// `fit` is that of an order. The claim is confirmed if the rows level off, and holds if they fall.
    pub(crate) fn stays_bounded(self, fit: &Fit, limit: &Limit) -> Decision {
        let order = fit.interval(limit);
        let open = (Verdict::Inconclusive, fit.doubt(Doubt::MayGrow));
        let by_order = match self.at_least(order, 0.0, 1.0) {
            Verdict::Refuted => (Verdict::Refuted, Reason::Grows),
            Verdict::Holds if order.low > 0.0 => return (Verdict::Holds, Reason::Falls),
            Verdict::Confirmed => (Verdict::Confirmed, Reason::LevelsOff),
            Verdict::Holds => (Verdict::Holds, Reason::DoesNotGrow),
            _ if order.low >= -self.tolerance => (Verdict::Holds, Reason::DoesNotGrow),
            _ => open.clone(),
        };
        let scatter = fit.rate.best.scatter;
        let rising = last_rise(fit.view.sharp_rows(scatter));
        let late_rise = ends(&rising).1.y - rising[(rising.len() - 1) / 2].y;
        let noise = if by_order.0.supports_claim() { 2.0 * scatter } else { 0.0 };
        if rising.len() < 3 || late_rise < self.tolerance / 3.0 + noise {
            return by_order;
        }
        match (by_order.0, self.gains(&rising)) {
            // A steep rise that has begun to gain less may be about to level off.
            (Verdict::Refuted, Gains::Slacken | Gains::DieAway) => open,
            (Verdict::Refuted, _) | (_, Gains::Slacken) => by_order,
            (_, Gains::DieAway) => (Verdict::Confirmed, Reason::LevelsOff),
            (_, Gains::Persist) => (Verdict::Refuted, Reason::KeepsGaining),
            (_, Gains::MayPersist) => open,
        }
    }

    /// What becomes of the gains of three or more rows that are `rising`.
    fn gains(self, rising: &[Point]) -> Gains {
        // A bounded R nears its limit by a series, and none has a lower power than this.
        let slowest = SERIES_OF_AN_ORDER[0].of;
        let gains: Vec<Point> = rising.array_windows().map(gain).collect();
        let shown = gains[gains.len() - 2].order_to(&gains[gains.len() - 1]);
        let order = |gains: &[Point]| {
            let fit = Sample::of_points(gains.to_vec()).fit(&Law::Algebraic);
            fit.map_or(Estimate::ANY, |it| it.nu.stretched_to(shown))
        };
        let (first, last) = ends(rising);
        if shown <= slowest {
            let fall = order(&gains);
            let are_level = fall.value.max(shown) < slowest / 2.0 && fall.high < 3.0 * slowest;
            return if are_level && last.y - first.y > CLEAR_RISE {
                Gains::Persist
            } else {
                Gains::MayPersist
            };
        }
        // Gains that have passed their peak say nothing of how they rose to it.
        let falling = 1 + gains.array_windows().rev().take_while(|[a, b]| a.y > b.y).count();
        let fall = order(&gains[gains.len() - falling..]);
        let is_nearly_level = rising[rising.len() - 2].order_to(&last) > -self.reach();
        if self.at_least(fall, slowest, 1.0).supports_claim()
            || shown > 2.0 * slowest && is_nearly_level
        {
            Gains::DieAway
        } else {
            Gains::Slacken
        }
    }
}

/// The last rows, as far back as each is clearly above the one before.
fn last_rise(points: &[Point]) -> Vec<Point> {
    let mut rows: Vec<Point> = Vec::new();
    for point in points.iter().rev().step_by((points.len() - 1).div_ceil(MOST_STEPS)) {
        if rows.last().is_some_and(|next| next.y - point.y <= 2.0 * next.sigma.hypot(point.sigma)) {
            break;
        }
        rows.push(*point);
    }
    rows.reverse();
    rows
}

/// ΔR / Δ ln n, halfway between two rows.
fn gain([a, b]: &[Point; 2]) -> Point {
    let share = -(a.y - b.y).exp_m1();
    let y = b.y + (share / (b.ln_n - a.ln_n)).ln();
    Point { y, sigma: a.sigma.hypot(b.sigma) / share, ..b.moved_to(a.ln_n.midpoint(b.ln_n)) }
}
