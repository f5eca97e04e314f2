//! The one place where a refusal becomes words.

use std::fmt;

use super::{Cause::*, Error, ErrorKind};

const SLOW: &str = ", or converges too slowly to compute";
const ADVICE: &str = "fewer digits or a shorter interval may do";

fn like(words: &str, power: f64) -> String {
    // Beside −1 the last digits decide.
    let scale = if (1e-9..1e-3).contains(&(power + 1.0).abs()) { 1e9 } else { 1e3 };
    match power {
        -1e3..1e3 => format!("{words} to the power {}", (power * scale).round() / scale + 0.0),
        _ => "grows too fast to follow".into(),
    }
}

fn growth(power: f64) -> String {
    like("grows like the distance", if power < 0.0 { power } else { f64::NAN })
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (f, x, place) = (self.function, &self.variable, &self.place);
        let (at, is_integrand) = (format!("{x} = {place}"), f == "f");
        out.write_str(&match &*self.cause {
            BadInput(words) => words.clone(),
            NoValue(cause) => format!("{f} {cause} at {at}"),
            NotRealUpTo { end, is_throughout: true } => {
                format!("{f} is not real from {at} to {x} = {end}")
            }
            NotRealUpTo { end, .. } => {
                format!("{f} is not real somewhere between {at} and {x} = {end}")
            }
            NoLimit => format!("{f} has no limit at {at}, or nears it too slowly"),
            Unbounded => format!("{f} is unbounded at {at}"),
            Grows(_) => format!("{f} is unbounded at {at}, and too strongly, or only in a corner"),
            MayBeUnbounded => format!("{f} may be unbounded at {at}, and has no value so near it"),
            SlowLimit => format!("{f} approaches its limit at {at} too slowly"),
            Jump => format!("{f} jumps at {at}"),
            PoleOrJump => format!("{f} has a pole or a jump at {at}"),
            Pole { power } => {
                format!("{f} has a pole inside the interval, at {at}: it {}", growth(*power))
            }
            StrongSingularity { power } => format!(
                "{f} has a strong singularity inside the interval, at {at}: it {}{}",
                growth(*power),
                if is_integrand { ". Integrate on each side of its exact place" } else { "" }
            ),
            Diverges { power, is_certain } => {
                let doubt = if *is_certain { "" } else { SLOW };
                format!("the integral diverges at {at}{doubt}: {f} {}", growth(*power))
            }
            DivergesAtInfinity { power } => {
                let doubt = if *power < -1.0 - 1e-9 { SLOW } else { "" };
                let trend = like(&format!("goes like |{x}|"), *power);
                format!("the integral diverges at {at}{doubt}: {f} {trend}")
            }
            Underflow => format!("{f} is too small to compute wherever it was sampled"),
            OutOfWork => format!("{f} cannot be resolved near {at} within the work allowed"),
            RoughAtEveryScale => format!("{f} is rough at every scale near {at}"),
            Rough { oscillates, estimate } => {
                let seen = match oscillates {
                    true => "oscillates without end, or too fast to follow,",
                    false => "has a kink, a singularity or a feature too sharp to resolve",
                };
                let guess = estimate.as_ref().filter(|_| is_integrand).map(|it| {
                    format!("\n  not converged, and not checked: the integral may be about {it}")
                });
                format!("{f} {seen} near {at}{}", guess.unwrap_or_default())
            }
            Oscillates => format!("{f} oscillates without end near {at}"),
            LosesDigits => format!(
                "{f} loses its digits towards {at}, where its terms cancel or it oscillates"
            ),
            TooFine => format!("{f} may have a feature too fine to reach at {at}"),
            TooNarrow => format!("{f} has a feature too narrow to follow at {at}"),
            CancelsTo(value) => format!("the integral cancels to about {value}"),
            NoDerivative => {
                format!("the approximation has no derivative so near {at}, where a piece ends")
            }
            Signless => format!("{f} is zero, or too small to tell from zero, all around {at}"),
            RootOutOfReach => {
                format!("{f} may have a root that cannot be reached, so close is it to {at}")
            }
            TooManyRoots(most) => format!("{f} oscillates through over {most} roots, near {at}"),
            Collocation(error) => error.to_string(),
            Row { inner, is_past_diagonal } => {
                let (what, hint) = match inner.kind() {
                    ErrorKind::Singular => ("is not integrable", ""),
                    ErrorKind::NotReal if *is_past_diagonal => {
                        ("cannot be integrated", "; past the diagonal, x - t needs `abs`")
                    }
                    _ => ("cannot be integrated", ""),
                };
                format!("the kernel {what} where {at}: {inner}{hint}")
            }
            Curve { t, is_singular } => {
                let feature = match is_singular {
                    true => "a kink, a jump or a singularity",
                    false => "a narrow peak or ridge",
                };
                format!(
                    "the kernel has {feature} at {at}, t = {t}; such a feature is resolved only on \
                     t = x, or on a line of fixed x or t"
                )
            }
            FastKernel => format!(
                "the integral of the kernel does not converge where {at}: it varies too fast in t"
            ),
            ManySolutions => format!(
                "the integral of |K| stays above 1 as x and t near {place}, so the equation may \
                 have many solutions"
            ),
            SlowSolution { is_stiff: true, .. } => format!(
                "the equation is too stiff to check: a change in g would make u vary too fast to \
                 follow near {at}"
            ),
            SlowSolution { degree, .. } => format!(
                "the solution does not converge within the work allowed: at degree {degree} it \
                 still varies too fast near {at}; {ADVICE}"
            ),
            TooManyPieces(1) => format!("the equation takes more work than is allowed; {ADVICE}"),
            TooManyPieces(count) => format!(
                "the work allowed runs out near {at}, with the interval in {count} pieces; {ADVICE}"
            ),
        })
    }
}
