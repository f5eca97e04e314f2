//! A claimed order against a file, which may be read in more ways than one.

use hermite_judge::{Bound, Judge, Law, Table, Verdict, brief};

use super::{Caveat, Reading, Richardson, Rival, Standing, View};
use crate::judgement::Judgement;

impl Judgement {
    /// The same, but it does not pass if one of these files ends in a run that has no error.
    pub(crate) fn unless_failed<'a>(self, readings: impl IntoIterator<Item = &'a Reading>) -> Self {
        let advice = |reading: &Reading| match &reading.caveat {
            Some(Caveat::FailedRun(advice)) => Some(advice.clone()),
            _ => None,
        };
        match readings.into_iter().find_map(advice) {
            Some(reason) if self.verdict.supports_claim() => self.left_open(reason),
            _ => self,
        }
    }

    fn left_open(self, reason: String) -> Self {
        Self { verdict: Verdict::Inconclusive, reason, ..self }
    }
}

impl Reading {
    /// As [`Judge::bound`], for the `table` of this reading. A claim that it confirms stands. Any
    /// other order is judged against h, if the file has that, and is left open if a rival reading
    /// would judge it otherwise. The judgement comes with the view that it rests on.
    pub(crate) fn judge_rate(
        &self,
        judge: Judge,
        table: &Table,
        bound: &Bound,
    ) -> (Judgement, &View) {
        let series = self.series();
        let (mut own, mut view) = (Judgement::of(judge.bound(table, bound)), &series.view);
        if let Some(h) = series.beside_in_h().filter(|_| matches!(bound.law, Law::Algebraic)) {
            if own.verdict != Verdict::Confirmed {
                (own, view) = (Judgement::of(judge.bound(&h.table, bound)), h);
            }
            own.reason += &format!("; the order is in {}", view.variable());
        }
        let doubt =
            (own.verdict != Verdict::Confirmed).then(|| self.doubt(judge, own.verdict, bound));
        match doubt.flatten() {
            Some(reason) => (own.left_open(reason), view),
            None => (own.unless_failed([self]), view),
        }
    }

    /// Why the verdict on the reading itself, which is `own`, cannot stand.
    fn doubt(&self, judge: Judge, own: Verdict, bound: &Bound) -> Option<String> {
        let Bound { ref law, nu, .. } = *bound;
        if self.series().view.results.as_ref().is_some_and(|it| !Richardson::has_settled(it)) {
            return Some(
                "too few points: no coarser grid bears out the order of the finest three".into(),
            );
        }
        match &self.caveat {
            _ if own != Verdict::Refuted || nu <= 0.0 => {}
            Some(Caveat::Advice(advice)) => return Some(advice.clone()),
            Some(Caveat::PrintedOrder(order)) if *order >= (1.0 - judge.tolerance()) * nu => {
                let order = brief(*order);
                return Some(format!("refuted as read, but the file prints the order {order}"));
            }
            _ => {}
        }
        let disputes = |rival: &Rival| {
            let other = judge.bound(&rival.table, bound).verdict;
            let matters = match (own, rival.standing) {
                (Verdict::Inconclusive, _) | (Verdict::Refuted, Standing::Remote) => {
                    other == Verdict::Confirmed
                }
                // Another table that shows nothing has nothing to say.
                (_, Standing::Equal) if rival.scale.is_none() && other == Verdict::Inconclusive => {
                    false
                }
                (_, Standing::Equal) => other != own,
                (Verdict::Refuted, Standing::Likely) => other != Verdict::Refuted,
                _ => false,
            };
            matters.then(|| {
                let verdicts = format!("{own} as read, and {other} with {}", rival.option);
                format!("it depends on the reading: {verdicts}; say which is meant")
            })
        };
        // Only an order has another value against another abscissa.
        let mut rivals = self
            .rivals
            .iter()
            .filter(|it| it.scale.is_none() || matches!(law, Law::Algebraic) && nu > 0.0);
        rivals.find_map(disputes)
    }
}
