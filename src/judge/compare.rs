//! Claims about a table divided by a curve or by another table, and about a family of tables.

use super::Judge;
use super::envelope::Envelope;
use super::estimate::{Estimate, short};
use super::fit::{Fit, NoFit, Sample, under};
use super::identify::identify;
use super::law::Law;
use super::verdict::{Judgement, Verdict};
use crate::table::Table;

impl Judge {
    /// Judges the claim E(n) ≤ K nᵖ exp(−ν g(n)) for its p, with ν taken as known.
    /// The tolerance is absolute up to |p| = 1.
    pub(crate) fn power(&self, table: &Table, law: &Law, nu: f64, p: f64) -> Judgement {
        let points = under(law, &Sample::of(table).points);
        let factor = Sample::derived(points.iter().map(|at| (at.n, at.ln_error + nu * at.g)));
        by_power(&factor, format!("p = {}", short(p)), |fit| {
            self.compare(fit.nu, -p, p.abs().max(1.0), fit.doubt())
        })
    }

    /// Judges the claim that `table` over `bound` does not grow with n. It is confirmed if the
    /// ratio levels off, and holds if it falls.
    pub(crate) fn bounded_ratio(&self, table: &Table, bound: &Table) -> Judgement {
        by_power(&ratio(table, bound), "ratio ~ n^p, p ≤ 0".into(), |fit| {
            match self.compare(fit.nu, 0.0, 1.0, fit.doubt()) {
                (Verdict::Confirmed, _) => (Verdict::Confirmed, "the ratio levels off".into()),
                (Verdict::Refuted, _) => (Verdict::Refuted, "the ratio grows".into()),
                _ if fit.nu.low >= -self.tolerance => (Verdict::Holds, "the ratio falls".into()),
                undecided => undecided,
            }
        })
    }

    /// Judges the claim that `table` converges faster than `other`: that their ratio falls.
    pub(crate) fn faster(&self, table: &Table, other: &Table) -> Judgement {
        by_power(&ratio(table, other), "ratio ~ n^p, p < 0".into(), |fit| {
            let last = fit.range().1;
            let lead = format!("it is {:.2} at n = {}", fit.at(last), short(last));
            match self.compare(fit.nu, 0.0, 1.0, fit.doubt()) {
                (Verdict::Holds, _) => (Verdict::Confirmed, format!("the ratio falls: {lead}")),
                (Verdict::Confirmed, _) => {
                    (Verdict::Refuted, format!("the ratio is level: {lead}"))
                }
                (Verdict::Refuted, _) => (Verdict::Refuted, format!("the ratio grows: {lead}")),
                undecided => undecided,
            }
        })
    }

    /// Judges the claim that `table` has the rate of `model` under `law`, over the same n.
    ///
    /// The law is fitted to their ratio, so a slow approach to the limit that both share cancels.
    pub(crate) fn same_rate(&self, table: &Table, model: &Table, law: &Law) -> Judgement {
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
            Err(cause) => return Judgement::inconclusive("the same ν".into(), cause),
        };
        let observed = excess.nu.map(|excess| nu + excess);
        let ruling = self.compare(observed, nu, nu.abs(), excess.doubt());
        let (predicted, observed) = (format!("ν = {}", short(nu)), format!("ν = {observed}"));
        Judgement {
            range: Some(excess.range()),
            ..Judgement::of_fit(ruling, predicted, observed, fit)
        }
    }

    /// Judges the claim that, of a family of tables with a parameter each, the one at `best` has
    /// the highest rate. The interval reaches to the nearest members that are surely slower.
    pub(crate) fn optimal(&self, family: &[(f64, &Table)], law: &Law, best: f64) -> Judgement {
        let predicted = format!("best at {}", short(best));
        let fit = |&(at, table): &(f64, &Table)| Ok((at, Sample::of(table).fit(law)?));
        let mut fits: Vec<(f64, Fit)> = match family.iter().map(fit).collect::<Result<_, NoFit>>() {
            Ok(fits) => fits,
            Err(cause) => return Judgement::inconclusive(predicted, cause),
        };
        fits.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_claimed = |at: f64| (at - best).abs() <= self.tolerance * best.abs();
        let fastest = |a: &&(f64, Fit), b: &&(f64, Fit)| a.1.nu.value.total_cmp(&b.1.nu.value);
        let claimed = fits.iter().filter(|(at, _)| is_claimed(*at)).max_by(fastest);
        let (Some((_, claimed)), Some((winner, winning))) = (claimed, fits.iter().max_by(fastest))
        else {
            return Judgement::inconclusive(
                predicted,
                "too few points: no member is the claimed one",
            );
        };

        let is_slower = |fit: &Fit| fit.nu.value < winning.nu.low && fit.nu.high < winning.nu.value;
        let slower = fits.iter().filter(|(_, fit)| is_slower(fit)).map(|(at, _)| *at);
        let low = slower.clone().rfind(|at| at < winner);
        let high = slower.clone().find(|at| at > winner);
        let stands_alone = fits.iter().all(|(at, fit)| is_claimed(*at) || is_slower(fit));
        let rate = short(winning.nu.value);
        let ruling = if !is_claimed(*winner) && !claimed.nu.overlaps(winning.nu) {
            (Verdict::Refuted, format!("ν is {rate} there, against {}", short(claimed.nu.value)))
        } else if !stands_alone {
            (Verdict::Inconclusive, format!("{}: another member may be as fast", winning.doubt()))
        } else if low.is_none() || high.is_none() {
            (Verdict::Inconclusive, "too few points: one side has no slower member".into())
        } else {
            (Verdict::Confirmed, format!("ν is {rate} there, and lower for every other member"))
        };
        let (low, high) = (low.unwrap_or(*winner), high.unwrap_or(*winner));
        let observed = format!("best at {}", Estimate { value: *winner, low, high });
        Judgement::of_fit(ruling, predicted, observed, winning.clone())
    }
}

/// Fits a power of n to `sample`, and lets `rule` judge it. The fit's ν is minus that power.
fn by_power(
    sample: &Sample,
    predicted: String,
    rule: impl Fn(&Fit) -> (Verdict, String),
) -> Judgement {
    match sample.fit(&Law::Algebraic) {
        Ok(fit) => {
            let observed = format!("p = {}", fit.nu.map(|nu| -nu));
            Judgement { fit: None, ..Judgement::of_fit(rule(&fit), predicted, observed, fit) }
        }
        Err(cause) => Judgement::inconclusive(predicted, cause),
    }
}

/// `table` over `divisor`, at the n of `table` that lie within the range of `divisor`.
fn ratio(table: &Table, divisor: &Table) -> Sample {
    let rows = Sample::of(divisor).points;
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
    let points = Sample::of(table).points;
    Sample::derived(points.iter().filter_map(|at| Some((at.n, at.ln_error - ln_divisor(at.n)?))))
}
