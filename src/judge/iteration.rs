//! The order of an iteration, from its history of errors or residuals.
//!
//! An order above 1 shows in the steps within the basin. With ν = 1 the order says nothing without
//! a factor below 1, so a history that has no basin is judged by the geometric law in k.

use crate::history::{CLEAR_FALL, History, QUICKENS, TREND};
use crate::rivals::Limit;
use crate::ruling::{Claimed, Decision, Doubt, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::{Estimate, Floor, Judge, Law, NoFit, Remedy, Row, Table, Verdict};

/// How an iteration converges.
#[derive(Clone, Copy, Debug)]
pub struct Iteration {
    /// ν.
    pub order: Estimate,
    /// If ν is 1: what the last steps multiply the error by, and how far that is still moving.
    pub factor: Option<Estimate>,
    /// The first and the last iteration on which these rest.
    pub range: (f64, f64),
    /// The rounding floor that was left out.
    pub floor: Option<Floor>,
}

impl Iteration {
    /// That of a table whose n counts the iterations.
    pub fn of(history: &Table) -> Result<Self, NoFit> {
        let history = History::of(history);
        Self::superlinear(&history).or_else(|cause| {
            if let Some(level) = history.plateau().or(history.late_exit()) {
                return Err(NoFit::SlowsAt(level));
            }
            match Self::linear(&history).ok().filter(|_| !history.ends_in_a_spurt()) {
                Some((found, (Verdict::Confirmed, _))) => Ok(found),
                Some((_, (Verdict::Refuted, _))) => Err(NoFit::Sublinear),
                Some(_) => Err(NoFit::Unsteady),
                None => Err(cause),
            }
        })
    }

    /// The order from each three rows, ln(E₂/E₁) / ln(E₁/E₀), if they fall and are above the floor.
    pub fn orders(history: &Table) -> Vec<Option<f64>> {
        let end = History::of(history).floor.map_or(f64::INFINITY, |floor| floor.from);
        let order = |[a, b, c]: &[Row; 3]| {
            let [first, second] = [(a, b), (b, c)].map(|(a, b)| a.error.ln() - b.error.ln());
            Some(second / first)
                .filter(|it| first > 0.0 && *it > 0.0 && it.is_finite() && c.n < end)
        };
        history.rows().array_windows().map(order).collect()
    }

    fn new(history: &History, order: Estimate, factor: Option<Estimate>, first: f64) -> Self {
        Self {
            order,
            factor,
            range: (first + history.origin, history.last().n),
            floor: history.floor,
        }
    }

    fn superlinear(history: &History) -> Result<Self, NoFit> {
        history.order().map(|(order, first)| Self::new(history, order, None, first))
    }

    /// It comes with the decision on "the factor stays below 1".
    fn linear(history: &History) -> Result<(Self, Decision), NoFit> {
        let fit = Sample::of_points(history.points.clone()).fit(&Law::Geometric)?;
        let limit = fit.limit();
        let decision = match (fit.interval(&limit), &limit) {
            (rate, _) if rate.low > 0.0 || history.keeps_pace() => {
                (Verdict::Confirmed, Reason::SteadyFactor)
            }
            // Jacobi's method falls like 1/√k for its first digit or two.
            _ if !history.has_stalled() && history.fall() < CLEAR_FALL => {
                open(Doubt::FactorMayBeOne)
            }
            (rate, _) if rate.high <= 0.0 || fit.is_flat(&limit) => {
                (Verdict::Refuted, Reason::Sublinear)
            }
            _ if history.has_stalled() => {
                (Verdict::Inconclusive, NoFit::SlowsAt(history.last().error).into())
            }
            (_, Limit::MayVanish(rival)) => open(Doubt::OtherLaw(Some(rival.law.clone()))),
            _ => open(Doubt::FactorMayBeOne),
        };
        let (shown, [.., late]) = (fit.rate.shown, fit.local_rates());
        let factor = Estimate::exact(shown)
            .widened((shown - late).abs())
            .map(|nu| (-nu).exp().min(f64::MAX));
        let order = Estimate::exact(1.0).stretched_to(history.mean_order());
        Ok((Self::new(history, order, Some(factor), fit.range().0), decision))
    }
}

impl Judge {
    /// Judges the claim that an iteration has at least the order `nu`.
    pub fn q_order(&self, history: &Table, nu: f64) -> Ruling {
        let (claimed, history) = (Claimed::Rate(nu), History::of(history));
        let found = match Iteration::superlinear(&history) {
            _ if !nu.is_finite() => Err(Reason::ClaimNotFinite),
            Ok(found) => Ok((found, self.within_basin(found.order, nu))),
            Err(cause) => self.without_basin(&history, nu, cause).map_err(Reason::from),
        };
        let ruling = match found {
            Ok((found, decision)) => {
                let observed = match (found.factor, &decision.1) {
                    (_, Reason::Sublinear) => Observed::Last(history.last()),
                    (Some(factor), _) => Observed::Linear { order: found.order, factor },
                    (None, _) => Observed::Rate(found.order),
                };
                Ruling::of_rows(decision, claimed, observed, Some(found.range))
            }
            Err(reason) => Ruling::inconclusive(claimed, reason),
        };
        Ruling { floor: history.floor, ..ruling }
    }

    fn within_basin(self, order: Estimate, nu: f64) -> Decision {
        match self.at_least(order, nu, nu.max(1.0)) {
            Verdict::Confirmed => (Verdict::Confirmed, Reason::WithinTolerance),
            Verdict::Holds if order.low > nu => (Verdict::Holds, Reason::Better),
            Verdict::Holds => (Verdict::Holds, Reason::AtLeastAsGood),
            Verdict::Refuted => (Verdict::Refuted, Reason::Worse),
            Verdict::Inconclusive => open(Doubt::Interval),
        }
    }

    /// The same for a history that shows no order above 1, for this `cause`.
    fn without_basin(
        self,
        history: &History,
        nu: f64,
        cause: NoFit,
    ) -> Result<(Iteration, Decision), NoFit> {
        let is_linear = nu <= 1.0 + self.tolerance;
        if let Some(level) = history.plateau().or(history.late_exit().filter(|_| !is_linear)) {
            return Err(NoFit::SlowsAt(level));
        }
        let (found, linear) = Iteration::linear(history).map_err(|_| cause.clone())?;
        let is_better = nu < 1.0 - self.tolerance || found.order.high > QUICKENS;
        let decision = match linear.0 {
            Verdict::Confirmed if is_linear && is_better => (Verdict::Holds, Reason::AtLeastAsGood),
            Verdict::Confirmed if is_linear => linear,
            // The basin may be yet to come.
            _ if history.ends_in_a_spurt() || history.points.len() <= TREND => return Err(cause),
            verdict if is_linear || verdict == Verdict::Refuted => linear,
            _ if found.order.high < nu.midpoint(1.0) => (Verdict::Refuted, Reason::DoesNotQuicken),
            _ => open(Doubt::Erratic),
        };
        Ok((found, decision))
    }
}

fn open(doubt: Doubt) -> Decision {
    (Verdict::Inconclusive, Reason::Undecided(doubt, Remedy::MoreSteps))
}
