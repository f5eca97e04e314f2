//! The last row-to-row orders of a table with few or widely spaced rows, and where they are going.
//!
//! Such a table may gain a digit of its order with each row, so its last rows say more than any
//! fit to all of them.

use crate::envelope::{Factor, LogRow};
use crate::estimate::Estimate;
use crate::extrapolation::{SHORTFALL, SLOWEST_DECAY, way_back};
use crate::window::SHORT;

/// In a longer table, n must grow by this factor from row to row.
const WIDE_STEP: f64 = 1.25;

/// An order that drifts by less than this share of itself is not that of a faster law.
const SETTLING: f64 = 0.1;

/// The highest power of log n that is allowed for.
const MOST_LOGS: f64 = 3.0;

/// The order between two neighbouring rows.
#[derive(Clone, Copy, Debug)]
struct Order {
    value: f64,
    /// How far the printed digits may have moved it.
    rounding: f64,
    /// The mean of ln n.
    at: f64,
}

impl Order {
    fn between([a, b]: &[LogRow; 2]) -> Self {
        let rounding = (a.rounding + b.rounding) / (b.ln_n - a.ln_n);
        Self { value: a.order_to(b), rounding, at: a.ln_n.midpoint(b.ln_n) }
    }

    /// The change of the order for each unit of ln n.
    fn drift_to(self, next: Self) -> Estimate {
        let drift = Estimate::exact(next.value - self.value);
        // Three roundings are seldom all at their worst.
        let drift = drift.widened(0.5 * (self.rounding + next.rounding));
        drift.map(|step| step / (next.at - self.at))
    }
}

/// The last two orders, and the one before them if there is one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Orders {
    earlier: Option<Order>,
    before: Order,
    last: Order,
}

impl Orders {
    pub(crate) fn of(points: &[LogRow], factor: Factor) -> Option<Self> {
        let mut pairs = points.array_windows().rev();
        let is_wide = pairs.clone().take(2).all(|[a, b]| b.n >= WIDE_STEP * a.n);
        if factor != Factor::None || points.len() > SHORT && !is_wide {
            return None;
        }
        // A multiple of log n for g divides the rate by it.
        let scale = (points[1].ln_n - points[0].ln_n) / (points[1].g - points[0].g);
        let mut next = || {
            let Order { value, rounding, at } = Order::between(pairs.next()?);
            Some(Order { value: scale * value, rounding: scale * rounding, at })
        };
        Some(Self { last: next()?, before: next()?, earlier: next() })
    }

    /// Whether the last two are within `tolerance` of `order`. Their rounding may add `most`.
    pub(crate) fn agree_with(&self, order: f64, tolerance: f64, most: f64) -> bool {
        let agrees = |it: Order| (it.value - order).abs() <= tolerance + it.rounding.min(most);
        agrees(self.before) && agrees(self.last)
    }

    /// The last order, with an interval of one step to either side.
    pub(crate) fn present(&self) -> Estimate {
        let step = (self.last.value - self.before.value).abs();
        Estimate::exact(self.last.value).widened(step + self.last.rounding)
    }

    /// How far the orders before the last may be from it.
    pub(crate) fn movement(&self) -> f64 {
        let distance = |it: Order| (it.value - self.last.value).abs() + it.rounding;
        distance(self.before).max(self.earlier.map_or(0.0, distance))
    }

    /// The limits that the orders allow.
    pub(crate) fn range(&self) -> Estimate {
        let (order, drift) = (self.last.value, self.before.drift_to(self.last));
        let horizon = self.horizon(drift.value);
        // A factor logᵏ n leaves √(k d) of a drift d to go, and exp(c √log n) leaves 2d log n.
        // A slower branch that would take off more than a third soon makes the drift large.
        let to_go = |d: f64, k: f64| {
            let most = match d {
                _ if d.abs() >= SETTLING * order.abs() => f64::INFINITY,
                ..0.0 => order.abs() / 3.0,
                _ => (k * d).sqrt().max(2.0 * d * self.last.at * k / MOST_LOGS),
            };
            (horizon * d).clamp(-most, most)
        };
        let way = to_go(drift.value, MOST_LOGS);
        let ways = [way, way_back(way / 2.0, order), to_go(drift.low, 1.0), to_go(drift.high, 1.0)];
        let range = ways.iter().fold(self.present(), |range, way| range.stretched_to(order + way));
        // One small step after a large one may be a turning point, or chance.
        let step = self.earlier.map_or(0.0, |it| (self.before.value - it.value).abs());
        range.including(Estimate::exact(order).widened((0.5 * step).min(order.abs() / 3.0)))
    }

    /// How many times its last `drift` the order may still have to go. That is 1/q for a drift
    /// that fades like n^(−q), but 2/q under a factor logᵏ n, and more as a small q shrinks.
    fn horizon(&self, drift: f64) -> f64 {
        let q = self.earlier.map_or(0.0, |earlier| {
            let was = earlier.drift_to(self.before);
            // The logarithm is NaN where the drift has turned, and `max` then gives 0.
            let fading = (if drift > 0.0 { was.low } else { was.high } / drift).ln();
            (fading / (0.5 * (self.last.at - earlier.at))).max(0.0)
        });
        (2.25 / q).max(1.5 / (q * q)).min((1.0 + SHORTFALL) / SLOWEST_DECAY)
    }
}
