//! The claim that a table tends to a number, which its last row may still be far from.
//!
//! ln L is the constant of an expansion that has only a series. This is Richardson's extrapolation
//! with an unknown exponent.

use crate::envelope::thinned;
use crate::expansion::{Expansion, Role};
use crate::ruling::{Claimed, Doubt, Observed, Reason, Ruling};
use crate::sample::{Point, Sample, ends};
use crate::terms::NO_SLOW_TERM;
use crate::view::{DISTRUST, MOST_ROWS};
use crate::{Estimate, Judge, Law, Magnitude, Table, Verdict};

impl Judge {
    /// Judges the claim that `table` tends to `limit`.
    pub fn limit(&self, table: &Table, limit: impl Into<Magnitude>) -> Ruling {
        let limit = limit.into();
        let claimed = Claimed::Limit(limit);
        // A table that should level off has no floor.
        let sample =
            if limit.is_zero() { Sample::of(table) } else { Sample::of(&table.clone().exact()) };
        let fit = match sample.fit(&Law::Algebraic) {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let (last, order) = (ends(&fit.points).1, fit.limit());
        if limit.is_zero() {
            return Ruling::of_fit(
                self.falls(&fit, &order),
                claimed,
                Observed::Last(last.into()),
                &fit,
            );
        }
        let found = ln_limit(&thinned(&fit.points, MOST_ROWS)).unwrap_or(Estimate::ANY);
        // With an order other than 0 the rows tend to zero or to infinity.
        let order = fit.interval(&order);
        let decision = match (self.equal(found, limit.ln(), 1.0), self.equal(order, 0.0, 1.0)) {
            (_, Verdict::Refuted) if order.low > 0.0 && last.y < limit.ln() => {
                (Verdict::Refuted, Reason::Falls)
            }
            (_, Verdict::Refuted) if order.high < 0.0 && last.y > limit.ln() => {
                (Verdict::Refuted, Reason::Grows)
            }
            (Verdict::Confirmed, _) => (Verdict::Confirmed, Reason::LimitAgrees(last.into())),
            (Verdict::Refuted, _) => (Verdict::Refuted, Reason::OtherLimit(last.into())),
            _ => (Verdict::Inconclusive, fit.doubt(Doubt::Limit(last.into()))),
        };
        let observed = match found.map(f64::exp) {
            it if found.width() < 5.0
                && it.low.is_normal()
                && it.high.is_normal()
                && !matches!(decision.1, Reason::Falls | Reason::Grows) =>
            {
                Observed::Limit(it)
            }
            _ => Observed::Last(last.into()),
        };
        Ruling::of_fit(decision, claimed, observed, &fit)
    }
}

fn ln_limit(points: &[Point]) -> Option<Estimate> {
    let origin = Point { ln_n: f64::INFINITY, ..ends(points).1 };
    let expansion = Expansion {
        points,
        origin,
        target: vec![1.0; points.len()],
        rough: 0.0,
        constants: Vec::new(),
        slow: &[NO_SLOW_TERM],
        is_order: true,
        role: Role::Measured,
    };
    let mut posterior = expansion.posterior()?;
    posterior.distrust(0.0, |_| DISTRUST.1, f64::INFINITY);
    // Rows that keep scattering have a limit only to within that.
    Some(posterior.estimate().widened(posterior.best.scatter).map(|it| origin.y + it))
}
