//! The claim that E ≤ C·B with one constant for a whole family.
//!
//! It is true if R = E/B stays bounded along each of a few paths through the family.

use crate::approach::Approach;
use crate::paths::{Path, STEEP, Step, last_growth};
use crate::ratio::ratio;
use crate::ruling::{Cell, Claimed, Decision, Doubt, Observed, Reason, Ruling};
use crate::sample::Sample;
use crate::sums::slopes;
use crate::{Judge, Law, Magnitude, NoFit, Remedy, Row, Table, Verdict};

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

impl Member<'_> {
    /// The parameter and the n of a row whose error is surely above a bound of 0.
    fn above_zero_bound(&self) -> Option<(f64, f64)> {
        let is_above = |row: &&Row| {
            row.error > row.radius && self.bound.error_at(row.n).is_some_and(Magnitude::is_zero)
        };
        Some((self.parameter, self.errors.rows().iter().find(is_above)?.n))
    }
}

fn top(grid: &[Vec<Step>]) -> Option<Cell> {
    grid.iter().flatten().map(|step| step.cell).reduce(|a, b| if b.ratio > a.ratio { b } else { a })
}

/// The least and the greatest n.
fn range(grid: &[Vec<Step>]) -> (f64, f64) {
    let ns = grid.iter().flatten().map(|step| step.cell.n);
    ns.fold((f64::INFINITY, 0.0), |(low, high), n| (low.min(n), n.max(high)))
}

impl Judge {
    /// Judges the claim that one constant serves all of `family`. It holds if R falls with n.
    pub fn uniform(&self, family: &[Member]) -> Ruling {
        let claimed = Claimed::OneConstant;
        let mut family: Vec<&Member> = family.iter().collect();
        family.sort_by(|a, b| a.parameter.total_cmp(&b.parameter));
        if let Some((parameter, n)) = family.iter().find_map(|it| it.above_zero_bound()) {
            return Ruling::inconclusive(claimed, Reason::BoundIsZero { parameter, n });
        }
        let ratios: Vec<Sample> = family
            .iter()
            .map(|it| ratio(&Sample::of(it.errors), &Sample::of(it.bound), None))
            .collect();
        let line = |(ratios, member): (&Sample, &&Member)| Step::line(ratios, member.parameter);
        let grid: Vec<Vec<Step>> = ratios.iter().zip(&family).filter_map(line).collect();
        let Some(constant) = top(&grid) else {
            return Ruling::inconclusive(claimed, NoFit::TooFewRows(0));
        };
        let decision = match (self.of_grid(&grid), slopes(&family)) {
            (decision, Some(slopes)) if !decision.0.supports_claim() => {
                self.by_slopes(&slopes, constant, &grid).unwrap_or(decision)
            }
            (decision, _) => decision,
        };
        let ruling =
            Ruling::of_rows(decision, claimed, Observed::Constant(constant), Some(range(&grid)));
        Ruling { floor: ratios.iter().find_map(|it| it.floor), ..ruling }
    }

    /// What the slopes against a sum decide, unless they grow too, or the `constant` is beyond them.
    fn by_slopes(
        self,
        slopes: &[Vec<Vec<Step>>; 2],
        constant: Cell,
        grid: &[Vec<Step>],
    ) -> Option<Decision> {
        let explains = |it: Cell| constant.ratio <= it.ratio.times(1.0 + self.reach());
        slopes.iter().filter_map(|it| top(it)).find(|&it| explains(it))?;
        let verdicts = slopes.iter().filter(|it| !it.is_empty()).map(|it| self.of_grid(it).0);
        let verdicts: Vec<Verdict> = verdicts.collect();
        if verdicts.iter().all(|it| it.supports_claim()) {
            return Some((Verdict::Confirmed, Reason::BoundedSlopes));
        }
        let open = Reason::Undecided(Doubt::TermTakesOver, Remedy::LargerN(range(grid).1));
        (!verdicts.contains(&Verdict::Refuted)).then_some((Verdict::Inconclusive, open))
    }

    /// The decision on "these ratios are bounded". Each line of the `grid` is a member.
    fn of_grid(self, grid: &[Vec<Step>]) -> Decision {
        let parameters: Vec<f64> = grid.iter().map(|line| line[0].cell.parameter).collect();
        let (approaches, last_n) = (Approach::all(&parameters), range(grid).1);
        let paths: Vec<Path> = match approaches[..] {
            [] => {
                grid.iter().map(|line| Path::line(line, false, Remedy::LargerN(last_n))).collect()
            }
            _ => approaches
                .iter()
                .flat_map(|&it| Path::all(grid, it, last_n, self.tolerance))
                .collect(),
        };
        let limits = approaches.iter().map(|it| it.limit).collect();
        let verdicts: Vec<Verdict> = paths.iter().map(|path| self.follow(&path.steps)).collect();
        let first = |verdict, among: fn(&Path) -> bool| {
            let mut all = paths.iter().zip(&verdicts);
            all.find(|it| *it.1 == verdict && among(it.0)).map(|it| it.0)
        };
        if let Some(path) = first(Verdict::Refuted, |_| true) {
            (Verdict::Refuted, Reason::GrowsBetween(path.last_rise()))
        } else if approaches.is_empty() {
            (Verdict::Inconclusive, Reason::TooFewMembers(grid.len()))
        } else if let Some(path) = first(Verdict::Inconclusive, |it| it.must_pass) {
            let doubt = Doubt::MayGrowBetween(path.last_rise());
            (Verdict::Inconclusive, Reason::Undecided(doubt, path.remedy))
        } else if verdicts[0] == Verdict::Holds {
            (Verdict::Holds, Reason::FallsForAll(limits))
        } else {
            (Verdict::Confirmed, Reason::BoundedForAll(limits))
        }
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
        let record = |steps: &[Step]| steps.iter().map(Step::least).fold(f64::MIN, f64::max);
        let (early, highest) = (record(&steps[..steps.len().div_ceil(2)]), record(steps));
        let top = steps.iter().take_while(|it| it.least() < highest).count();
        let levelled_off = || top + 1 < steps.len() && self.follow(&steps[..=top]).supports_claim();
        last_growth(steps) <= STEEP && (highest - early < self.tolerance || levelled_off())
    }
}
