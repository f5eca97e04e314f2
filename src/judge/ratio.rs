//! Claims about where the ratio of two tables is going. Each is one about its order.

use crate::identify::identify;
use crate::rivals::Limit;
use crate::ruling::{Claimed, Decision, Doubt, Observed, Reason, Ruling};
use crate::sample::{Point, Sample, ends};
use crate::{Fit, Judge, Law, Table, Verdict};

impl Judge {
    /// Judges the claim that `table` over `bound` does not grow with n. It is confirmed if the
    /// ratio levels off, and holds if it falls.
    pub fn bounded_ratio(&self, table: &Table, bound: &Table) -> Ruling {
        self.of_ratio(table, bound, Claimed::RatioBounded, |fit, limit| {
            self.stays_bounded(fit, limit)
        })
    }

    /// Judges the claim that `table` converges faster than `other`: that their ratio falls.
    pub fn faster(&self, table: &Table, other: &Table) -> Ruling {
        self.of_ratio(table, other, Claimed::RatioFalls, |fit, limit| {
            let (verdict, reason) = self.falls(fit, limit);
            // The claim is the negation of that one, so the two must not both stand.
            let is_denied = || self.bounded_ratio(other, table).verdict == Verdict::Confirmed;
            match verdict {
                Verdict::Inconclusive if fit.rate.shown <= 0.0 && is_denied() => {
                    (Verdict::Refuted, Reason::LevelsOff)
                }
                _ => (verdict, reason),
            }
        })
    }

    fn of_ratio(
        &self,
        table: &Table,
        divisor: &Table,
        claimed: Claimed,
        decide: impl Fn(&Fit, &Limit) -> Decision,
    ) -> Ruling {
        let trend = identify(divisor).ok();
        let fit = match ratio(&Sample::of(table), &Sample::of(divisor), trend.as_ref())
            .fit(&Law::Algebraic)
        {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let may_turn =
            |it: &Fit| self.may_outpace(table, &it.law, it.nu.value, it.power().unwrap_or(0.0));
        let decision = match decide(&fit, &fit.limit()) {
            (_, Reason::Grows | Reason::KeepsGaining) if trend.as_ref().is_some_and(may_turn) => {
                (Verdict::Inconclusive, fit.doubt(Doubt::MayOutpace))
            }
            decision => decision,
        };
        let observed = Observed::Ratio { last: ends(&fit.points).1.into(), power: -fit.rate.shown };
        Ruling::of_fit(decision, claimed, observed, &fit)
    }

    /// Whether `table` may have a higher rate than nᵖ exp(−ν g(n)), though it lags behind. Their
    /// ratio, as exp(c n^(1/3) − δ√n), then grows for a long time before it falls.
    pub(crate) fn may_outpace(&self, table: &Table, law: &Law, nu: f64, p: f64) -> bool {
        /// A slow start that can hide a higher rate shows as a power of n at least this high.
        const SLOW_START: f64 = 0.5;
        let Ok(fit) = Sample::of(table).fit(law) else { return false };
        let starts_slowly = fit.power().is_some_and(|own| own - p.max(0.0) > SLOW_START);
        starts_slowly && fit.interval(&fit.limit()).high > nu + self.tolerance * nu.abs()
    }
}

/// `own` over `divisor`, at the n of `own` that lie within the range of `divisor`. `fit` is the
/// trend of the divisor, if it has one.
pub(crate) fn ratio(own: &Sample, divisor: &Sample, fit: Option<&Fit>) -> Sample {
    let rows = &divisor.points;
    let trend = |n: f64| fit.map(|fit| fit.at(n).ln()).filter(|ln| ln.is_finite());
    // Dips in the divisor would be peaks in the ratio, so its envelope stands in for it.
    let use_envelope = fit.is_some_and(Fit::oscillates);
    let divided = |point: &Point| {
        let next = rows.partition_point(|row| row.ln_n < point.ln_n);
        let after = rows.get(next)?;
        let is_shared = after.ln_n == point.ln_n;
        let before = if is_shared { after } else { rows.get(next.checked_sub(1)?)? };
        // Between two rows, what is interpolated is their departure from the trend.
        let share =
            if is_shared { 0.0 } else { (point.ln_n - before.ln_n) / (after.ln_n - before.ln_n) };
        let between = |before: f64, after: f64| before + share * (after - before);
        let bulge = || Some(trend(point.n)? - between(trend(before.n)?, trend(after.n)?));
        let y = if use_envelope {
            trend(point.n)?
        } else {
            between(before.y, after.y) + bulge().unwrap_or(0.0)
        };
        let sigma = point.sigma.hypot(between(before.sigma, after.sigma));
        let is_sampled = point.is_sampled || after.is_sampled;
        Some(Point { y: point.y - y, sigma, is_sampled, ..*point }).filter(|it| it.y.is_finite())
    };
    Sample {
        points: own.points.iter().filter_map(divided).collect(),
        floor: own.floor.or(divisor.floor),
        ..*own
    }
}
