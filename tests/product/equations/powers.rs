//! Random equations with singular kernels, whose solutions are powers.

use astro_float::{BigFloat, Consts};
use proptest::prelude::*;

use super::solve;
use crate::solve::{NEAREST, is_right, number};

/// With y = x − a and w = b − a: a kernel less its factor in x, and its integral against y^β.
fn kernel(family: usize, alpha: &str) -> (&'static str, String, String) {
    let (kind, k, integral) = match family {
        0 => ("volterra", "(x-t)^(A-1)", "beta(A,B+1)*y^(A+B)"),
        1 => ("volterra", "(x-t)^(A-1)*(t-a)^(-1/3)*y^(1/3)", "beta(A,B+2/3)*y^(A+B)"),
        2 => ("fredholm", "abs(x-t)", "2*y^(B+2)/((B+1)*(B+2)) - y*w^(B+1)/(B+1) + w^(B+2)/(B+2)"),
        // In these two a factor in t cancels the solution's power.
        3 => ("fredholm", "abs(x-t)^(A-1)*(y/(t-a))^B", "y^B*(y^A + (w-y)^A)/A"),
        _ => ("fredholm", "log(abs(x-t))*(y/(t-a))^B", "y^B*(y*log(y) + (w-y)*log(w-y) - w)"),
    };
    (kind, k.replace('A', alpha), integral.replace('A', alpha))
}

properties! {
    draws: 25, seed: 1896;

    /// The solution is (x − a)^β, and g is made to suit it.
    fn manufactured_solutions_have_no_wrong_digit(
        (family, alpha, beta) in (0..5usize, 4..20u32, 2..15u32),
        (a, width) in (-20..20i32, 2..25i32),
        (strength, wave) in (-15..15i32, 0..4i32),
        (digits, place) in (3..15usize, 1..1000u32),
    ) {
        let (kind, k, integral) = kernel(family, &format!("({alpha}/20)"));
        // Without α in it, the solutions of a strong singularity could grow like exp((cΓ(α))^(1/α) x).
        let factor = format!("{strength}/20*{alpha}/20*cos({wave}*x)");
        let filled = |text: String| {
            let names = [("B", format!("({beta}/20)")), ("y", "(x-a)".into()), ("w", format!("({width}/10)")), ("-a)", format!("-({a}/10))"))];
            names.iter().fold(text, |text, (name, value)| text.replace(name, value))
        };
        let (k, g) = (filled(format!("{factor}*{k}")), filled(format!("y^B - {factor}*({integral})")));
        let u = solve(kind, [&k, &g, &format!("{a}/10"), &format!("{}/10", a + width)], digits);
        let u = u.map_err(|error| TestCaseError::fail(format!("{k}, {g}: {error}")))?;

        let consts = &mut Consts::new().unwrap();
        for y in [format!("{place}e-20"), format!("{}e-4", place as i32 * width), format!("{width}e-1")] {
            let exponent = number(&y).ln(256, NEAREST, consts).mul(&number(&format!("{}e-2", 5 * beta)), 256, NEAREST);
            let truth: BigFloat = exponent.exp(256, NEAREST, consts);
            let value = u.at(format!("{a}/10 + {y}")).unwrap();
            prop_assert!(is_right(&value, &truth), "{k}, {g} at {y}: {value}");
        }
    }
}
