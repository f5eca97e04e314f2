//! The one place where a refusal becomes words.

use std::fmt;

use super::{Cause::*, Error, ErrorKind};

impl fmt::Display for Error {
    #[rustfmt::skip]
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const SLOW: &str = ", or converges too slowly to compute";
        const ADVICE: &str = "fewer digits or a shorter interval may do";
        let (f, x) = (self.function, &self.variable);
        let at = format!("{x} = {}", self.place);
        let like = |power: f64, words: &str| match power {
            // Beside −1 the last digits decide.
            -1.001..-0.999 if (power + 1.0).abs() > 1e-9 => format!("{words} to the power {}", (power * 1e9).round() / 1e9),
            -1e3..1e3 => format!("{words} to the power {}", (power * 1e3).round() / 1e3 + 0.0),
            _ => "grows too fast to follow".into(),
        };
        let growth = |power: f64| like(if power < 0.0 { power } else { f64::NAN }, "grows like the distance");
        out.write_str(&match &*self.cause {
            BadInput(words) => words.clone(),
            NoValue(cause) => format!("{f} {cause} at {at}"),
            NotRealUpTo { end, is_throughout: true } => format!("{f} is not real from {at} to {x} = {end}"),
            NotRealUpTo { end, .. } => format!("{f} is not real somewhere between {at} and {x} = {end}"),
            NoLimit => format!("{f} has no limit at {at}, or nears it too slowly"),
            Unbounded => format!("{f} is unbounded at {at}"),
            SlowLimit => format!("{f} approaches its limit at {at} too slowly"),
            Jump => format!("{f} jumps at {at}"),
            PoleOrJump => format!("{f} has a pole or a jump at {at}"),
            Pole { power } => format!("{f} has a pole inside the interval, at {at}: it {}", growth(*power)),
            StrongSingularity { power } => format!(
                "{f} has a strong singularity inside the interval, at {at}: it {}. Integrate on each side of its exact place",
                growth(*power)
            ),
            Diverges { power, is_certain } => format!(
                "the integral diverges at {at}{}: {f} {}", if *is_certain { "" } else { SLOW }, growth(*power)
            ),
            DivergesAtInfinity { power } => format!(
                "the integral diverges at {at}{}: {f} {}",
                if *power < -1.0 - 1e-9 { SLOW } else { "" }, like(*power, &format!("goes like |{x}|"))
            ),
            Underflow => format!("{f} is too small to compute wherever it was sampled"),
            OutOfWork => format!("{f} cannot be resolved near {at} within the work allowed"),
            RoughAtEveryScale => format!("{f} is rough at every scale near {at}"),
            Rough { oscillates, estimate } => format!(
                "{f} {} near {at}{}",
                if *oscillates { "oscillates without end, or too fast to follow," } else { "has a kink, a singularity or a feature too sharp to resolve" },
                estimate.as_ref().map_or(String::new(), |it| format!("\n  not converged, and not checked: the integral may be about {it}"))
            ),
            Oscillates => format!("{f} oscillates without end near {at}"),
            LosesDigits => format!("{f} loses its digits towards {at}, where its terms cancel or it oscillates"),
            TooFine => format!("{f} may have a feature too fine to reach at {at}"),
            TooNarrow => format!("{f} has a feature too narrow to follow at {at}"),
            CancelsTo(value) => format!("the integral cancels to about {value}"),
            NoDerivative => format!("the approximation has no derivative so near {at}, where a piece ends"),
            Signless => format!("{f} is zero, or too small to tell from zero, all around {at}"),
            RootOutOfReach => format!("{f} may have a root that cannot be reached, so close is it to {at}"),
            TooManyRoots(most) => format!("{f} oscillates through over {most} roots, near {at}"),
            Collocation(error) => error.to_string(),
            Row { inner, is_past_diagonal } => format!(
                "the kernel {} where {at}: {inner}{}",
                if inner.kind() == ErrorKind::Singular { "is not integrable" } else { "cannot be integrated" },
                if inner.kind() == ErrorKind::NotReal && *is_past_diagonal { "; past the diagonal, x - t needs `abs`" } else { "" }
            ),
            Curve { t, is_singular } => format!(
                "the kernel has {} at {at}, t = {t}; such a feature is resolved only on t = x, or on a line of fixed x or t",
                if *is_singular { "a kink, a jump or a singularity" } else { "a narrow peak or ridge" }
            ),
            FastKernel => format!("the integral of the kernel does not converge where {at}: it varies too fast in t"),
            ManySolutions => format!("the integral of |K| stays above 1 as x and t near {}, so the equation may have many solutions", self.place),
            SlowSolution { is_stiff: true, .. } => format!(
                "the equation is too stiff to check: a change in g would make u vary too fast to follow near {at}"
            ),
            SlowSolution { degree, .. } => format!(
                "the solution does not converge within the work allowed: at degree {degree} it still varies too fast near {at}; {ADVICE}"
            ),
            TooManyPieces(1) => format!("the equation takes more work than is allowed; {ADVICE}"),
            TooManyPieces(count) => format!("the work allowed runs out near {at}, with the interval in {count} pieces; {ADVICE}"),
        })
    }
}
