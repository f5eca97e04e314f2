//! The claim that a table tends to a number, which its last row may still be far from.
//!
//! The rows are fitted with ln y = ln L + a₁ t + … + a_d tᵈ in t = n^(−q), for d = 0, 1 and 2 and
//! the q that fits best. This is Richardson's extrapolation with an unknown exponent.

use crate::Judge;
use crate::Table;
use crate::envelope::LogRow;
use crate::estimate::Estimate;
use crate::extrapolation::SLOWEST_DECAY;
use crate::law::Law;
use crate::least_squares::{OrthonormalBasis, dot, scatter};
use crate::ratio::Trend;
use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::search::minimise;
use crate::verdict::Verdict;
use crate::window::{Estimator, best_tail};

/// The range of q.
const DECAYS: (f64, f64) = (SLOWEST_DECAY, 6.0);

impl Judge {
    /// Judges the claim that `table` tends to `limit`, which is not negative.
    pub fn limit(&self, table: &Table, limit: f64) -> Ruling {
        let claimed = Claimed::Limit(limit);
        if limit == 0.0 {
            return self.tends_to_zero(table);
        }
        let sample = Sample::derived(table.rows().iter().map(|row| (row.n, row.error.ln())), None);
        let fit = match sample.fit(&Law::Algebraic) {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let points = sample.points;
        let models = [0, 1, 2].map(Degree).into_iter();
        let models = models.filter(|model| points.len() > model.unknowns() + 1);
        let tails = models.map(|model| (best_tail(&points, &model), model));
        let (best, Degree(degree)) = tails
            .min_by(|a, b| a.0.estimate.width().total_cmp(&b.0.estimate.width()))
            .expect("a fit has rows enough for d = 0");

        let last = points[points.len() - 1];
        // The way that is left is known the less, the longer it is.
        let way = match degree {
            0 => fit.nu.value.abs() / SLOWEST_DECAY,
            _ => (best.estimate.value - last.ln_error).abs(),
        };
        let (likely, allowed) =
            (best.estimate.widened(0.2 * way), best.estimate.widened(0.6 * way));
        let decision = match (self.compare(likely, limit.ln(), 1.0), self.trend(&fit)) {
            (Verdict::Confirmed, _) => (Verdict::Confirmed, Reason::LimitAgrees(last.into())),
            (_, Trend::Grows) if last.ln_error > limit.ln() + self.tolerance => {
                (Verdict::Refuted, Reason::PastLimit(last.into(), Trend::Grows))
            }
            (_, Trend::Falls) if last.ln_error < limit.ln() - self.tolerance => {
                (Verdict::Refuted, Reason::PastLimit(last.into(), Trend::Falls))
            }
            (Verdict::Holds | Verdict::Refuted, _) if !allowed.contains(limit.ln()) => {
                (Verdict::Refuted, Reason::OtherLimit(last.into()))
            }
            _ => (Verdict::Inconclusive, Reason::LimitUnclear(last.into())),
        };
        let estimate =
            Some(likely.map(f64::exp)).filter(|it| likely.width() < 5.0 && it.high.is_finite());
        let ruling = Ruling::of_fit(decision, claimed, Observed::Limit(estimate), &fit);
        Ruling { range: Some((points[best.start].n, last.n)), ..ruling }
    }

    fn tends_to_zero(&self, table: &Table) -> Ruling {
        let claimed = Claimed::Limit(0.0);
        let fit = match Sample::of(table).fit(&Law::Algebraic) {
            Ok(fit) => fit,
            Err(cause) => return Ruling::inconclusive(claimed, cause),
        };
        let decision = match self.trend(&fit) {
            Trend::Falls => (Verdict::Confirmed, Reason::KeepsFalling),
            Trend::Level | Trend::Grows => (Verdict::Refuted, Reason::StopsFalling),
            _ => (Verdict::Inconclusive, Reason::MayLevelOff(fit.doubt())),
        };
        let last = fit.points()[fit.points().len() - 1];
        Ruling::of_fit(decision, claimed, Observed::Last(last.into()), &fit)
    }
}

/// The degree d.
struct Degree(u8);

impl Degree {
    /// The powers of t, and with `is_free` the derivative of t in q, which carries q's doubt.
    fn terms(&self, window: &[LogRow], q: f64, is_free: bool) -> OrthonormalBasis {
        let last = window[window.len() - 1].ln_n;
        let column =
            |term: &dyn Fn(f64) -> f64| window.iter().map(|it| term(it.ln_n - last)).collect();
        let powers = (1..=self.0).map(|k| column(&|x| (-f64::from(k) * q * x).exp()));
        let slope = (is_free && self.0 > 0).then(|| column(&|x| x * (-q * x).exp()));
        OrthonormalBasis::of(powers.chain(slope))
    }
}

impl Estimator for Degree {
    fn unknowns(&self) -> usize {
        if self.0 == 0 { 1 } else { usize::from(self.0) + 2 }
    }

    fn estimate(&self, window: &[LogRow]) -> Estimate {
        let y: Vec<f64> = window.iter().map(|point| point.ln_error).collect();
        let ones = vec![1.0; window.len()];
        let residuals =
            |q: f64| self.terms(window, q, false).with(ones.clone()).residuals(y.clone());
        let misfit = |ln_q: f64| residuals(ln_q.exp()).iter().map(|it| it * it).sum();
        let q = minimise(misfit, (DECAYS.0.ln(), DECAYS.1.ln()), 40).exp();
        let shares = |is_free| self.terms(window, q, is_free).coefficient_of(ones.clone());
        let (Some(fixed), Some(free)) = (shares(false), shares(true)) else {
            return Estimate::exact(y[y.len() - 1]).widened(1e3);
        };
        let noise = scatter(&residuals(q), window.len().saturating_sub(self.unknowns()));
        Estimate::exact(dot(&fixed, &y)).widened(noise * dot(&free, &free).sqrt())
    }

    fn is_smooth(&self, _: &[LogRow]) -> bool {
        true
    }
}
