//! The claim that E ≤ C·B with one constant for a whole family.
//!
//! It is true if R = E/B stays bounded along each of a few paths through the family.

use crate::approach::Approach;
use crate::paths::{Path, STEEP, Step, last_growth};
use crate::ratio::ratio;
use crate::ruling::{Claimed, Doubt, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::{Judge, Law, NoFit, Remedy, Table, Verdict};

/// A sum of bounds, as h² + τ², moves R by this factor where one term takes over from another.
const LEAST_GROWTH: f64 = 2.0;

/// One table of a family, with the bound at its parameter.
pub struct Member<'a> {
    /// The value of the parameter.
    pub parameter: f64,
    /// E.
    pub errors: &'a Table,
    /// B.
    pub bound: &'a Table,
}

impl Judge {
    /// Judges the claim that one constant serves all of `family`. It holds if R falls with n.
    pub fn uniform(&self, family: &[Member]) -> Ruling {
        let mut members: Vec<(Sample, f64)> = (family.iter())
            .map(|it| (ratio(&Sample::of(it.errors), &Sample::of(it.bound), None), it.parameter))
            .filter(|it| !it.0.points.is_empty())
            .collect();
        members.sort_by(|a, b| a.1.total_cmp(&b.1));
        let grid: Vec<Vec<Step>> = members.iter().map(|(it, at)| Step::line(it, *at)).collect();
        let cells = || grid.iter().flatten().map(|step| step.cell);
        let Some(top) = cells().reduce(|a, b| if b.ratio > a.ratio { b } else { a }) else {
            return Ruling::inconclusive(Claimed::OneConstant, NoFit::TooFewRows(0));
        };
        let range = cells().fold((top.n, top.n), |(a, b), it| (a.min(it.n), b.max(it.n)));

        let approaches = Approach::all(&members.iter().map(|it| it.1).collect::<Vec<_>>());
        let paths: Vec<Path> = match approaches[..] {
            [] => {
                grid.iter().map(|line| Path::line(line, false, Remedy::LargerN(range.1))).collect()
            }
            _ => approaches
                .iter()
                .flat_map(|&it| Path::all(&grid, it, range.1, self.tolerance))
                .collect(),
        };
        let verdicts: Vec<Verdict> = paths.iter().map(|path| self.follow(&path.steps)).collect();
        let first = |verdict, among: fn(&Path) -> bool| {
            let mut all = paths.iter().zip(&verdicts);
            all.find(|it| *it.1 == verdict && among(it.0)).map(|it| it.0)
        };
        let decision = if let Some(path) = first(Verdict::Refuted, |_| true) {
            (Verdict::Refuted, Reason::GrowsBetween(path.last_rise()))
        } else if approaches.is_empty() {
            (Verdict::Inconclusive, Reason::TooFewMembers(grid.len()))
        } else if let Some(path) = first(Verdict::Inconclusive, |it| it.must_pass) {
            let doubt = Doubt::MayGrowBetween(path.last_rise());
            (Verdict::Inconclusive, Reason::Undecided(doubt, path.remedy))
        } else if verdicts[0] == Verdict::Holds {
            (Verdict::Holds, Reason::FallsForAll)
        } else {
            (Verdict::Confirmed, Reason::BoundedForAll)
        };
        let floor = members.iter().find_map(|it| it.0.floor);
        let observed = Observed::Constant(top);
        Ruling { floor, ..Ruling::of_rows(decision, Claimed::OneConstant, observed, Some(range)) }
    }

    /// The verdict on "R stays bounded along these steps".
    fn follow(self, steps: &[Step]) -> Verdict {
        let [_, .., last] = steps else { return Verdict::Inconclusive };
        let fit = Sample::of_points(steps.iter().map(|it| it.point).collect()).fit(&Law::Algebraic);
        match fit.map(|fit| self.stays_bounded(&fit, &fit.limit())) {
            Ok((Verdict::Refuted, _)) if self.has_grown_for_good(steps) => Verdict::Refuted,
            Ok((Verdict::Refuted, _)) => Verdict::Inconclusive,
            // Lower bounds may fall short of the trend, so they are no sign that a growth slackens.
            _ if last.rise > STEEP => {
                let settled = steps.iter().rposition(|it| it.rise <= STEEP).map_or(0, |it| it + 1);
                match self.follow(&steps[..settled]) {
                    Verdict::Refuted => Verdict::Refuted,
                    _ => Verdict::Inconclusive,
                }
            }
            Ok((Verdict::Holds, Reason::Falls)) => Verdict::Holds,
            Ok((Verdict::Confirmed | Verdict::Holds, _)) => Verdict::Confirmed,
            _ if self.has_stopped_rising(steps) => Verdict::Confirmed,
            _ => Verdict::Inconclusive,
        }
    }

    /// Whether a growth is more than a rise out of a dip. On a mesh that is too coarse an error
    /// saturates, so there the growth must not slacken.
    fn has_grown_for_good(self, steps: &[Step]) -> bool {
        let (last, before) = (steps[steps.len() - 1], &steps[..steps.len() - 1]);
        let slackens = last_growth(steps) < (1.0 - self.tolerance) * last_growth(before);
        before.iter().all(|it| it.point.y <= last.point.y)
            && before.iter().any(|it| it.point.y + LEAST_GROWTH.ln() <= last.point.y)
            && !(last.is_coarse && slackens)
    }

    /// Whether steps that are too few or too rough for an order have passed their top: in their
    /// first half, or after levelling off.
    fn has_stopped_rising(self, steps: &[Step]) -> bool {
        let record = |steps: &[Step]| steps.iter().map(|it| it.point.y).fold(f64::MIN, f64::max);
        let (early, highest) = (record(&steps[..steps.len().div_ceil(2)]), record(steps));
        let top = steps.iter().take_while(|it| it.point.y < highest).count();
        let levelled_off = || top + 1 < steps.len() && self.follow(&steps[..=top]).supports_claim();
        last_growth(steps) <= STEEP && (highest - early < self.tolerance || levelled_off())
    }
}
