//! A claimed rate against a file, which may be read in more ways than one.
//!
//! The candidates are the other readings that the file suggests, and those that have just the claimed
//! rate. Each is judged. If they all agree with the file as it was read, that is the verdict. If one
//! does not, the verdict is open, and names the option that settles it. But a rate is not matched by
//! chance, so where the file as read confirms the claim no other reading is left, unless the column
//! that was read may be a line with that slope, or an estimate of the errors.

use hermite_judge::{Bound, Judge, Law, Richardson, Table, Verdict};

use super::reading::{Candidate, FileSeries, Reading, View};
use super::role::{Role, is_guide, is_proxy};
use crate::judgement::Judgement;

impl Judgement {
    /// The same, but it does not pass if one of these files ends in a run that has no error.
    pub(crate) fn unless_failed<'a>(self, readings: impl IntoIterator<Item = &'a Reading>) -> Self {
        let advice = |reading: &Reading| {
            let (place, option) =
                (reading.failed_run.as_ref()?, reading.options.spelt("n", "ROWS"));
            Some(format!(
                "the finer run on {place} has no error, so it may have blown up; if not, leave it out with {option}"
            ))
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
    /// As [`Judge::bound`], for the `table` of this reading, with the view that the verdict rests on.
    pub(crate) fn judge_rate(
        &self,
        judge: Judge,
        table: &Table,
        bound: &Bound,
    ) -> (Judgement, &View) {
        let series = self.series();
        let (mut own, mut view) = (judged(judge, &series.view, table, bound), &series.view);
        if let Some(h) = series.beside_in_h().filter(|_| matches!(bound.law, Law::Algebraic)) {
            // An order is in h, unless the count confirms it.
            if own.verdict != Verdict::Confirmed {
                (own, view) = (judged(judge, h, &h.table, bound), h);
            }
            own.reason += &format!("; the order is in {}", view.variable());
        }
        let name = series.column.key();
        let (is_unnamed, is_proxy) = (!Role::of(&name).is_error(), is_proxy(&name));
        let dissent = |Candidate { reading, option, is_suggested }: Candidate| {
            let other = judged(judge, &reading, &reading.table, bound).verdict;
            let matters = match own.verdict {
                _ if is_proxy && own.verdict.supports_claim() && !is_suggested => {
                    other == Verdict::Refuted
                }
                Verdict::Confirmed => {
                    !is_suggested && other == Verdict::Refuted && may_guide(table, &reading.table)
                }
                Verdict::Holds => is_suggested && other != Verdict::Holds,
                Verdict::Refuted if is_suggested => other != Verdict::Refuted,
                _ => other == Verdict::Confirmed,
            };
            let verdicts = format!("{} as read, and {other} with {option}", own.verdict);
            matters.then(|| format!("it depends on the reading: {verdicts}; say which is meant"))
        };
        let is_open = own.verdict != Verdict::Confirmed || is_unnamed || is_proxy;
        match self.candidates(bound, own.verdict).filter(|_| is_open).find_map(dissent) {
            Some(reason) => (own.left_open(reason), view),
            None => (own.unless_failed([self]), view),
        }
    }

    /// The other readings, for a claim that has this `verdict` on the file as read.
    fn candidates(&self, bound: &Bound, verdict: Verdict) -> impl Iterator<Item = Candidate> {
        let own = self.series();
        let is_an_order = matches!(bound.law, Law::Algebraic) && bound.nu > 0.0;
        // Only an order has a meaning against another abscissa.
        let of_own =
            self.candidates.iter().filter(move |it| is_an_order || it.reading.results.is_some());
        let of_other = move |other: &FileSeries| {
            let reading = if is_an_order { other.for_an_order() } else { &other.view };
            let option = match (other.block == own.block, other.is_first) {
                (true, false) => self.options.spelt("column", other.column.key()),
                (false, true) => self.options.spelt("block", other.block),
                _ => return None,
            };
            // A column that was passed over for its name may be the one that does not refute the claim.
            let is_passed_over =
                verdict == Verdict::Refuted && other.column.number < own.column.number;
            let is_suggested = (other.is_first || is_passed_over) && reading.table.rows().len() > 2;
            let candidate = || Candidate { reading: reading.clone(), option, is_suggested };
            (!is_guide(&other.column.key())).then(candidate)
        };
        of_own.cloned().chain(self.all.iter().filter_map(of_other))
    }
}

/// The distances of results from their limit show an order only if a further grid bears it out.
fn judged(judge: Judge, view: &View, table: &Table, bound: &Bound) -> Judgement {
    let found = Judgement::with_names(judge.bound(table, bound), view.names());
    let is_unsettled = view.results.as_ref().is_some_and(|it| !Richardson::has_settled(it));
    if is_unsettled && found.verdict != Verdict::Confirmed {
        let reason = "too few points: no coarser grid bears out the order of the finest three";
        return found.left_open(reason.into());
    }
    found
}

/// Whether `line` may be there to guide the eye: it meets the `table`, or it alone is an exact power.
fn may_guide(line: &Table, table: &Table) -> bool {
    let is_power = |it: &Table| {
        it.orders()
            .zip(it.orders().skip(1))
            .all(|(a, b)| a.zip(b).is_some_and(|(a, b)| (a - b).abs() < 1e-6))
    };
    let meets = line.rows().iter().zip(table.rows()).any(|(a, b)| a.error == b.error);
    meets || is_power(line) && !is_power(table)
}
