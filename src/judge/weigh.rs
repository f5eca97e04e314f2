//! From an interval and a claimed number to a verdict.

use crate::rivals::Limit;
use crate::ruling::{Decision, Doubt, Reason};
use crate::{Estimate, Fit, Judge, Verdict};

impl Judge {
    /// How far from the claim the interval of a confirmed number may reach. At the default
    /// tolerance that is 12%, so a claim that is 15% too high passes only if the interval misses.
    pub(crate) fn reach(self) -> f64 {
        0.03 + 3.0 * self.tolerance
    }

    /// By how much the interval must miss a claim to refute it. That allows for the faults of the
    /// model, which are no larger when the tolerance is.
    fn clearance(self) -> f64 {
        self.tolerance.min(Self::default().tolerance)
    }

    /// The verdict on "at least `claim`". The tolerance is a share of `unit`.
    pub(crate) fn at_least(self, found: Estimate, claim: f64, unit: f64) -> Verdict {
        let Estimate { value, low, high } = found.map(|x| (x - claim) / unit);
        // A table that passes would pass with any weaker claim.
        let passes = value >= -self.tolerance && low >= -self.reach();
        if passes && value <= self.tolerance && high.is_finite() {
            Verdict::Confirmed
        } else if passes && (high.is_finite() || low > 0.0) {
            Verdict::Holds
        } else if value < -self.tolerance && high < -self.clearance() {
            Verdict::Refuted
        } else {
            Verdict::Inconclusive
        }
    }

    /// The verdict on "equal to `claim`", which is a bound from each side.
    pub(crate) fn equal(self, found: Estimate, claim: f64, unit: f64) -> Verdict {
        match (self.at_least(found, claim, unit), self.at_least(found.map(|x| -x), -claim, unit)) {
            (Verdict::Confirmed, Verdict::Confirmed) => Verdict::Confirmed,
            (Verdict::Refuted, _) | (_, Verdict::Refuted) => Verdict::Refuted,
            _ => Verdict::Inconclusive,
        }
    }

    /// The decision on "the limit of ν is at least `claim`".
    pub(crate) fn weigh(self, fit: &Fit, limit: &Limit, claim: f64, unit: f64) -> Decision {
        let verdict = self.at_least(fit.interval(limit), claim, unit);
        let is_open_anyway = self.at_least(fit.nu, claim, unit) == Verdict::Inconclusive;
        let reason = match (verdict, limit) {
            (Verdict::Inconclusive, Limit::Diverges(rival)) => {
                fit.doubt(Doubt::FasterLaw(rival.law.clone()))
            }
            (Verdict::Inconclusive, Limit::MayVanish(rival) | Limit::MayDiverge(rival))
                if !is_open_anyway =>
            {
                fit.doubt(Doubt::OtherLaw(Some(rival.law.clone())))
            }
            (Verdict::Inconclusive, _) => fit.doubt(Doubt::Interval),
            (_, Limit::Vanishes(rival) | Limit::Diverges(rival)) => Reason::OtherLaw(rival.clone()),
            (Verdict::Confirmed, _) => Reason::WithinTolerance,
            (Verdict::Holds, _) if fit.nu.low > claim => Reason::Better,
            (Verdict::Holds, _) => Reason::AtLeastAsGood,
            (Verdict::Refuted, _) => Reason::Worse,
        };
        (verdict, reason)
    }

    /// The decision on "it tends to zero", from its order.
    pub(crate) fn falls(self, fit: &Fit, limit: &Limit) -> Decision {
        let order = fit.interval(limit);
        if order.low > 0.0 && order.value > self.tolerance {
            (Verdict::Confirmed, Reason::Falls)
        } else if order.high < self.tolerance {
            (
                Verdict::Refuted,
                if order.high < -self.tolerance { Reason::Grows } else { Reason::DoesNotFall },
            )
        } else {
            (Verdict::Inconclusive, fit.doubt(Doubt::MayStopFalling))
        }
    }
}

impl Fit {
    pub(crate) fn doubt(&self, doubt: Doubt) -> Reason {
        Reason::Undecided(doubt, self.remedy())
    }
}
