//! The one place where a ruling becomes words.

use hermite_judge::{
    Cell, Claimed, Doubt, Floor, Magnitude, NoFit, Observed, Reason, Remedy, Rival, Row, brief,
};

use super::Names;

/// What is said of a tolerance that is refused.
#[cfg(feature = "cli")]
pub(crate) const TOLERANCES: &str = "a tolerance lies between 0 and 100%, as in `5%` or `0.05`";

pub(super) fn predicted(claimed: Claimed) -> String {
    match claimed {
        Claimed::Rate(nu) => format!("ν = {}", brief(nu)),
        Claimed::SomeRate => "some ν > 0".into(),
        Claimed::SameRate => "the same ν".into(),
        Claimed::Power(p) => format!("p = {}", brief(p)),
        Claimed::Best(at) => format!("best at {}", brief(at)),
        Claimed::Limit(limit) => format!("limit {}", size(limit)),
        Claimed::Value { value, allowed } => {
            let sign = if value.is_negative { "-" } else { "" };
            format!("{sign}{} ± {}", beside(claimed, value.size), size(allowed))
        }
        Claimed::RatioAtMostOne => "ratio ≤ 1".into(),
        Claimed::RatioBounded => "ratio is bounded".into(),
        Claimed::RatioFalls => "ratio falls".into(),
        Claimed::OneConstant => "one constant".into(),
        Claimed::RatioBelowOne => "ratio of costs < 1".into(),
    }
}

pub(super) fn observed(observed: Observed, claimed: Claimed, names: &Names) -> String {
    match observed {
        Observed::Nothing => "–".into(),
        Observed::Zero => "0".into(),
        Observed::Rate(nu) => format!("ν = {nu}"),
        Observed::Vanishing(nu) => format!("ν = {} so far, sinking to 0", brief(nu.value)),
        Observed::Runaway(_, last) => {
            let symbol = if matches!(claimed, Claimed::Power(_)) { "p" } else { "ν" };
            let way = if last > 0.0 { "rising" } else { "sinking" };
            format!("{symbol} = {} so far, {way} without bound", brief(last))
        }
        Observed::Power(p) => format!("p = {p}"),
        Observed::Best(at) => format!("best at {at}"),
        Observed::Limit(limit) => format!("limit {limit}"),
        Observed::Last(last) => row(last),
        Observed::Furthest(size) => beside(claimed, size),
        Observed::LargestRatio(ratio) => format!("ratio ≤ {}", plain(ratio)),
        Observed::Ratio { last: Row { n, error, .. }, .. } => {
            format!("ratio {error:.2} at n = {}", brief(n))
        }
        Observed::Constant(top) => format!("C = {}", cell(top, names)),
        Observed::Linear { order, factor } if order.high < 1.05 => {
            format!("ν = 1 with the factor {factor}")
        }
        Observed::Linear { order, factor } => {
            format!("ν = {order} and the mean factor {}", brief(factor.value))
        }
        Observed::Costs { ratio, errors: [high, low], .. } => {
            format!("ratio {ratio} for errors from {high:.2} to {low:.2}")
        }
    }
}

pub(super) fn reason(
    reason: &Reason,
    claimed: Claimed,
    observed: Observed,
    names: &Names,
) -> String {
    use Reason::*;
    let trend = |way: &str| match observed {
        Observed::Ratio { power, .. } => {
            format!(
                "the ratio {way}; its last rows go like n^{}",
                brief((100.0 * power).round() / 100.0)
            )
        }
        _ => format!("it {way}"),
    };
    let path = |ends: &[Cell; 2]| match ends.map(|it| cell(it, names)) {
        [from, to] if from == to => format!("beyond {to}"),
        [from, to] => format!("from {from} to {to}"),
    };
    let towards = |limits: &[f64]| {
        let each = |&limit: &f64| {
            format!("as {} → {}", names.parameter, six_digits(limit).replace("inf", "∞"))
        };
        limits.iter().map(each).collect::<Vec<_>>().join(" and ")
    };
    let cost = || format!("{}{}", if names.is_mesh_size { "1/" } else { "" }, names.abscissa);
    match reason {
        ClaimNotFinite => "the claimed rate is not a finite number".into(),
        Unfitted(cause) => cause.to_string(),
        ExactlyZero => "the error is exactly zero".into(),
        Undecided(doubt, remedy) => {
            let what = match doubt {
                Doubt::Interval if matches!(claimed, Claimed::SomeRate) => "ν may be 0".into(),
                Doubt::Interval => "the interval is too wide to tell".into(),
                Doubt::OtherLaw(Some(law)) => {
                    format!("g = {} fits about as well, or better", law.growth())
                }
                Doubt::OtherLaw(None) => "a neighbouring law may fit as well".into(),
                Doubt::FasterLaw(law) => {
                    format!("g = {} fits far better, but the claim is not yet met", law.growth())
                }
                Doubt::MayOutpace => "the rate may still climb past this ν".into(),
                Doubt::MayBeAsFast => "another member may be as fast".into(),
                Doubt::Limit(last) => format!("it is {}", row(*last)),
                Doubt::MayStopFalling => trend("may or may not tend to 0"),
                Doubt::MayGrow => trend("may or may not stay bounded"),
                Doubt::MayGrowBetween(ends) => {
                    format!("the ratio to the bound may or may not level off, {}", path(ends))
                }
                Doubt::TermTakesOver => {
                    "the ratio may rise only as one term of the bound takes over".into()
                }
                Doubt::FactorMayBeOne => "the factor may tend to 1".into(),
                Doubt::Erratic => "the steps quicken, but at no steady order".into(),
            };
            let (cause, advice) = self::remedy(*remedy, names);
            format!("{cause}: {what}; {advice}")
        }

        WithinTolerance => "as claimed, within the tolerance".into(),
        Better => "better than claimed over these rows".into(),
        AtLeastAsGood => "as claimed or better".into(),
        Worse => "worse than claimed, beyond any usual slow start".into(),

        NoDecay(law) => format!("the errors show no {law} decay"),
        SteadyRate => "ν keeps its value as n grows".into(),
        OtherLaw(Rival { law, .. }) => {
            let side = if matches!(observed, Observed::Vanishing(_)) { "slower" } else { "faster" };
            format!("a {side} law, with g = {}, fits far better", law.growth())
        }
        NoPower => "what is left beside this ν is exponential, and no power of n".into(),

        HigherRate => "the rate is higher than the other's".into(),
        LowerRate => "the rate is lower than the other's".into(),

        NoSuchMember => "too few points: no member is the claimed one; add it to the family".into(),
        FasterMember { best, claimed } => {
            format!("ν is {} there, against {}", brief(*best), brief(*claimed))
        }
        NoSlowerMember => "too few points: one side has no slower member; add one there".into(),
        Fastest(nu) => format!("ν is {} there, and lower for every other member", brief(*nu)),

        LimitAgrees(last) => format!("as claimed; it is {}", row(*last)),
        OtherLimit(last) => format!("it tends elsewhere; it is {}", row(*last)),

        Falls => trend("keeps falling"),
        DoesNotGrow => trend("falls or levels off"),
        LevelsOff => trend("levels off"),
        DoesNotFall => trend("levels off or grows"),
        Grows => trend("grows"),
        KeepsGaining => trend("grows at least like a logarithm"),

        BoundedForAll(limits) => format!(
            "the ratio to the bound stays bounded with the refinement, and {}",
            towards(limits)
        ),
        FallsForAll(limits) => format!(
            "the ratio to the bound falls with the refinement, and stays bounded {}",
            towards(limits)
        ),
        BoundedSlopes => "the error moves by a bounded multiple of each term of the bound".into(),
        BoundIsZero { parameter, n } => format!(
            "the bound is 0 at {}, {}, and the error is not; correct it, or leave that row out",
            names.member(*parameter),
            names.row(*n)
        ),
        GrowsBetween(ends) => format!("the ratio to the bound keeps growing, {}", path(ends)),
        TooFewMembers(count) => format!(
            "too few points: it takes 3 members whose {} approaches a limit, and the family has {count}; add members",
            names.parameter
        ),

        SteadyFactor => "the convergence is linear, or faster".into(),
        Sublinear => NoFit::Sublinear.to_string(),
        DoesNotQuicken => "the last steps gain hardly more digits than those before".into(),

        CheaperThroughout => format!("it costs less in {} at every error that both reach", cost()),
        DearerAt(error) => {
            let crossing = match observed {
                Observed::Costs { crossing: Some(at), .. } => format!("; they cross at {at:.2}"),
                _ => String::new(),
            };
            format!("it costs more in {} at the error {error:.2}{crossing}", cost())
        }
        SameCost => format!("both cost the same in {}", cost()),
        TooCloseAt(error) => format!(
            "too few points: at the error {error:.2} the rows are too sparse or too rough to tell; add rows near it, or leave it out with `n`"
        ),
        NoSharedErrors([[a, b], [c, d]]) => format!(
            "too few points: the two have no range of errors in common, as one goes from {a:.2} to {b:.2} and the other from {c:.2} to {d:.2}"
        ),

        Within(off) => format!("no row is off by more than {off:.2}"),
        Off { n, off } => format!("off by {off:.2} at n = {}", brief(*n)),

        NoSharedRows => "too few points: the tables share no n".into(),
        AllAtFloor => "too few points: all are at a rounding floor".into(),
        Below(n) => format!("true at every n, and closest at n = {}", brief(*n)),
        BelowToDigits(n) => format!("true to the digits printed, and closest at n = {}", brief(*n)),
        RowTooWide(n) => format!(
            "too few digits: it may be false at n = {}; {}",
            brief(*n),
            remedy(Remedy::NarrowerRows, names).1
        ),
        Above(n) => format!("false at n = {}", brief(*n)),
    }
}

/// Why an interval is no narrower, and what would help.
pub(crate) fn remedy(remedy: Remedy, names: &Names) -> (&'static str, String) {
    let beyond = |n: f64| format!("add rows beyond {}", names.row(n));
    match remedy {
        Remedy::LargerN(n) => ("not yet asymptotic", beyond(n)),
        Remedy::MoreRows(n) => ("too few points", beyond(n)),
        Remedy::NamedLogarithm(n) => (
            "not yet asymptotic",
            format!("{}, or name a factor (log n)^Q with `log-power`", beyond(n)),
        ),
        Remedy::NarrowerRows => {
            ("the rows are too rough", "print more digits, or take more samples".into())
        }
        Remedy::LessScatter(share) => {
            let advice = "add rows, or give standard errors with `stderr`";
            (
                "too much noise",
                format!("the rows scatter by about {:.0}%, so {advice}", 100.0 * share),
            )
        }
        Remedy::MorePrecision => {
            ("too few points", "add rows above the floor, or compute with more digits".into())
        }
        Remedy::MoreMembers(last) => {
            ("too few points", format!("add members up to and beyond {}", names.member(last)))
        }
        Remedy::MoreSteps => {
            ("too few points", "iterate further, with more digits if need be".into())
        }
    }
}

/// The end of the reason for a verdict that leaves a floor out.
pub(crate) fn floor(floor: Floor) -> String {
    format!("; a rounding floor near {:.1} is left out", floor.level)
}

/// The factor (log n)^Q, with a space before it, if there is one.
#[cfg(feature = "cli")]
pub(crate) fn logarithm(power: f64, spelt: &str) -> String {
    if power == 0.0 { String::new() } else { format!(" {spelt}^{}", brief(power)) }
}

/// A whole number in full, and any other to six digits.
pub(crate) fn six_digits(x: f64) -> String {
    let rounded: f64 = format!("{x:.5e}").parse().unwrap_or(x);
    match x.abs() {
        size if x.fract() == 0.0 && size < 1e15 => x.to_string(),
        1e-4..1e6 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// As [`brief`], for any size.
pub(crate) fn size(size: Magnitude) -> String {
    if size.is_zero() || size.ln().abs() < 700.0 {
        brief(size.ln().exp())
    } else {
        size.scientific(4)
    }
}

#[cfg(feature = "cli")]
pub(crate) fn number(number: hermite_judge::Signed) -> String {
    format!("{}{}", if number.is_negative { "-" } else { "" }, size(number.size))
}

fn cell(Cell { parameter, n, ratio }: Cell, names: &Names) -> String {
    format!("{} at {}, {}", plain(ratio), names.member(parameter), names.row(n))
}

fn row(Row { n, error, .. }: Row) -> String {
    format!("{} at n = {}", plain(error), brief(n))
}

/// A size as [`brief`] gives it, or with two digits if it is very large or very small.
fn plain(size: Magnitude) -> String {
    if size.ln().abs() < 9.0 { brief(size.ln().exp()) } else { size.scientific(2) }
}

/// A size with enough digits to show the difference from a claimed value that is allowed.
fn beside(claimed: Claimed, size: Magnitude) -> String {
    let Claimed::Value { value, allowed } = claimed else { return plain(size) };
    let digits =
        ((value.size.log10() - allowed.log10() - 1e-9).ceil() + 1.0).clamp(4.0, 15.0) as usize;
    match size.log10().floor() {
        power @ -3.0..=2.0 => {
            format!("{:.*}", (digits as f64 - 1.0 - power) as usize, size.ln().exp())
        }
        _ => size.scientific(if value.size.is_zero() { 2 } else { digits }),
    }
}
