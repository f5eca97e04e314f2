//! A fitted rate against a claimed one: the step that every claim about a rate shares.

use super::Judge;
use super::estimate::{Estimate, brief};
use super::fit::Fit;
use super::orders::Orders;
use super::verdict::{Ruling, Verdict};

/// The most that the interval of a confirmed rate may reach beyond the tolerance, relatively.
const EXTRA_REACH: f64 = 0.06;

impl Judge {
    /// Rules on the claim that the ν of `fit` is `claimed`, to a tolerance relative to `unit`.
    /// The reason speaks of `symbol`, which is `shown` of ν.
    pub(super) fn weigh(
        &self,
        fit: &Fit,
        claimed: f64,
        unit: f64,
        symbol: &str,
        shown: impl Fn(f64) -> f64,
    ) -> Ruling {
        let tolerance = self.tolerance * unit;
        let orders = Orders::of(fit.points(), fit.factor);
        let verdict = match self.compare(fit.nu, claimed, unit) {
            Verdict::Confirmed => Verdict::Confirmed,
            _ if orders.is_some_and(|it| it.agree_with(claimed, tolerance, EXTRA_REACH * unit)) => {
                return (Verdict::Confirmed, "the last two orders are as claimed".into());
            }
            _ if fit.outlook.limits.widened(tolerance / 3.0).contains(claimed) => {
                Verdict::Inconclusive
            }
            verdict => verdict,
        };
        let reason = match verdict {
            Verdict::Confirmed => "as claimed, within the tolerance".into(),
            Verdict::Holds => "better than claimed over these rows".into(),
            Verdict::Refuted => "worse than claimed, beyond any usual slow start".into(),
            Verdict::Inconclusive => match fit.approach_to(claimed) {
                Some(rates) => {
                    let rates: Vec<f64> = rates.into_iter().map(shown).collect();
                    let way = if rates[0] < rates[1] { "climbing" } else { "sinking" };
                    let rates: Vec<String> = rates.into_iter().map(brief).collect();
                    let trend = format!("{way} towards the claim: {}", rates.join(", "));
                    format!("not yet asymptotic: the local {symbol} is still {trend}")
                }
                None if fit.nu.widened(tolerance).contains(claimed) => {
                    format!("{}: the interval is too wide to tell", fit.doubt())
                }
                None => format!("{}: a term of lower order may explain the gap", fit.doubt()),
            },
        };
        (verdict, reason)
    }

    /// Compares an estimate with a claim, where larger is better, to a tolerance relative to `unit`.
    pub(super) fn compare(&self, observed: Estimate, claimed: f64, unit: f64) -> Verdict {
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
