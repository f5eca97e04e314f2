//! What the judge finds, as data. Putting it into words is its caller's job.

use crate::rivals::Limit;
use crate::{Estimate, Fit, Floor, Law, Magnitude, NoFit, Remedy, Rival, Row, Signed, Verdict};

/// A verdict and its grounds.
#[derive(Clone, Debug)]
pub struct Ruling {
    /// The verdict.
    pub verdict: Verdict,
    /// Why.
    pub reason: Reason,
    /// What was claimed.
    pub claimed: Claimed,
    /// What was measured.
    pub observed: Observed,
    /// The first and the last n on which the verdict rests.
    pub range: Option<(f64, f64)>,
    /// The rounding floor that was left out.
    pub floor: Option<Floor>,
    /// The claimed law as fitted to the table, if the claim is about a law and a fit was made.
    pub fit: Option<Fit>,
}

/// What a claim predicts.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the fields are those of the variant's formula")]
pub enum Claimed {
    /// This ν.
    Rate(f64),
    /// Some ν > 0.
    SomeRate,
    /// The ν of another table, which could not be fitted.
    SameRate,
    /// This p, in nᵖ.
    Power(f64),
    /// The member with this parameter has the highest ν.
    Best(f64),
    /// The rows tend to this.
    Limit(Magnitude),
    /// Each row is `value` ± `allowed`.
    Value { value: Signed, allowed: Magnitude },
    /// The ratio of two tables is at most 1.
    RatioAtMostOne,
    /// It does not grow.
    RatioBounded,
    /// It falls.
    RatioFalls,
}

/// What a table shows of that.
#[derive(Clone, Copy, Debug)]
pub enum Observed {
    /// No measurement could be made.
    Nothing,
    /// The errors are exactly zero.
    Zero,
    /// ν.
    Rate(Estimate),
    /// ν over these rows. The table follows a slower law, so its limit is 0.
    Vanishing(Estimate),
    /// ν or p as fitted, and over the last rows. The table follows a faster law, so it has no limit.
    Runaway(Estimate, f64),
    /// p.
    Power(Estimate),
    /// The parameter of the member with the highest ν.
    Best(Estimate),
    /// The limit.
    Limit(Estimate),
    /// The last row.
    Last(Row),
    /// The row that is furthest from a value.
    Furthest(Magnitude),
    /// The largest ratio of two tables.
    LargestRatio(Magnitude),
    /// Their ratio.
    Ratio {
        /// Its last row.
        last: Row,
        /// The power of n like which it goes there.
        power: f64,
    },
}

/// Why a claim gets its verdict.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Reason {
    /// The claimed ν is infinite or not a number.
    ClaimNotFinite,
    /// The table has no rate.
    Unfitted(NoFit),
    /// The method has become exact, which meets every bound.
    ExactlyZero,
    /// What stands in the way of a decision, and what would remove it.
    Undecided(Doubt, Remedy),

    /// The estimate is the claim, within the tolerance.
    WithinTolerance,
    /// The whole interval is better than the claim.
    Better,
    /// The estimate is better, and the interval would do to confirm it.
    AtLeastAsGood,
    /// The whole interval is worse, by more than the tolerance.
    Worse,

    /// ν is not positive.
    NoDecay(Law),
    /// The neighbouring laws are excluded.
    SteadyRate,
    /// The table follows another law.
    OtherLaw(Rival),
    /// What is left beside the known rate is no power of n.
    NoPower,

    /// The rate is higher than the other table's.
    HigherRate,
    /// It is lower.
    LowerRate,

    /// No member of the family has the claimed parameter.
    NoSuchMember,
    /// Another member has the rate `best`, and the claimed one only `claimed`.
    FasterMember { best: f64, claimed: f64 },
    /// On one side of the claimed member no other is slower.
    NoSlowerMember,
    /// The claimed member has this rate, and all others a lower one.
    Fastest(f64),

    /// The extrapolated limit is the claim. This is the last row.
    LimitAgrees(Row),
    /// The rows tend elsewhere.
    OtherLimit(Row),

    /// The rows, or the ratio of two tables, fall towards zero.
    Falls,
    /// They fall or level off.
    DoesNotGrow,
    /// They level off.
    LevelsOff,
    /// They level off or grow.
    DoesNotFall,
    /// They grow.
    Grows,

    /// No row is further from the value than this.
    Within(Magnitude),
    /// The row at `n` is `off` it by more than is allowed.
    Off { n: f64, off: Magnitude },
    /// The interval of the row at this n lies on both sides of the claim.
    RowTooWide(f64),

    /// The two tables have no n in common.
    NoSharedRows,
    /// All that they have are at a rounding floor.
    AllAtFloor,
    /// The inequality is true, and closest at this n.
    Below(f64),
    /// The same, to the digits that were printed.
    BelowToDigits(f64),
    /// It is false at this n.
    Above(f64),
}

/// What stands in the way of a decision.
#[derive(Clone, Debug)]
pub enum Doubt {
    /// The interval has values that meet the claim, and values that do not.
    Interval,
    /// This law fits better, or a neighbouring one fits as well.
    OtherLaw(Option<Law>),
    /// The table follows this faster law, but has not yet reached the claimed rate.
    FasterLaw(Law),
    /// The rate may yet climb past the one that the table lags behind.
    MayOutpace,
    /// Another member of the family may be as fast.
    MayBeAsFast,
    /// The rows may tend to the claimed limit or to another. This is the last.
    Limit(Row),
    /// They may or may not tend to zero.
    MayStopFalling,
    /// They may or may not stay bounded.
    MayGrow,
}

/// A verdict and its reason.
pub(crate) type Decision = (Verdict, Reason);

impl Ruling {
    /// One that rests on no measurement.
    pub(crate) fn inconclusive(claimed: Claimed, reason: impl Into<Reason>) -> Self {
        Self::of_rows((Verdict::Inconclusive, reason.into()), claimed, Observed::Nothing, None)
    }

    /// One that rests on the rows in `range`.
    pub(crate) fn of_rows(
        (verdict, reason): Decision,
        claimed: Claimed,
        observed: Observed,
        range: Option<(f64, f64)>,
    ) -> Self {
        Self { verdict, reason, claimed, observed, range, floor: None, fit: None }
    }

    /// One that rests on the rows of `fit`.
    pub(crate) fn of_fit(
        decision: Decision,
        claimed: Claimed,
        observed: Observed,
        fit: &Fit,
    ) -> Self {
        Self { floor: fit.floor, ..Self::of_rows(decision, claimed, observed, Some(fit.range())) }
    }

    /// The same, on a claim about the ν of that fit.
    pub(crate) fn of_rate(decision: Decision, claimed: Claimed, fit: Fit, limit: &Limit) -> Self {
        let observed = match limit {
            Limit::Vanishes(_) => Observed::Vanishing(fit.nu),
            Limit::Diverges(_) => Observed::Runaway(fit.nu, fit.rate.shown),
            _ => Observed::Rate(fit.nu),
        };
        let ruling = Self::of_fit(decision, claimed, observed, &fit);
        Self { fit: Some(fit), ..ruling }
    }
}

impl From<NoFit> for Reason {
    fn from(cause: NoFit) -> Self {
        Self::Unfitted(cause)
    }
}
