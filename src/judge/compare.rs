//! Claims that set a fit against something else: a known rate, a model, or the rest of a family.

use crate::envelope::plain_rate;
use crate::identify::identify;
use crate::ratio::ratio;
use crate::rivals::Limit;
use crate::ruling::{Claimed, Doubt, Observed, Reason, Ruling};
use crate::sample::{Sample, under};
use crate::{Estimate, Fit, Judge, Law, NoFit, Table, Verdict};

impl Judge {
    /// Judges the claim E(n) ≤ K nᵖ exp(−ν g(n)) for its p, with ν taken as known.
    /// The tolerance is absolute up to |p| = 1.
    pub fn power(&self, table: &Table, law: &Law, nu: f64, p: f64) -> Ruling {
        let claimed = Claimed::Power(p);
        let sample = Sample::of(table);
        let rest =
            Sample { points: under(law, &sample.points), ..sample }.with(|it| it.y + nu * it.g);
        let fit = match rest.fit(&Law::Algebraic) {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let limit = fit.limit();
        let decision = match self.weigh(&fit, &limit, -p, p.abs().max(1.0)) {
            (Verdict::Refuted, _) if self.may_outpace(table, law, nu, p) => {
                (Verdict::Inconclusive, fit.doubt(Doubt::MayOutpace))
            }
            (verdict, Reason::OtherLaw(_)) => (verdict, Reason::NoPower),
            decision => decision,
        };
        let observed = match limit {
            Limit::Diverges(_) => Observed::Runaway(fit.nu.map(|nu| -nu), -fit.rate.shown),
            _ => Observed::Power(fit.nu.map(|nu| -nu)),
        };
        Ruling::of_fit(decision, claimed, observed, &fit)
    }

    /// Judges the claim that `table` has the rate of `model` under `law`, over the same n.
    /// This is an equality, so a higher rate refutes it too.
    ///
    /// The law is fitted to their ratio, so a slow approach to the limit that both share cancels.
    pub fn same_rate(&self, table: &Table, model: &Table, law: &Law) -> Ruling {
        let fits = || {
            let rows = Sample::of(model).fit(law)?;
            let nu = plain_rate(&rows.view.points[rows.rate.best.start..], !rows.view.is_order);
            // The pure law is put back, since slow terms are sized by the rate.
            let ratio =
                ratio(&Sample::of(table), &Sample::of(model), identify(model).ok().as_ref());
            Ok::<_, NoFit>((
                nu,
                ratio.with(|it| it.y - nu * law.g(it.n)).fit(law)?,
                Sample::of(table).fit(law)?,
            ))
        };
        let (nu, relative, fit) = match fits() {
            Ok(fits) => fits,
            Err(cause) => return Ruling::inconclusive(Claimed::SameRate, cause),
        };
        let decision = match self.equal(relative.nu, nu, nu.abs()) {
            Verdict::Confirmed => (Verdict::Confirmed, Reason::WithinTolerance),
            Verdict::Refuted if relative.nu.value > nu => (Verdict::Refuted, Reason::HigherRate),
            Verdict::Refuted => (Verdict::Refuted, Reason::LowerRate),
            _ => (Verdict::Inconclusive, relative.doubt(Doubt::Interval)),
        };
        let ruling =
            Ruling::of_fit(decision, Claimed::Rate(nu), Observed::Rate(relative.nu), &relative);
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
        let decision = if !is_claimed(*winner) && claimed.nu.high < winning.nu.low {
            (Verdict::Refuted, Reason::FasterMember { best: rate, claimed: claimed.nu.value })
        } else if !stands_alone {
            (Verdict::Inconclusive, winning.doubt(Doubt::MayBeAsFast))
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
