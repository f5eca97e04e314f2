//! What the judge finds, as data. Putting it into words is its caller's job.

use crate::{Doubt, Estimate, Fit, Floor, Law, Magnitude, NoFit, Row, Trend, Verdict};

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
    Limit(f64),
    /// Each row is `value` ± `allowed`.
    Value { value: f64, allowed: f64 },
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
    /// p.
    Power(Estimate),
    /// The parameter of the member with the highest ν.
    Best(Estimate),
    /// The limit, if one is in sight.
    Limit(Option<Estimate>),
    /// The last row.
    Last(Row),
    /// The row that is furthest from a value.
    Furthest(Magnitude),
    /// The largest ratio of two tables.
    LargestRatio(Magnitude),
    /// Their last ratio.
    LastRatio(Row),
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
    /// A refutation rests only on last rows at the limit of double precision.
    MayBeRounding,

    /// The estimate is the claim, within the tolerance.
    WithinTolerance,
    /// So are the last two orders, though the whole fit is not.
    LastOrdersAgree,
    /// It is better than the claim.
    Better,
    /// It is worse, and no usual slow start explains that.
    Worse,
    /// These local values of the estimate move towards the claim.
    Approaching(Vec<f64>),
    /// Its interval holds the claim, and too much else.
    WideInterval(Doubt),
    /// Its interval misses the claim by what a term of lower order may explain.
    LowerOrderTerm(Doubt),

    /// ν is not positive.
    NoDecay(Law),
    /// ν keeps its value as n grows.
    SteadyRate,
    /// ν sinks like n to this power.
    SlowerLaw(Law, f64),
    /// ν grows like n to this power.
    FasterLaw(Law, f64),
    /// A slower law may fit as well.
    MayBeSlowerLaw(Doubt),
    /// A slower or a faster one may.
    MayBeOtherLaw(Doubt),
    /// The rows are too few to show how ν moves.
    TooFewRowsForLaw,

    /// A power is too high, unless ν climbs past the one that is taken as known.
    RateMayOutpace,
    /// Two rates differ, but the lower is climbing.
    LowerRateClimbs,
    /// The rate is higher than the other table's.
    HigherRate,
    /// It is lower.
    LowerRate,

    /// No member of the family has the claimed parameter.
    NoSuchMember,
    /// Another member has the rate `best`, and the claimed one only `claimed`.
    FasterMember { best: f64, claimed: f64 },
    /// Another member may be as fast.
    MayBeAsFast(Doubt),
    /// On one side of the claimed member no other is slower.
    NoSlowerMember,
    /// The claimed member has this rate, and all others a lower one.
    Fastest(f64),

    /// The extrapolated limit is the claim. This is the last row, as in the next three.
    LimitAgrees(Row),
    /// The rows are past the claimed limit, and this is their trend.
    PastLimit(Row, Trend),
    /// They tend elsewhere.
    OtherLimit(Row),
    /// It is not yet clear where they tend.
    LimitUnclear(Row),
    /// They keep falling towards zero.
    KeepsFalling,
    /// They level off or grow.
    StopsFalling,
    /// They may level off.
    MayLevelOff(Doubt),

    /// No row is further from the value than this.
    Within(Magnitude),
    /// The row at `n` is `off` it by more than is allowed.
    Off { n: f64, off: Magnitude },

    /// The two tables have no n in common.
    NoSharedRows,
    /// All that they have are at a rounding floor.
    AllAtFloor,
    /// The inequality is true, and closest at this n.
    Below(f64),
    /// The same, to the digits that were printed.
    BelowToDigits(f64),
    /// Too few digits were printed to tell at this n.
    MayBeAbove(f64),
    /// It is false at this n.
    Above(f64),

    /// The ratio of two tables has this `trend`, like n^`power`.
    Ratio { trend: Trend, power: f64, doubt: Doubt },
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
    pub(crate) fn of_rate(decision: Decision, claimed: Claimed, fit: Fit) -> Self {
        let ruling = Self::of_fit(decision, claimed, Observed::Rate(fit.nu), &fit);
        Self { fit: Some(fit), ..ruling }
    }
}

impl From<NoFit> for Reason {
    fn from(cause: NoFit) -> Self {
        Self::Unfitted(cause)
    }
}
