//! Claims about where the ratio of two tables is going.

use crate::Judge;
use crate::Table;
use crate::envelope::Factor;
use crate::fit::{Fit, rate};
use crate::identify::identify;
use crate::law::Law;
use crate::rounding::excused;
use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::sample::{Sample, under};
use crate::verdict::Verdict;

/// Where a ratio is going.
#[derive(Clone, Copy, Debug)]
pub enum Trend {
    /// Towards zero.
    Falls,
    /// Towards a constant.
    Level,
    /// Level or falling, and it is not clear which.
    Bounded,
    /// Beyond every bound.
    Grows,
    /// The rows do not show.
    Unknown,
}

impl Judge {
    /// Judges the claim that `table` over `bound` does not grow with n. It is confirmed if the
    /// ratio levels off, and holds if it falls.
    pub fn bounded_ratio(&self, table: &Table, bound: &Table) -> Ruling {
        let verdict = |trend| match trend {
            Trend::Level => Verdict::Confirmed,
            Trend::Falls | Trend::Bounded => Verdict::Holds,
            Trend::Grows => Verdict::Refuted,
            Trend::Unknown => Verdict::Inconclusive,
        };
        excused(table, |table| self.by_trend(table, bound, Claimed::RatioBounded, verdict))
    }

    /// Judges the claim that `table` converges faster than `other`: that their ratio falls.
    pub fn faster(&self, table: &Table, other: &Table) -> Ruling {
        let verdict = |trend| match trend {
            Trend::Falls => Verdict::Confirmed,
            Trend::Level | Trend::Grows => Verdict::Refuted,
            Trend::Bounded | Trend::Unknown => Verdict::Inconclusive,
        };
        excused(table, |table| self.by_trend(table, other, Claimed::RatioFalls, verdict))
    }

    fn by_trend(
        &self,
        a: &Table,
        b: &Table,
        claimed: Claimed,
        verdict: fn(Trend) -> Verdict,
    ) -> Ruling {
        let ratio = ratio(a, b);
        let may_turn = || {
            identify(b)
                .is_ok_and(|b| self.may_outpace(a, &b.law, b.nu.value, b.power().unwrap_or(0.0)))
        };
        let fit = match ratio.fit(&Law::Algebraic) {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let trend = match self.trend(&fit) {
            Trend::Grows if may_turn() => Trend::Unknown,
            trend => trend,
        };
        let reason = Reason::Ratio { trend, power: -fit.nu.value, doubt: fit.doubt() };
        let last = Observed::LastRatio(ratio.points[ratio.points.len() - 1].into());
        Ruling::of_fit((verdict(trend), reason), claimed, last, &fit)
    }

    /// Whether `table` may have a higher rate than nᵖ exp(−ν g(n)), though it lags behind. Their
    /// ratio, as exp(c n^(1/3) − δ√n), then grows for a long time before it falls.
    pub(crate) fn may_outpace(&self, table: &Table, law: &Law, nu: f64, p: f64) -> bool {
        /// A slow start that can hide a higher rate shows as a power of n at least this high.
        const SLOW_START: f64 = 0.5;
        let Ok(fit) = Sample::of(table).fit(law) else { return false };
        let starts_slowly = fit.power().is_some_and(|own| own - p.max(0.0) > SLOW_START);
        starts_slowly && fit.outlook.limits.high > nu + self.tolerance * nu.abs()
    }

    /// The trend of a ratio, from the power of n that is fitted to it.
    pub(crate) fn trend(&self, fit: &Fit) -> Trend {
        match self.weigh(fit, 0.0, 1.0, |nu| nu).0 {
            Verdict::Confirmed => return Trend::Level,
            Verdict::Holds => return Trend::Falls,
            Verdict::Refuted => return Trend::Grows,
            Verdict::Inconclusive => {}
        }
        // A ratio that is exponential in n has no steady power, but it has a steady sign.
        let exponential = [Law::SqrtN, Law::Geometric]
            .map(|law| rate(&under(&law, fit.points()), Factor::None).estimate);
        // A ratio that falls or grows ever more slowly may be about to turn.
        let lasts = fit.approach_to(0.0).is_none();
        if lasts && fit.nu.value > 0.5 && exponential.iter().any(|nu| nu.low > 0.0) {
            Trend::Falls
        } else if lasts && fit.nu.value < -0.5 && exponential.iter().any(|nu| nu.high < 0.0) {
            Trend::Grows
        } else if fit.nu.low >= -self.tolerance {
            Trend::Bounded
        } else {
            Trend::Unknown
        }
    }
}

/// `table` over `divisor`, at the n of `table` that lie within the range of `divisor`.
pub(crate) fn ratio(table: &Table, divisor: &Table) -> Sample {
    let Sample { points: rows, floor: divisors_floor, .. } = Sample::of(divisor);
    let fit = identify(divisor).ok();
    let trend = |n: f64| fit.as_ref().map(|fit| fit.at(n).ln()).filter(|ln| ln.is_finite());
    // Dips in the divisor would be peaks in the ratio, so its envelope stands in for it.
    let use_envelope = fit.as_ref().is_some_and(Fit::oscillates);
    let ln_divisor = |n: f64| {
        let next = rows.partition_point(|row| row.n < n);
        let after = rows.get(next)?;
        let before = if after.n == n { after } else { rows.get(next.checked_sub(1)?)? };
        if use_envelope {
            return trend(n);
        }
        // Between two rows, what is interpolated is their departure from the trend.
        let share =
            if after.n == n { 0.0 } else { (n.ln() - before.ln_n) / (after.ln_n - before.ln_n) };
        let between = |before: f64, after: f64| before + share * (after - before);
        let bulge = || Some(trend(n)? - between(trend(before.n)?, trend(after.n)?));
        Some(between(before.ln_error, after.ln_error) + bulge().unwrap_or(0.0))
    };
    let Sample { points, floor, .. } = Sample::of(table);
    let ratios = points.iter().filter_map(|at| Some((at.n, at.ln_error - ln_divisor(at.n)?)));
    Sample::derived(ratios, floor.or(divisors_floor))
}
