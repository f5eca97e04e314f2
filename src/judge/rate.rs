//! Claims about the rate of one table.

use crate::rivals::Limit;
use crate::ruling::{Claimed, Decision, Doubt, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::{Fit, Judge, Law, NoFit, Row, Table, Verdict};

/// The claim E(n) ≤ K nᵖ (log n)^Q exp(−ν g(n)), for any K and moderate p.
#[derive(Clone, Debug)]
pub struct Bound {
    /// It gives g.
    pub law: Law,
    /// A negative one bounds a growth: O(n^(1/6)) is [`Law::Algebraic`] with −1/6.
    pub nu: f64,
    /// Q.
    pub log_power: f64,
}

impl Judge {
    /// Judges the bound with no logarithm.
    pub fn rate(&self, table: &Table, law: &Law, nu: f64) -> Ruling {
        self.bound(table, &Bound { law: law.clone(), nu, log_power: 0.0 })
    }

    /// Judges `bound`.
    pub fn bound(&self, table: &Table, bound: &Bound) -> Ruling {
        let Bound { ref law, nu, log_power } = *bound;
        let claimed = Claimed::Rate(nu);
        if !nu.is_finite() {
            return Ruling::inconclusive(claimed, Reason::ClaimNotFinite);
        }
        let fit = match Sample::of(table).over_logarithm(log_power).fit(law) {
            Ok(fit) => fit,
            Err(cause) => return unfitted(table, claimed, cause),
        };
        // Nothing is within a relative tolerance of zero.
        let unit = match (nu, fit.view.is_order) {
            (0.0, true) => 1.0,
            (0.0, false) => fit.fall_of_g().recip(),
            _ => nu.abs(),
        };
        let limit = fit.limit();
        Ruling::of_rate(self.weigh(&fit, &limit, nu, unit), claimed, fit, &limit)
    }

    /// Judges the claim that E(n) ≤ K nᵖ exp(−ν g(n)) for some ν > 0.
    ///
    /// It is confirmed when the fitted ν keeps its value as n grows, and refuted when ν sinks.
    pub fn law(&self, table: &Table, law: &Law) -> Ruling {
        match Sample::of(table).fit(law) {
            Ok(fit) => {
                let limit = fit.limit();
                Ruling::of_rate(follows(&fit, &limit), Claimed::SomeRate, fit, &limit)
            }
            Err(cause) => unfitted(table, Claimed::SomeRate, cause),
        }
    }
}

impl Fit {
    fn fall_of_g(&self) -> f64 {
        let (first, last) = self.range();
        self.law.g(last) - self.law.g(first)
    }

    /// Whether the law accounts for at most a factor e over the whole table, and perhaps for none.
    pub(crate) fn is_flat(&self, limit: &Limit) -> bool {
        self.nu.low <= 0.0 && self.interval(limit).high * self.fall_of_g() < 1.0
    }
}

fn follows(fit: &Fit, limit: &Limit) -> Decision {
    let nu = fit.interval(limit);
    match limit {
        Limit::Vanishes(rival) => (Verdict::Refuted, Reason::OtherLaw(rival.clone())),
        _ if nu.high <= 0.0 || fit.is_flat(limit) => {
            (Verdict::Refuted, Reason::NoDecay(fit.law.clone()))
        }
        Limit::Diverges(rival) => (Verdict::Holds, Reason::OtherLaw(rival.clone())),
        Limit::Steady if nu.low > 0.0 => (Verdict::Confirmed, Reason::SteadyRate),
        Limit::MayVanish(rival) | Limit::MayDiverge(rival) => {
            (Verdict::Inconclusive, fit.doubt(Doubt::OtherLaw(Some(rival.law.clone()))))
        }
        _ if nu.low > 0.0 => (Verdict::Inconclusive, fit.doubt(Doubt::OtherLaw(None))),
        _ => (Verdict::Inconclusive, fit.doubt(Doubt::Interval)),
    }
}

/// A method that has become exact meets every bound, though it shows no rate.
fn unfitted(table: &Table, claimed: Claimed, cause: NoFit) -> Ruling {
    let rows = table.rows();
    let (before, zeros) =
        rows.split_at(rows.iter().rposition(|it| !it.error.is_zero()).map_or(0, |it| it + 1));
    // Zeros after 0.004 and 0.001 are only too small for the decimals.
    let fades = |last: &Row| before.len() > 1 && zeros[0].radius > last.error.times(0.01);
    if zeros.len() < 3 || before.last().is_some_and(fades) {
        return Ruling::inconclusive(claimed, cause);
    }
    let range = (zeros[0].n, zeros[zeros.len() - 1].n);
    Ruling::of_rows((Verdict::Holds, Reason::ExactlyZero), claimed, Observed::Zero, Some(range))
}
