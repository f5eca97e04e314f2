//! A fitted rate against a claimed one: the step that every claim about a rate shares.

use crate::Judge;
use crate::estimate::Estimate;
use crate::fit::Fit;
use crate::orders::Orders;
use crate::ruling::{Decision, Reason};
use crate::verdict::Verdict;

/// The most that the interval of a confirmed rate may reach beyond the tolerance, relatively.
const EXTRA_REACH: f64 = 0.06;

impl Judge {
    /// Rules on the claim that the ν of `fit` is `claimed`, to a tolerance relative to `unit`.
    /// The claim is about `shown` of ν.
    pub(crate) fn weigh(
        &self,
        fit: &Fit,
        claimed: f64,
        unit: f64,
        shown: impl Fn(f64) -> f64,
    ) -> Decision {
        let tolerance = self.tolerance * unit;
        let orders = Orders::of(fit.points(), fit.factor);
        let verdict = match self.compare(fit.nu, claimed, unit) {
            Verdict::Confirmed => Verdict::Confirmed,
            _ if orders.is_some_and(|it| it.agree_with(claimed, tolerance, EXTRA_REACH * unit)) => {
                return (Verdict::Confirmed, Reason::LastOrdersAgree);
            }
            _ if fit.outlook.limits.widened(tolerance / 3.0).contains(claimed) => {
                Verdict::Inconclusive
            }
            verdict => verdict,
        };
        let reason = match verdict {
            Verdict::Confirmed => Reason::WithinTolerance,
            Verdict::Holds => Reason::Better,
            Verdict::Refuted => Reason::Worse,
            Verdict::Inconclusive => match fit.approach_to(claimed) {
                Some(rates) => Reason::Approaching(rates.into_iter().map(shown).collect()),
                None if fit.nu.widened(tolerance).contains(claimed) => {
                    Reason::WideInterval(fit.doubt())
                }
                None => Reason::LowerOrderTerm(fit.doubt()),
            },
        };
        (verdict, reason)
    }

    /// Compares an estimate with a claim, where larger is better, to a tolerance relative to `unit`.
    pub(crate) fn compare(&self, observed: Estimate, claimed: f64, unit: f64) -> Verdict {
        let excess = observed.map(|value| value - claimed);
        let tolerance = self.tolerance * unit;
        // At the default this is 9%: an interval that confirms a rate excludes one 10% off.
        let reach = tolerance + (2.0 * self.tolerance).min(EXTRA_REACH) * unit;
        // To contradict a claim takes more than an interval that just misses it.
        let margin = |end: f64| (0.4 * (end - excess.value).abs()).min(tolerance);
        if excess.value.abs() <= tolerance && -reach <= excess.low && excess.high <= reach {
            Verdict::Confirmed
        } else if excess.value > tolerance && excess.low > margin(excess.low) {
            Verdict::Holds
        } else if excess.value < -tolerance && excess.high < -margin(excess.high) {
            Verdict::Refuted
        } else {
            Verdict::Inconclusive
        }
    }
}
