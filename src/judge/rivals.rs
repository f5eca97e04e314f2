//! Whether a slower or a faster law explains a table better than the fitted one.
//!
//! Any falling curve fits some ν > 0. But under a slower law the limit of ν is 0, and under a faster
//! one it is infinite. So the laws are weighed by the likelihood of the rows.

use std::f64::consts::LN_2;

use crate::envelope::thinned;
use crate::expansion::Role;
use crate::sample::{Point, ends, under};
use crate::view::{MOST_ROWS, View};
use crate::{Estimate, Fit, Law};

/// ln of the odds at which a rival is believed, and at which it cannot be ignored.
const SURE: f64 = 5.0;
pub(crate) const POSSIBLE: f64 = 2.0;

/// Neighbouring laws differ by a factor n^δ in g, with δ about this.
const NEXT_LAW: f64 = 1.0 / 6.0;

/// With a δ below this, two laws count as one.
const SAME_LAW: f64 = 0.06;

/// Fewer rows cannot show a slower law, since the fitted one has as many unknowns.
const FEWEST_ROWS: usize = 6;

/// Another law, with the evidence for it.
#[derive(Clone, Debug)]
pub struct Rival {
    /// The law.
    pub law: Law,
    /// ln of how many times as likely it makes the rows as the fitted law does.
    pub ln_odds: f64,
}

/// What becomes of ν as n grows.
pub(crate) enum Limit {
    /// It is in the interval of the fit, and the neighbouring laws are at most half as likely.
    Steady,
    /// It is there, as far as can be told.
    Plausible,
    MayVanish(Rival),
    MayDiverge(Rival),
    Vanishes(Rival),
    Diverges(Rival),
}

impl Fit {
    pub(crate) fn limit(&self) -> Limit {
        // Rounding looks like a slower law, and the peaks would favour the one that picked them.
        let clear = self.points.partition_point(|it| it.n < self.rounding_from);
        let rows =
            thinned(&self.points[..clear.max(FEWEST_ROWS).min(self.points.len())], MOST_ROWS);
        let count = rows.len();
        let [slower, faster] = self.rivals(&rows, Role::Peer, Role::Peer);
        let [early, _, late] = self.local_rates().map(f64::abs);
        // The local rate must move by a tenth as the rival says. A slow start moves it too, so the later rows
        // must also be for the rival.
        let is_sure = |side: usize| {
            let odds = |rows| {
                self.rivals(rows, Role::Claimed, Role::Rival)[side].take().map(|it| it.ln_odds)
            };
            [late < 0.9 * early, early < 0.9 * late][side]
                && odds(&rows) > Some(SURE)
                && odds(&rows[(count / 2).min(count.saturating_sub(4))..]) > Some(0.0)
        };
        // A slower law would make a claim false, so it wins a near tie. But short tables tie by chance.
        let tie = if count > 2 * FEWEST_ROWS { -0.3 } else { 0.5 };
        // The rows that may hold rounding cannot speak for a slower law, but they can speak against it.
        let ties_on_all_rows = || {
            let all = thinned(&self.points, MOST_ROWS);
            let slower = || self.rivals(&all, Role::Peer, Role::Peer)[0].take();
            clear == self.points.len() || slower().is_none_or(|it| it.ln_odds > tie)
        };
        match (slower, faster) {
            (Some(it), _) if it.ln_odds > SURE && count >= FEWEST_ROWS && is_sure(0) => {
                Limit::Vanishes(it)
            }
            (_, Some(it)) if it.ln_odds > SURE && is_sure(1) => Limit::Diverges(it),
            (Some(it), _) if it.ln_odds > tie && ties_on_all_rows() => Limit::MayVanish(it),
            (_, Some(it)) if it.ln_odds > POSSIBLE => Limit::MayDiverge(it),
            (a, b) if a.iter().chain(&b).all(|it| it.ln_odds < -LN_2) && count >= FEWEST_ROWS => {
                Limit::Steady
            }
            _ => Limit::Plausible,
        }
    }

    /// The interval of the limit.
    pub(crate) fn interval(&self, limit: &Limit) -> Estimate {
        let shown = self.rate.shown;
        match limit {
            Limit::Steady | Limit::Plausible => self.nu,
            Limit::MayVanish(_) => self.nu.stretched_to(0.0),
            Limit::MayDiverge(_) => self.nu.stretched_to(f64::INFINITY.copysign(self.nu.value)),
            Limit::Vanishes(_) => Estimate::exact(0.0),
            Limit::Diverges(_) => {
                Estimate::exact(shown).stretched_to(f64::INFINITY.copysign(shown))
            }
        }
    }

    /// The best slower law and the best faster one, for these `rows`.
    fn rivals(&self, rows: &[Point], own: Role, theirs: Role) -> [Option<Rival>; 2] {
        let evidence = |law: &Law, role| {
            let (points, is_order) = (under(law, rows), law.is_logarithmic());
            let view = View { points, is_order, period: self.view.period };
            (view.points.len() == rows.len()).then(|| view.ln_evidence(role))
        };
        let (a, b) = ends(&self.points[self.points.len() / 2..]);
        let exponent = |law: &Law| match law.is_logarithmic() {
            true => 0.0,
            false => (law.g(b.n) / law.g(a.n)).ln() / (b.ln_n - a.ln_n),
        };
        let (law, name) = (self.law.clone(), format!("{} / n^(1/6)", self.law.growth()));
        let laws = match self.view.is_order {
            true => vec![Law::SqrtN, Law::Geometric],
            false => [&Law::NAMED[..], &[Law::custom(name, move |n| law.g(n) / n.powf(NEXT_LAW))]]
                .concat(),
        };
        let mut best: [Option<Rival>; 2] = [None, None];
        let Some(own) = evidence(&self.law, own).filter(|it| it.is_finite()) else {
            return best;
        };
        for law in laws {
            let delta = exponent(&law) - exponent(&self.law);
            let side = &mut best[usize::from(delta > 0.0)];
            if delta.abs() > SAME_LAW
                && let Some(ln_odds) = evidence(&law, theirs).map(|it| it - own)
                && side.as_ref().is_none_or(|it| it.ln_odds < ln_odds)
            {
                *side = Some(Rival { law, ln_odds });
            }
        }
        best
    }
}
