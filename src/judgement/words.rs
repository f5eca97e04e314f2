//! The one place where a ruling becomes words.

use hermite_judge::{Claimed, Doubt, Floor, Magnitude, Observed, Reason, Row, Trend, brief};

/// What is said of a tolerance that is refused.
#[cfg(feature = "cli")]
pub(crate) const TOLERANCES: &str = "a tolerance lies between 0 and 100%, as in `5%` or `0.05`";

/// The law with this name. Unlike parsing, it suggests the nearest name to one that is misspelt.
#[cfg(feature = "cli")]
pub(crate) fn law_named(name: &str) -> Result<hermite_judge::Law, String> {
    let laws = hermite_judge::Law::NAMED;
    hermite_numerics::lookup::look_up("law", name, laws.iter().map(|law| (law.name(), law.clone())))
}

pub(super) fn predicted(claimed: Claimed) -> String {
    match claimed {
        Claimed::Rate(nu) => format!("ν = {}", brief(nu)),
        Claimed::SomeRate => "some ν > 0".into(),
        Claimed::SameRate => "the same ν".into(),
        Claimed::Power(p) => format!("p = {}", brief(p)),
        Claimed::Best(at) => format!("best at {}", brief(at)),
        Claimed::Limit(limit) => format!("limit {}", brief(limit)),
        Claimed::Value { value, allowed } => {
            let sign = if value < 0.0 { "-" } else { "" };
            format!("{sign}{} ± {}", beside(claimed, value.into()), brief(allowed))
        }
        Claimed::RatioAtMostOne => "ratio ≤ 1".into(),
        Claimed::RatioBounded => "ratio is bounded".into(),
        Claimed::RatioFalls => "ratio falls".into(),
    }
}

pub(super) fn observed(observed: Observed, claimed: Claimed) -> String {
    match observed {
        Observed::Nothing => "–".into(),
        Observed::Zero => "0".into(),
        Observed::Rate(nu) => format!("ν = {nu}"),
        Observed::Power(p) => format!("p = {p}"),
        Observed::Best(at) => format!("best at {at}"),
        Observed::Limit(Some(limit)) => format!("limit {limit}"),
        Observed::Limit(None) => "no limit in sight".into(),
        Observed::Last(last) => row(last),
        Observed::Furthest(size) => beside(claimed, size),
        Observed::LargestRatio(ratio) => format!("ratio ≤ {}", plain(ratio)),
        Observed::LastRatio(Row { n, error, .. }) => {
            format!("ratio {error:.2} at n = {}", brief(n))
        }
    }
}

pub(super) fn reason(reason: &Reason, claimed: Claimed) -> String {
    use Reason::*;
    let doubting = |cause: &Doubt, what: &str| format!("{}: {what}", doubt(*cause));
    match reason {
        ClaimNotFinite => "the claimed rate is not a finite number".into(),
        Unfitted(cause) => cause.to_string(),
        ExactlyZero => "the error is exactly zero".into(),
        MayBeRounding => {
            "only the last rows are against it, and they may be rounding errors".into()
        }

        WithinTolerance => "as claimed, within the tolerance".into(),
        LastOrdersAgree => "the last two orders are as claimed".into(),
        Better => "better than claimed over these rows".into(),
        Worse => "worse than claimed, beyond any usual slow start".into(),
        Approaching(values) => {
            let symbol = if matches!(claimed, Claimed::Power(_)) { "p" } else { "ν" };
            let way = if values[0] < values[1] { "climbing" } else { "sinking" };
            let values = values.iter().copied().map(brief).collect::<Vec<_>>().join(", ");
            format!(
                "not yet asymptotic: the local {symbol} is still {way} towards the claim: {values}"
            )
        }
        WideInterval(cause) => doubting(cause, "the interval is too wide to tell"),
        LowerOrderTerm(cause) => doubting(cause, "a term of lower order may explain the gap"),

        NoDecay(law) => format!("the errors show no {law} decay"),
        SteadyRate => "ν keeps its value as n grows".into(),
        SlowerLaw(law, power) => format!("slower than the {law} law: ν sinks like n^{power:.2}"),
        FasterLaw(law, power) => format!("faster than the {law} law: ν grows like n^{power:.2}"),
        MayBeSlowerLaw(cause) => doubting(cause, "a slower law may fit as well"),
        MayBeOtherLaw(cause) => doubting(cause, "a neighbouring law may fit as well"),
        TooFewRowsForLaw => "too few points to tell one law from another".into(),

        RateMayOutpace => "not yet asymptotic: the rate may still climb past this ν".into(),
        LowerRateClimbs => "not yet asymptotic: the lower rate is still climbing".into(),
        HigherRate => "the rate is higher than the other's".into(),
        LowerRate => "the rate is lower than the other's".into(),

        NoSuchMember => "too few points: no member is the claimed one".into(),
        FasterMember { best, claimed } => {
            format!("ν is {} there, against {}", brief(*best), brief(*claimed))
        }
        MayBeAsFast(cause) => doubting(cause, "another member may be as fast"),
        NoSlowerMember => "too few points: one side has no slower member".into(),
        Fastest(nu) => format!("ν is {} there, and lower for every other member", brief(*nu)),

        LimitAgrees(last) => format!("as claimed; it is {}", row(*last)),
        PastLimit(last, way) => format!("it is {}, and {}", row(*last), trend(*way)),
        OtherLimit(last) => format!("it tends elsewhere; it is {}", row(*last)),
        LimitUnclear(last) => format!("not yet asymptotic: it is {}", row(*last)),
        KeepsFalling => "it keeps falling".into(),
        StopsFalling => "it levels off or grows".into(),
        MayLevelOff(cause) => doubting(cause, "it may level off"),

        Within(off) => format!("no row is off by more than {off:.2}"),
        Off { n, off } => format!("off by {off:.2} at n = {}", brief(*n)),

        NoSharedRows => "too few points: the tables share no n".into(),
        AllAtFloor => "too few points: all are at a rounding floor".into(),
        Below(n) => format!("true at every n, and closest at n = {}", brief(*n)),
        BelowToDigits(n) => format!("true to the digits printed, and closest at n = {}", brief(*n)),
        MayBeAbove(n) => format!("too few digits: it may be false at n = {}", brief(*n)),
        Above(n) => format!("false at n = {}", brief(*n)),

        Ratio { trend: way, power, doubt } => {
            let power = brief((100.0 * power).round() / 100.0);
            let finding = format!("the ratio {}, like n^{power}", trend(*way));
            if matches!(way, Trend::Bounded | Trend::Unknown) {
                doubting(doubt, &finding)
            } else {
                finding
            }
        }
    }
}

pub(crate) fn doubt(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::NotAsymptotic => "not yet asymptotic",
        Doubt::FewRows => "too few points",
        Doubt::Noise => "too much noise",
    }
}

/// The end of the reason for a verdict that leaves a floor out.
pub(crate) fn floor(floor: Floor) -> String {
    format!("; a rounding floor near {:.1} is left out", floor.level)
}

fn trend(trend: Trend) -> &'static str {
    match trend {
        Trend::Falls => "falls",
        Trend::Level => "levels off",
        Trend::Bounded => "falls or levels off",
        Trend::Grows => "grows",
        Trend::Unknown => "may fall or grow",
    }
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
    let digits = ((value.abs() / allowed).log10().ceil() + 1.0).clamp(4.0, 15.0) as usize;
    match size.log10().floor() {
        power @ -3.0..=2.0 => {
            format!("{:.*}", (digits as f64 - 1.0 - power) as usize, size.ln().exp())
        }
        _ => size.scientific(if value == 0.0 { 2 } else { digits }),
    }
}
