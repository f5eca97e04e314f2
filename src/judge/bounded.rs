//! Whether some rows stay bounded as n grows.
//!
//! Their order must not be negative. But a logarithm has the order 0 too, so rows that keep rising
//! are also judged by their gains, dR / d ln n. They are bounded if those fall with a positive order.

use crate::rivals::Limit;
use crate::ruling::{Decision, Doubt, Reason};
use crate::sample::{Point, Sample, ends};
use crate::terms::SERIES_OF_AN_ORDER;
use crate::{Fit, Judge, Law, Verdict};

/// Gains are taken over so many steps at most, so that a step is long beside the noise.
const MOST_STEPS: usize = 8;

/// A smaller rise in ln R refutes nothing, however steady it is.
const CLEAR_RISE: f64 = 0.25;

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
        let rising = last_rise(&fit.view.points);
        let (first, last) = ends(&rising);
        let (rise, late_rise) = (last.y - first.y, last.y - rising[(rising.len() - 1) / 2].y);
        let noise = if by_order.0.supports_claim() { 2.0 * fit.rate.best.scatter } else { 0.0 };
        if rising.len() < 3 || late_rise < self.tolerance / 3.0 + noise {
            return by_order;
        }
        // A bounded R nears its limit by a series, and none has a lower power than this.
        let slowest = SERIES_OF_AN_ORDER[0].of;
        let gains: Vec<Point> = rising.array_windows().map(gain).collect();
        let shown = gains[gains.len() - 2].order_to(&gains[gains.len() - 1]);
        // Gains that have passed their peak say nothing of how they rose to it.
        let falling = 1 + gains.array_windows().rev().take_while(|[a, b]| a.y > b.y).count();
        let start = if shown > slowest { gains.len() - falling } else { 0 };
        let fitted = Sample::of_points(gains[start..].to_vec()).fit(&Law::Algebraic);
        let is_nearly_level = rising[rising.len() - 2].order_to(&last) > -self.reach();
        match fitted.map(|it| it.nu.stretched_to(shown)) {
            // A steep rise that has begun to gain less may be about to level off.
            _ if by_order.0 == Verdict::Refuted && shown > slowest => open,
            _ if by_order.0 == Verdict::Refuted => by_order,
            Ok(fall)
                if fall.value.max(shown) < slowest / 2.0
                    && fall.high < 3.0 * slowest
                    && rise > CLEAR_RISE =>
            {
                (Verdict::Refuted, Reason::KeepsGaining)
            }
            Ok(fall) if self.at_least(fall, slowest, 1.0).supports_claim() => {
                (Verdict::Confirmed, Reason::LevelsOff)
            }
            _ if shown > 2.0 * slowest && is_nearly_level => {
                (Verdict::Confirmed, Reason::LevelsOff)
            }
            _ if shown > slowest => by_order,
            _ => open,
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
