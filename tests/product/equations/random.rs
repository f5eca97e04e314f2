//! Random integral equations whose solutions are known, with the features that a solver is likely to
//! miss.

use std::time::Instant;

use hermite_verify::solve::{ErrorKind, Problem};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use super::solve;
use crate::sampling::Extent;
use crate::solve::{is_right, number};

// In these formulas the interval is (0, L), C and D are places in it, W is a width and P a power.

/// Solutions in a variable V. All are positive, so that a kernel may divide by them.
const SOLUTIONS: &[&str] = &[
    "1",
    "1+V^P",
    "1+abs(V-C)",
    "1+abs(V-C)^P",
    "2+sign(V-C)",
    "1+max(0,V-C)^2+abs(V-D)",
    "1+exp(-((V-C)/W)^2)",
    "1+1e-5*exp(-((V-C)/W)^2)",
    "1+1/(1+((V-C)/W)^2)",
    "1+max(0,1-abs(V-C)/W)",
    "2+tanh((V-C)/W)",
    "1+abs(V-C)^(-P/2)",
    "2-log(abs(V-C)/L)",
];

/// Kernels, each with its integral from 0 to x and from x to L.
const KERNELS: &[[&str; 3]] = &[
    ["1", "x", "(L-x)"],
    ["cos(x-t)", "sin(x)", "sin(L-x)"],
    ["exp(-abs(x-t))", "(1-exp(-x))", "(1-exp(x-L))"],
    ["1/(1+(x-t)^2)", "atan(x)", "atan(L-x)"],
    ["P*abs(x-t)^(P-1)", "x^P", "(L-x)^P"],
    ["log(abs(x-t))", "(x*log(x)-x)", "((L-x)*log(L-x)-L+x)"],
];

/// Features of a kernel, each with its antiderivative in t, at T. The last two lie along curves.
const FEATURES: &[[&str; 2]] = &[
    ["0", "0"],
    ["0", "0"],
    ["sign(t-D)*abs(x-C)", "abs(T-D)*abs(x-C)"],
    ["P*abs(t-D)^(P-1)", "sign(T-D)*abs(T-D)^P"],
    ["abs(x-C)^(-P/2)", "abs(x-C)^(-P/2)*T"],
    ["exp(-((t-D)/W)^2)/W", "sqrt(pi)/2*erf((T-D)/W)"],
    ["exp(-((x-C)/W)^2-((t-D)/W)^2)/W", "exp(-((x-C)/W)^2)*sqrt(pi)/2*erf((T-D)/W)"],
    ["exp(-((x-t-D)/W)^2)/W", "sqrt(pi)/2*erf((T-x+D)/W)"],
    ["abs(x-t-D)", "(T-x+D)*abs(T-x+D)/2"],
];

/// Peaks of a kernel, each with its integral along the row x = C. With g = 1 nothing else shows where
/// they are.
const HIDDEN: &[[&str; 2]] = &[
    ["exp(-R)/W", "sqrt(pi)"],
    ["max(0,1-R)/W", "4/3"],
    ["(1+sign(1-R))/W", "4"],
    ["(1-2*((t-D)/W)^2)*t^2*exp(-R)/W^3", "-sqrt(pi)"],
];

/// Volterra's equations on long intervals: K, g and u.
const LONG: &[[&str; 3]] = &[
    ["P", "1", "exp(P*V)"],
    ["P^2*(t-x)", "1", "cos(P*V)"],
    ["-1", "exp(P*x)*(1+1/P)-1/P", "exp(P*V)"],
    ["2*cos(x-t)/3", "1-2*sin(x)/3", "1"],
    ["-exp(t-x)", "(3*cos(x)+sin(x)-exp(-x))/2", "cos(V)"],
    ["-1/sqrt(x-t)", "x+4/3*x^1.5", "V"],
    ["-1/(1+(x-t)^2)", "x+x*atan(x)-log(1+x^2)/2", "V"],
    ["-P", "abs(x-C)+P*((x-C)*abs(x-C)+C^2)/2", "abs(V-C)"],
];

#[derive(Debug)]
struct Drawn {
    kind: &'static str,
    /// K, g and L.
    terms: [String; 3],
    /// Points, each with the solution there.
    values: Vec<[String; 2]>,
    digits: usize,
}

fn equation() -> impl Strategy<Value = Drawn> {
    let choices =
        (select(SOLUTIONS), select(KERNELS), select(FEATURES), select(HIDDEN), select(LONG));
    let numbers = (550..950, 50..450, 4..20, 2..8, -9..9, prop_oneof![Just(0), 0..9]);
    (0..10, any::<bool>(), choices, numbers, 1..30, 4..13usize).prop_map(
        |(family, is_volterra, (u, kernel, feature, hidden, long), numbers, length, digits)| {
            let (c, d, power, narrowness, strength, faintness) = numbers;
            // The integral of a hidden peak is that over the whole line, so its tails must lie inside.
            let narrowness = if family == 2 { i32::max(narrowness, 3) } else { narrowness };
            let length =
                if family < 2 { f64::from(4 * length) } else { f64::from(length + 4) / 10.0 };
            let filled = |text: &str| {
                let names = [
                    ("R", "(((x-C)/W)^2+((t-D)/W)^2)".to_owned()),
                    ("C", format!("({c}e-3*L)")),
                    ("D", format!("({d}e-3*L)")),
                    ("W", format!("(3e-{narrowness}*L)")),
                    ("P", format!("({power}/20)")),
                    ("L", format!("({length})")),
                ];
                names.iter().fold(text.to_owned(), |text, (name, value)| text.replace(name, value))
            };
            let points = ["0", "1e-9", "L/7", "D+W/3", "C-W/2", "C+1e-12", "0.97*L", "L"];
            // A constant may not be as small as the far tail of a peak.
            let bounded = |u: &str| u.replace("exp(-((V-C)/W)^2)", "exp(-min(999,((V-C)/W)^2))");
            let values = |u: &str| {
                points.map(|x| [x.into(), bounded(u).replace('V', &format!("({x})"))]).to_vec()
            };
            let faint = format!("1e-{faintness}");
            let (k, g, values): (String, String, Vec<[String; 2]>) = match family {
                0 | 1 => (long[0].into(), long[1].into(), values(long[2])),
                2 => {
                    let values = vec![
                        ["C".into(), format!("1+{faint}*({})", hidden[1])],
                        ["D".into(), "1".into()],
                    ];
                    (format!("{faint}*{}", hidden[0]), "1".into(), values)
                }
                _ => {
                    let (end, beyond) = if is_volterra { ("x", "0") } else { ("L", kernel[2]) };
                    let [last, first] = [end, "0"].map(|t| feature[1].replace('T', t));
                    let k = format!(
                        "{strength}/20*({}+{faint}*{})/({})",
                        kernel[0],
                        feature[0],
                        u.replace('V', "t")
                    );
                    let integral = format!("{}+{beyond}+{faint}*({last}-({first}))", kernel[1]);
                    (k, format!("{}-({strength})/20*({integral})", u.replace('V', "x")), values(u))
                }
            };
            Drawn {
                kind: if is_volterra || family < 2 { "volterra" } else { "fredholm" },
                terms: [&k, &g, "L"].map(filled),
                values: values.iter().map(|pair| pair.each_ref().map(|it| filled(it))).collect(),
                digits,
            }
        },
    )
}

/// `DRAWS=500 cargo test random_equations -- --ignored --nocapture` prints the counts of a long run.
/// `SEED` picks another.
fn random_equations_have_no_wrong_digit(extent: Extent) {
    let setting = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(setting("SEED", 1903).into()),
        ..Default::default()
    };
    let (draws, mut runner) =
        (extent.draws(setting("DRAWS", 32)) as usize, TestRunner::new(config));
    let (mut wrong, mut refused) = (0, 0);
    for _ in 0..draws {
        let Drawn { kind, terms: [k, g, b], values, digits } =
            equation().new_tree(&mut runner).unwrap().current();
        let (command, start) =
            (format!("{kind} '{k}' '{g}' 0 '{b}' --digits {digits}"), Instant::now());
        match solve(kind, [&k, &g, "0", &b], digits) {
            Ok(u) => {
                for [x, truth] in values {
                    let truth = Problem::formula(&truth, 0, 1).unwrap().integrate().unwrap().value;
                    let Ok(value) = u.at(&x) else {
                        // Only there may a weight leave no digit.
                        assert!(x.ends_with("+1e-12"), "{command} --at '{x}'");
                        println!("no value: {command} --at '{x}'");
                        continue;
                    };
                    if !is_right(&value, &number(&truth.to_string())) {
                        println!("wrong: {command} --at '{x}' gave {value} for {truth}");
                        wrong += 1;
                    }
                }
            }
            Err(error) => {
                assert_ne!(error.kind(), ErrorKind::BadInput, "{command}: {error}");
                println!("refused after {:.1?}: {error}: {command}", start.elapsed());
                refused += 1;
            }
        }
    }
    println!("of {draws} draws, {wrong} values were wrong, and {refused} equations refused");
    // A quarter of the draws have a feature along a curve.
    assert!(wrong == 0 && refused <= draws / 3 + 2);
}
sampled!(random_equations_have_no_wrong_digit);
