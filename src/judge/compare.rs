//! Claims that set a fit against something else: a known rate, a model, or the rest of a family.

use crate::Judge;
use crate::Table;
use crate::envelope::Envelope;
use crate::estimate::Estimate;
use crate::fit::{Fit, NoFit};
use crate::law::Law;
use crate::ratio::ratio;
use crate::rounding::excused;
use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::sample::{Sample, under};
use crate::verdict::Verdict;

impl Judge {
    /// Judges the claim E(n) ≤ K nᵖ exp(−ν g(n)) for its p, with ν taken as known.
    /// The tolerance is absolute up to |p| = 1.
    pub fn power(&self, table: &Table, law: &Law, nu: f64, p: f64) -> Ruling {
        excused(table, |table| {
            let Sample { points, floor, .. } = Sample::of(table);
            let rest = under(law, &points).into_iter().map(|at| (at.n, at.ln_error + nu * at.g));
            let claimed = Claimed::Power(p);
            match Sample::derived(rest, floor).fit(&Law::Algebraic) {
                Ok(fit) => {
                    let decision = match self.weigh(&fit, -p, p.abs().max(1.0), |nu| -nu) {
                        (Verdict::Refuted, _) if self.may_outpace(table, law, nu, p) => {
                            (Verdict::Inconclusive, Reason::RateMayOutpace)
                        }
                        decision => decision,
                    };
                    Ruling::of_fit(decision, claimed, Observed::Power(fit.nu.map(|nu| -nu)), &fit)
                }
                Err(cause) => Ruling::inconclusive(claimed, cause),
            }
        })
    }

    /// Judges the claim that `table` has the rate of `model` under `law`, over the same n.
    /// This is an equality, so a higher rate refutes it too.
    ///
    /// The law is fitted to their ratio, so a slow approach to the limit that both share cancels.
    pub fn same_rate(&self, table: &Table, model: &Table, law: &Law) -> Ruling {
        excused(table, |table| {
            excused(model, |model| self.same_rate_of_all_rows(table, model, law))
        })
    }

    fn same_rate_of_all_rows(&self, table: &Table, model: &Table, law: &Law) -> Ruling {
        let fits = ratio(table, model).fit(law).and_then(|excess| {
            let (first, last) = excess.range();
            let mut rows = under(law, &Sample::of(model).points);
            rows.retain(|point| (first..=last).contains(&point.n));
            if rows.len() < excess.factor.unknowns() {
                return Err(NoFit::TooFewRows(rows.len()));
            }
            Ok((Envelope::fit(&rows, excess.factor).nu, excess, Sample::of(table).fit(law)?))
        });
        let (nu, excess, fit) = match fits {
            Ok(fits) => fits,
            Err(cause) => return Ruling::inconclusive(Claimed::SameRate, cause),
        };
        let observed = excess.nu.map(|excess| nu + excess);
        let slower_may_catch_up = || {
            let slower = Sample::of(if observed.value < nu { table } else { model }).fit(law);
            // The slow approach of n/log(cn) to n/log n, which cancels, climbs by less.
            let climbs = |rates: Vec<f64>| rates[rates.len() - 1] > 1.25 * rates[0];
            slower.is_ok_and(|it| it.outlook.limits.high.is_infinite() && climbs(it.local_rates()))
        };
        let decision = match self.weigh(&excess, 0.0, nu.abs(), |excess| nu + excess) {
            (Verdict::Holds | Verdict::Refuted, _) if slower_may_catch_up() => {
                (Verdict::Inconclusive, Reason::LowerRateClimbs)
            }
            (Verdict::Holds, _) => (Verdict::Refuted, Reason::HigherRate),
            (Verdict::Refuted, _) => (Verdict::Refuted, Reason::LowerRate),
            decision => decision,
        };
        let ruling = Ruling::of_fit(decision, Claimed::Rate(nu), Observed::Rate(observed), &excess);
        Ruling { fit: Some(fit), ..ruling }
    }

    /// Judges the claim that, of a family of tables with a parameter each, the one at `best` has
    /// the highest rate. The interval reaches to the nearest members that are surely slower.
    pub fn optimal(&self, family: &[(f64, &Table)], law: &Law, best: f64) -> Ruling {
        let claim = Claimed::Best(best);
        let fit = |&(at, table): &(f64, &Table)| Ok((at, Sample::of(table).fit(law)?));
        let mut fits: Vec<(f64, Fit)> = match family.iter().map(fit).collect::<Result<_, NoFit>>() {
            Ok(fits) => fits,
            Err(cause) => return Ruling::inconclusive(claim, cause),
        };
        fits.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_claimed = |at: f64| (at - best).abs() <= self.tolerance * best.abs();
        let fastest = |a: &&(f64, Fit), b: &&(f64, Fit)| a.1.nu.value.total_cmp(&b.1.nu.value);
        let claimed = fits.iter().filter(|(at, _)| is_claimed(*at)).max_by(fastest);
        let (Some((_, claimed)), Some((winner, winning))) = (claimed, fits.iter().max_by(fastest))
        else {
            return Ruling::inconclusive(claim, Reason::NoSuchMember);
        };

        let is_slower = |fit: &Fit| fit.nu.value < winning.nu.low && fit.nu.high < winning.nu.value;
        let slower = fits.iter().filter(|(_, fit)| is_slower(fit)).map(|(at, _)| *at);
        let low = slower.clone().rfind(|at| at < winner);
        let high = slower.clone().find(|at| at > winner);
        let stands_alone = fits.iter().all(|(at, fit)| is_claimed(*at) || is_slower(fit));
        let rate = winning.nu.value;
        let decision =
            if !is_claimed(*winner) && claimed.outlook.limits.high < winning.outlook.limits.low {
                (Verdict::Refuted, Reason::FasterMember { best: rate, claimed: claimed.nu.value })
            } else if !stands_alone {
                (Verdict::Inconclusive, Reason::MayBeAsFast(winning.doubt()))
            } else if low.is_none() || high.is_none() {
                (Verdict::Inconclusive, Reason::NoSlowerMember)
            } else {
                (Verdict::Confirmed, Reason::Fastest(rate))
            };
        let (low, high) = (low.unwrap_or(*winner), high.unwrap_or(*winner));
        let best = Estimate { value: *winner, low, high };
        Ruling::of_fit(decision, claim, Observed::Best(best), winning)
    }
}
