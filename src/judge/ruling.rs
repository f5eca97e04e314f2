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
    /// It is below one constant for a whole family.
    OneConstant,
    /// The ratio of two costs is below 1.
    RatioBelowOne,
}

/// The ratio of an error to its bound, for one member of a family at one n.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the fields are named above")]
pub struct Cell {
    pub parameter: f64,
    pub n: f64,
    pub ratio: Magnitude,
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
    /// The largest ratio in a family.
    Constant(Cell),
    /// An iteration that is not seen to be faster than linear.
    Linear {
        /// 1, with an interval that reaches to the mean order of the last steps.
        order: Estimate,
        /// What a step multiplies the error by.
        factor: Estimate,
    },
    /// The ratio of two costs at equal error.
    Costs {
        /// Its mean, between its least and its greatest value.
        ratio: Estimate,
        /// The largest and the smallest error that both methods reach.
        errors: [Magnitude; 2],
        /// The smallest error at which the ratio passes through 1.
        crossing: Option<Magnitude>,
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
    /// They gain as much with each doubling of n, as a logarithm does.
    KeepsGaining,

    /// The ratio to the bound levels off or falls with n, and as the parameter tends to these.
    BoundedForAll(Vec<f64>),
    /// The same, and its largest value in the family falls with n.
    FallsForAll(Vec<f64>),
    /// The bound is a sum, and the error moves by a bounded multiple of each term.
    BoundedSlopes,
    /// The bound is 0 for this member at this n, and the error is not.
    BoundIsZero { parameter: f64, n: f64 },
    /// It grows without bound along the path through these two.
    GrowsBetween([Cell; 2]),
    /// The family has this many members, which approach no limit.
    TooFewMembers(usize),

    /// Each step of an iteration reduces the error by a factor.
    SteadyFactor,
    /// The factor tends to 1, or is above it.
    Sublinear,
    /// The steps do not gain more digits as fast as the claimed order makes them.
    DoesNotQuicken,

    /// The ratio of the costs is below 1 at every error.
    CheaperThroughout,
    /// It is above 1 at this one.
    DearerAt(Magnitude),
    /// It is 1 at every error.
    SameCost,
    /// It may be on either side of 1 at this one.
    TooCloseAt(Magnitude),
    /// The two methods reach these ranges of errors, which do not overlap.
    NoSharedErrors([[Magnitude; 2]; 2]),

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
    /// The same for the ratio to a bound, along the path through these two.
    MayGrowBetween([Cell; 2]),
    /// The ratio to a sum may rise only as one term takes over from the other.
    TermTakesOver,
    /// The factor of an iteration may tend to 1.
    FactorMayBeOne,
    /// Its steps quicken on the whole, but not one by one.
    Erratic,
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
