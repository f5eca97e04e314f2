//! Claims about the rate of one table.

use super::Judge;
use super::estimate::{Estimate, brief};
use super::fit::{Fit, NoFit};
use super::floor;
use super::law::Law;
use super::rivals::{self, NEXT_LAW, SAME_LAW};
use super::rounding::excused;
use super::sample::Sample;
use super::verdict::{Judgement, Ruling, Verdict};
use crate::table::Table;

impl Judge {
    /// Judges the claim E(n) ≤ K nᵖ exp(−ν g(n)), with g from `law` and any K and moderate p.
    ///
    /// A negative `nu` claims a bound on growth: O(n^(1/6)) is [`Law::Algebraic`] with −1/6.
    pub fn rate(&self, table: &Table, law: &Law, nu: f64) -> Judgement {
        excused(table, |table| self.rate_of_all_rows(table, law, nu))
    }

    fn rate_of_all_rows(&self, table: &Table, law: &Law, nu: f64) -> Judgement {
        let predicted = format!("ν = {}", brief(nu));
        if !nu.is_finite() {
            return Judgement::inconclusive(predicted, "the claimed rate is not a finite number");
        }
        let fit = match Sample::of(table).fit(law) {
            Ok(fit) => fit,
            Err(cause) => return unfitted(table, predicted, &cause),
        };
        // Nothing is within a relative tolerance of zero.
        let unit = if nu == 0.0 && fit.power().is_none() { 1.0 } else { nu.abs() };
        let mut ruling = self.weigh(&fit, nu, unit, "ν", |nu| nu);
        if nu > 0.0 && ruling.0 != Verdict::Refuted && !rivals::beats_slower_law(&fit) {
            // A kink mimics a slower law, but keeps the table under the claimed curve.
            let is_no_kink =
                |bend| nu > fit.outlook.limits.high || rivals::is_one_curve(&fit, bend);
            match rivals::bend(&fit) {
                Some(bend) if rivals::is_slower(&fit, bend) && is_no_kink(bend) => {
                    ruling = slower_law(&fit, bend)
                }
                _ if ruling.0.supports_claim() => ruling = slower_law_possible(&fit),
                _ => {}
            }
        } else if ruling.0 == Verdict::Confirmed
            && let Some(bend) = rivals::faster_bend(&fit)
        {
            ruling = faster_law(&fit, bend);
        }
        Judgement::of_fit(ruling, predicted, format!("ν = {}", fit.nu), fit)
    }

    /// Judges the claim that E(n) ≤ K nᵖ exp(−ν g(n)) for some ν > 0.
    ///
    /// It is confirmed when the fitted ν keeps its value as n grows, and refuted when ν sinks.
    pub fn law(&self, table: &Table, law: &Law) -> Judgement {
        let predicted = || "some ν > 0".to_owned();
        excused(table, |table| match Sample::of(table).fit(law) {
            Ok(fit) => {
                Judgement::of_fit(follows(&fit), predicted(), format!("ν = {}", fit.nu), fit)
            }
            Err(cause) => unfitted(table, predicted(), &cause),
        })
    }
}

fn follows(fit: &Fit) -> Ruling {
    let (first, last) = fit.range();
    let most_fall = fit.nu.high * (fit.law.g(last) - fit.law.g(first));
    let is_flat = fit.nu.low <= 0.0 && most_fall < 1.0 && fit.nu.width() < 1.0;
    if (is_flat || fit.nu.high <= 0.0) && !fit.is_speeding_up() {
        return (Verdict::Refuted, format!("the errors show no {} decay", fit.law));
    }
    let Some(bend) = rivals::bend(fit) else {
        return (Verdict::Inconclusive, "too few points to tell one law from another".into());
    };
    let is_sharp = bend.value.abs() <= SAME_LAW && -NEXT_LAW < bend.low && bend.high < NEXT_LAW;
    let stays = || rivals::least_limit(fit) > -NEXT_LAW;
    if rivals::is_slower(fit, bend) {
        slower_law(fit, bend)
    } else if rivals::is_faster(fit, bend) {
        faster_law(fit, bend)
    } else if fit.nu.low > 0.0 && is_sharp && rivals::beats_slower_law(fit) && stays() {
        (Verdict::Confirmed, "ν keeps its value as n grows".into())
    } else {
        (Verdict::Inconclusive, format!("{}: a neighbouring law may fit as well", fit.doubt()))
    }
}

fn slower_law(fit: &Fit, bend: Estimate) -> Ruling {
    (Verdict::Refuted, format!("slower than the {} law: ν sinks like n^{:.2}", fit.law, bend.value))
}

fn faster_law(fit: &Fit, bend: Estimate) -> Ruling {
    (Verdict::Holds, format!("faster than the {} law: ν grows like n^{:.2}", fit.law, bend.value))
}

fn slower_law_possible(fit: &Fit) -> Ruling {
    (Verdict::Inconclusive, format!("{}: a slower law may fit as well", fit.doubt()))
}

/// A method that has become exact meets every bound, though it shows no rate.
fn unfitted(table: &Table, predicted: String, cause: &NoFit) -> Judgement {
    let rows = table.rows();
    let zeros = rows.iter().rev().take_while(|row| row.error.is_zero()).count();
    // Zeros after 0.004 and 0.001 are only too small for the decimals.
    let fades = || {
        let points = Sample::of(table).points;
        points.len() > 1 && floor::with_two_digits(&points) != Some(points.len())
    };
    if zeros < 3 || fades() {
        return Judgement::inconclusive(predicted, cause);
    }
    Judgement {
        verdict: Verdict::Holds,
        observed: "0".into(),
        range: Some((rows[rows.len() - zeros].n, rows[rows.len() - 1].n)),
        ..Judgement::inconclusive(predicted, "the error is exactly zero")
    }
}
