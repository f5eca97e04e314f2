//! Claims about the rate of one table.

use crate::Judge;
use crate::Table;
use crate::estimate::Estimate;
use crate::fit::{Fit, NoFit};
use crate::floor;
use crate::law::Law;
use crate::rivals::{self, NEXT_LAW, SAME_LAW};
use crate::rounding::excused;
use crate::ruling::{Claimed, Decision, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::verdict::Verdict;

impl Judge {
    /// Judges the claim E(n) ≤ K nᵖ exp(−ν g(n)), with g from `law` and any K and moderate p.
    ///
    /// A negative `nu` claims a bound on growth: O(n^(1/6)) is [`Law::Algebraic`] with −1/6.
    pub fn rate(&self, table: &Table, law: &Law, nu: f64) -> Ruling {
        excused(table, |table| self.rate_of_all_rows(table, law, nu))
    }

    fn rate_of_all_rows(&self, table: &Table, law: &Law, nu: f64) -> Ruling {
        let claimed = Claimed::Rate(nu);
        if !nu.is_finite() {
            return Ruling::inconclusive(claimed, Reason::ClaimNotFinite);
        }
        let fit = match Sample::of(table).fit(law) {
            Ok(fit) => fit,
            Err(cause) => return unfitted(table, claimed, cause),
        };
        // Nothing is within a relative tolerance of zero.
        let unit = if nu == 0.0 && fit.power().is_none() { 1.0 } else { nu.abs() };
        let mut decision = self.weigh(&fit, nu, unit, |nu| nu);
        if nu > 0.0 && decision.0 != Verdict::Refuted && !rivals::beats_slower_law(&fit) {
            // A kink mimics a slower law, but keeps the table under the claimed curve.
            let is_no_kink =
                |bend| nu > fit.outlook.limits.high || rivals::is_one_curve(&fit, bend);
            match rivals::bend(&fit) {
                Some(bend) if rivals::is_slower(&fit, bend) && is_no_kink(bend) => {
                    decision = slower_law(&fit, bend)
                }
                _ if decision.0.supports_claim() => decision = slower_law_possible(&fit),
                _ => {}
            }
        } else if decision.0 == Verdict::Confirmed
            && let Some(bend) = rivals::faster_bend(&fit)
        {
            decision = faster_law(&fit, bend);
        }
        Ruling::of_rate(decision, claimed, fit)
    }

    /// Judges the claim that E(n) ≤ K nᵖ exp(−ν g(n)) for some ν > 0.
    ///
    /// It is confirmed when the fitted ν keeps its value as n grows, and refuted when ν sinks.
    pub fn law(&self, table: &Table, law: &Law) -> Ruling {
        excused(table, |table| match Sample::of(table).fit(law) {
            Ok(fit) => Ruling::of_rate(follows(&fit), Claimed::SomeRate, fit),
            Err(cause) => unfitted(table, Claimed::SomeRate, cause),
        })
    }
}

fn follows(fit: &Fit) -> Decision {
    let (first, last) = fit.range();
    let most_fall = fit.nu.high * (fit.law.g(last) - fit.law.g(first));
    let is_flat = fit.nu.low <= 0.0 && most_fall < 1.0 && fit.nu.width() < 1.0;
    if (is_flat || fit.nu.high <= 0.0) && !fit.is_speeding_up() {
        return (Verdict::Refuted, Reason::NoDecay(fit.law.clone()));
    }
    let Some(bend) = rivals::bend(fit) else {
        return (Verdict::Inconclusive, Reason::TooFewRowsForLaw);
    };
    let is_sharp = bend.value.abs() <= SAME_LAW && -NEXT_LAW < bend.low && bend.high < NEXT_LAW;
    let stays = || rivals::least_limit(fit) > -NEXT_LAW;
    if rivals::is_slower(fit, bend) {
        slower_law(fit, bend)
    } else if rivals::is_faster(fit, bend) {
        faster_law(fit, bend)
    } else if fit.nu.low > 0.0 && is_sharp && rivals::beats_slower_law(fit) && stays() {
        (Verdict::Confirmed, Reason::SteadyRate)
    } else {
        (Verdict::Inconclusive, Reason::MayBeOtherLaw(fit.doubt()))
    }
}

fn slower_law(fit: &Fit, bend: Estimate) -> Decision {
    (Verdict::Refuted, Reason::SlowerLaw(fit.law.clone(), bend.value))
}

fn faster_law(fit: &Fit, bend: Estimate) -> Decision {
    (Verdict::Holds, Reason::FasterLaw(fit.law.clone(), bend.value))
}

fn slower_law_possible(fit: &Fit) -> Decision {
    (Verdict::Inconclusive, Reason::MayBeSlowerLaw(fit.doubt()))
}

/// A method that has become exact meets every bound, though it shows no rate.
fn unfitted(table: &Table, claimed: Claimed, cause: NoFit) -> Ruling {
    let rows = table.rows();
    let zeros = rows.iter().rev().take_while(|row| row.error.is_zero()).count();
    // Zeros after 0.004 and 0.001 are only too small for the decimals.
    let fades = || {
        let points = Sample::of(table).points;
        points.len() > 1 && floor::with_two_digits(&points) != Some(points.len())
    };
    if zeros < 3 || fades() {
        return Ruling::inconclusive(claimed, cause);
    }
    let range = (rows[rows.len() - zeros].n, rows[rows.len() - 1].n);
    Ruling::of_rows((Verdict::Holds, Reason::ExactlyZero), claimed, Observed::Zero, Some(range))
}
