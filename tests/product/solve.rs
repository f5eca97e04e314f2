//! Integrals, roots and approximations, against values from elsewhere.
//!
//! `data/problems.json` comes from public bug reports and test sets, and names each source.
//! `data/hard-problems.json` has problems that were made to break the solver; its values are closed
//! forms, or the function itself, evaluated by mpmath.

use astro_float::{BigFloat, Consts, Radix, RoundingMode};
use hermite_verify::solve::{Error, ErrorKind, Kernel, Number, Problem, Rule, Value};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::Value as Json;

use crate::project::{Folder, Output, assert_has};
use crate::sampling::Extent;

const DIGITS: usize = 50;

/// The tests' own arithmetic is plain astro-float, at this many bits.
const BITS: usize = 3600;
pub const NEAREST: RoundingMode = RoundingMode::ToEven;

pub fn number(text: &str) -> BigFloat {
    let number = BigFloat::parse(text, Radix::Dec, BITS, NEAREST, &mut Consts::new().unwrap());
    assert!(!number.is_nan(), "{text} is not a number");
    number
}

/// Whether a printed number is within a unit in its last place of `truth`, or, if it is printed as
/// zero, within its stated error.
pub fn is_right(value: &Value, truth: &BigFloat) -> bool {
    let text = value.to_string();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let unit = format!("1e{}", exponent.parse::<i64>().unwrap() - decimals as i64);
    let allowed = number(&if text == "0" { value.error_estimate() } else { unit });
    number(&text).sub(truth, BITS, NEAREST).abs() <= allowed
}

pub fn strings(json: &Json) -> Vec<&str> {
    match json {
        Json::Array(items) => items.iter().map(|item| item.as_str().unwrap()).collect(),
        single => single.as_str().into_iter().collect(),
    }
}

fn digits(row: &Json) -> usize {
    row["digits"].as_u64().map_or(DIGITS, |digits| digits as usize)
}

fn solve(row: &Json) -> Result<Vec<Value>, Error> {
    let [task, f, a, b] = ["task", "f", "a", "b"].map(|key| row[key].as_str().unwrap());
    let problem = Problem::formula(f, a, b).unwrap().digits(digits(row));
    match task {
        "roots" if row["extrema"] == true => problem.extrema(),
        "integrate" => Ok(vec![problem.integrate()?.value]),
        "roots" => problem.roots(),
        "extrema" => problem.extrema(),
        _ => {
            let approximation = problem.approximate()?;
            strings(&row["at"]).into_iter().map(|x| approximation.at(x)).collect()
        }
    }
}

/// Every `value` row must be solved, and no row may get a wrong answer.
fn check_rows(extent: Extent, file: &str) {
    let rows: Vec<Json> = serde_json::from_str(file).unwrap();
    assert!(rows.len() > 20);
    let fault = |row: &Json| {
        let truths = strings(&row["value"]);
        let is_whole = |value: &Value, truth: &str| {
            row["task"] == "approximate"
                || value.digits() == if truth == "0" { 0 } else { digits(row) }
        };
        let agrees = |(value, truth): (&Value, &&str)| {
            is_right(value, &number(truth)) && is_whole(value, truth)
        };
        let result = solve(row);
        let is_fine = match &result {
            Ok(_) if row["expect"] == "refusal" => false,
            Ok(values) => values.len() == truths.len() && values.iter().zip(&truths).all(agrees),
            Err(error) => {
                row["expect"] != "value"
                    && error.kind() != ErrorKind::BadInput
                    && error.to_string().contains(row["says"].as_str().unwrap_or("x = "))
            }
        };
        (!is_fine).then(|| format!("{row}\n  gave {result:?}"))
    };
    let faults: Vec<String> = extent.one_in(10, &rows).filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn reported_problems_are_solved_or_rightly_refused(extent: Extent) {
    check_rows(extent, include_str!("../data/problems.json"));
}
sampled!(reported_problems_are_solved_or_rightly_refused);

fn hard_problems_are_solved_or_rightly_refused(extent: Extent) {
    check_rows(extent, include_str!("../data/hard-problems.json"));
}
sampled!(hard_problems_are_solved_or_rightly_refused);

fn huge_ends_infinite_ends_and_hidden_features_are_solved_or_rightly_refused(extent: Extent) {
    check_rows(extent, include_str!("../data/more-problems.json"));
}
sampled!(huge_ends_infinite_ends_and_hidden_features_are_solved_or_rightly_refused);

#[test]
#[ignore = "slow"]
fn a_thousand_digits_of_an_integral_and_a_hundred_of_the_rest() {
    let pi = Consts::new().unwrap().pi(BITS, NEAREST);
    let integral =
        Problem::formula("2/sqrt(1-x^2)", 0, 1).unwrap().digits(1000).integrate().unwrap();
    assert!(integral.value.digits() == 1000 && is_right(&integral.value, &pi));

    let roots = Problem::formula("sqrt(x)*sin(x)", 0, 4).unwrap().digits(100).roots().unwrap();
    assert!(matches!(&roots[..], [root] if root.digits() == 100 && is_right(root, &pi)));

    let arc = Problem::formula("2*acos(x)", 0, 1).unwrap().digits(100).approximate().unwrap();
    let third = arc.at("sqrt(3)/2").unwrap();
    assert!(third.digits() == 100 && is_right(&third, &pi.div(&number("3"), BITS, NEAREST)));
}

#[test]
fn every_rule_and_kernel_gives_the_same_digits() {
    for (f, truth) in [("x^(-1/5)*log(x)^2", "3.90625"), ("abs(x-0.3)*log(e)", "0.29")] {
        for rule in [Rule::TanhSinh, Rule::Hermite, Rule::GaussHermite] {
            for kernel in [Kernel::Fast, Kernel::Reference] {
                let problem = Problem::formula(f, 0, 1).unwrap().digits(20).kernel(kernel);
                let value = problem.integrate_with(rule).unwrap().value;
                assert!(
                    value.digits() == 20 && is_right(&value, &number(truth)),
                    "{f} by {rule:?}"
                );
            }
        }
    }
}

#[test]
fn a_closure_is_searched_for_poles_peaks_and_turning_points() {
    let centred = |x: &Number| x - x.ratio(3, 10);
    let refusal = Problem::closure(|x| 1 / centred(x), 0, 1).unwrap().integrate().unwrap_err();
    assert!(refusal.to_string().contains("pole inside the interval, at x = 0.3"), "{refusal}");

    let peak = |x: &Number| 1 + (-(centred(x) * 1_000_000).powi(2)).exp() / x.pi().sqrt();
    let integral = Problem::closure(peak, 0, 1).unwrap().integrate().unwrap();
    assert!(is_right(&integral.value, &number("1.000001")));

    let extrema = Problem::closure(|x| x.sqrt() * (1 - x), 0, 1).unwrap().extrema().unwrap();
    assert_eq!(extrema.len(), 1);
    assert_eq!(extrema[0].to_string(), format!("0.{}", "3".repeat(30)));
}

#[test]
fn an_approximation_on_several_pieces_has_slopes_an_integral_and_roots() {
    let p = Problem::formula("abs(x-0.3) - 1/4", 0, 1).unwrap().approximate().unwrap();
    assert_eq!(p.pieces(), 2);
    let [low, high] = &p.roots().unwrap()[..] else { panic!("two roots") };
    let slope = p.derivative_at(0.1).unwrap();
    for (value, truth) in [(low, "0.05"), (high, "0.55"), (&p.integral(), "0.04"), (&slope, "-1")] {
        assert!(value.digits() >= 25 && is_right(value, &number(truth)), "{value} is not {truth}");
    }
    assert_eq!(p.derivative_at(0.3).unwrap_err().kind(), ErrorKind::Unresolved);
    assert_eq!(p.at(1.5).unwrap_err().kind(), ErrorKind::BadInput);

    let step = Problem::formula("abs(x)/x", -1, 2).unwrap().approximate().unwrap();
    assert_eq!(step.at("-1e-90").unwrap().to_f64(), -1.0);
    assert!(step.at(0).unwrap_err().to_string().contains("jumps"));
}

fn fraction(p: i64, q: i64) -> BigFloat {
    BigFloat::from_i64(p, 64).div(&BigFloat::from_i64(q, 64), 512, NEAREST)
}

/// An interval of two decimals, as formulas, with its width.
fn interval() -> impl Strategy<Value = (String, String, String)> {
    (-999..999, -3..3, 1..999, -25..8).prop_map(|(a, a_decade, width, width_decade)| {
        let (a, width) = (format!("({a}e{a_decade})"), format!("{width}e{width_decade}"));
        (format!("({a}+{width})"), a, width)
    })
}

properties! {
    draws: 48, seed: 1974;

    /// With u = x − a, v = b − x and w = b − a, the integral of u^(p−1) v^m log^k(w/u) is
    /// w^(p+m) k! Σⱼ (−1)ʲ C(m, j)/(p + j)^(k+1).
    fn powers_with_logarithms_have_no_wrong_digit(
        (b, a, width) in interval(),
        (p, m, k) in (1..60i64, 0..4i64, 0..4i64),
        is_mirrored in any::<bool>(),
        digits in 1..70usize,
    ) {
        let (u, v) = (format!("(x-{a})"), format!("({b}-x)"));
        let (u, v) = if is_mirrored { (v, u) } else { (u, v) };
        let f = format!("{u}^({p}/20-1) * {v}^{m} * log({width}/{u})^{k} / {width}^({p}/20+{m})");
        let (mut truth, mut factor) = (fraction(0, 1), (1..=k).product::<i64>());
        for j in 0..=m {
            let power = fraction(20, p + 20 * j).powi(k as usize + 1, 512, NEAREST);
            truth = truth.add(&power.mul(&fraction(factor, 1), 512, NEAREST), 512, NEAREST);
            factor = -factor * (m - j) / (j + 1);
        }
        let value = Problem::formula(&f, a, b).unwrap().digits(digits).integrate().unwrap().value;
        prop_assert!(value.digits() == digits && is_right(&value, &truth), "{f} gave {value}");
    }

    /// B(p, 1 − p) = π/sin πp, so the integral of u^(p−1) v^(−p) sin(πp)/π is 1 on any interval.
    fn powers_at_both_ends_have_no_wrong_digit(
        (b, a, _) in interval(),
        p in 1..20,
        digits in 1..70usize,
    ) {
        let f = format!("(x-{a})^({p}/20-1) * ({b}-x)^(-{p}/20) * sin(pi*{p}/20)/pi/3");
        let value = Problem::formula(&f, a, b).unwrap().digits(digits).integrate().unwrap().value;
        prop_assert!(value.digits() == digits && is_right(&value, &fraction(1, 3)), "{f} gave {value}");
    }

    fn planted_roots_are_all_found(
        planted in prop::collection::btree_set(1..1000, 1..5),
        gap in 5..28,
    ) {
        let twins = |root| [format!("{root}e-3"), format!("{root}{:0gap$}e-{}", 1, gap + 3, gap = gap as usize)];
        let planted: Vec<String> = planted.into_iter().flat_map(twins).collect();
        let factors: String = planted.iter().map(|root| format!("*(x-{root})")).collect();
        let problem = Problem::formula(&format!("log(x)/sqrt(1-x){factors}"), 0, 1).unwrap();
        let found = problem.digits(35).roots().unwrap();
        prop_assert_eq!(found.len(), planted.len());
        prop_assert!(found.iter().zip(&planted).all(|(root, truth)| is_right(root, &number(truth))));
    }
}

/// A formula of mass 1 + 10⁻ᵏ with its ends, and k: a density, and a faint narrow bump on it.
fn bump_on_a_density() -> impl Strategy<Value = ([String; 3], usize)> {
    const BUMPS: &[&str] = &[
        "exp(-u^2)/sqrt(pi)",
        "sech(u)/pi",
        "exp(-abs(u))/2",
        "max(0, 1-abs(u))",
        "2*u^2*exp(-u^2)/sqrt(pi)",
        "(tanh(u+1)-tanh(u-1))/4",
        "exp(u-exp(u))",
        "(erf(u+1)-erf(u-1))/4",
        "(exp(-exp(u))-exp(-2*exp(u)))/log(2)",
        "(1+sign(1-u^2))/4",
        "1/(1+exp(u))/(1+exp(-u))",
    ];
    // H is a huge number. Last comes the highest decade in which the bump may lie.
    const DENSITIES: &[(&str, &str, &str, i32)] = &[
        ("1", "0", "1", 0),
        ("3/2*sqrt(x)", "0", "1", 0),
        ("-log(1-x)", "0", "1", 0),
        ("exp(-x)", "0", "H", 15),
        ("exp(-x^2)/sqrt(pi)", "-H", "H", 15),
        ("exp(-abs(x))/2", "-H", "1e4", 3),
        ("exp(-x)", "0", "inf", 15),
        ("1/(sqrt(x)*(1+x)*pi)", "0", "inf", 15),
        ("(1+x)^(-3/2)/2", "0", "inf", 15),
        ("1/(1+x^2)/pi", "-inf", "inf", 15),
        ("sech(x+1000)/pi", "-inf", "inf", 15),
        ("exp(x-100)", "-inf", "100", 1),
    ];
    let choices = (prop::sample::select(DENSITIES), prop::sample::select(BUMPS));
    (choices, 1000..9000, 0..20, prop_oneof![4..7, 4..16], 20..300, 0..20usize).prop_map(
        |(((density, a, b, top), bump), centre, below, narrowness, huge, faintness)| {
            let decade = top - below * top.max(4) / 16;
            let width = format!("1e{}", decade - narrowness);
            let bump = bump.replace('u', &format!("((x-0.{centre}e{decade})/{width})"));
            let [a, b] = [a, b].map(|end| end.replace('H', &format!("1e{huge}")));
            ([format!("{density} + 1e-{faintness}*({bump})/{width}"), a, b], faintness)
        },
    )
}

/// `DRAWS=10000 cargo test hidden_bumps -- --ignored --nocapture` prints the counts of a long run.
fn hidden_bumps_between_huge_and_infinite_ends_have_no_wrong_digit(extent: Extent) {
    let config = ProptestConfig { rng_seed: RngSeed::Fixed(1974), ..Default::default() };
    let (draws, mut runner) = (
        extent.draws(std::env::var("DRAWS").map_or(64, |draws| draws.parse().unwrap())) as usize,
        TestRunner::new(config),
    );
    let (mut wrong, mut refused) = (Vec::new(), Vec::new());
    for _ in 0..draws {
        let draw = (bump_on_a_density(), 5..45usize).new_tree(&mut runner).unwrap();
        let (([f, a, b], faintness), digits) = draw.current();
        let truth = number("1").add(&number(&format!("1e-{faintness}")), BITS, NEAREST);
        let problem = format!("'{f}' {a} {b} --digits {digits}");
        match Problem::formula(&f, a, b).unwrap().digits(digits).integrate() {
            Ok(found) if found.value.digits() == digits && is_right(&found.value, &truth) => {}
            Ok(found) => wrong.push(format!("{problem} gave {}", found.value)),
            Err(error) => refused.push(format!("{problem}: {error}")),
        }
    }
    let (counts, lists) =
        ([wrong.len(), refused.len()], [&wrong[..], &refused].concat().join("\n"));
    println!("{lists}\nof {draws} draws, {} wrong and {} refused", counts[0], counts[1]);
    // One in fifty, and two more for the scatter of a short run.
    assert!(wrong.is_empty() && refused.len() <= draws / 50 + 2);
}
sampled!(hidden_bumps_between_huge_and_infinite_ends_have_no_wrong_digit);

#[test]
fn a_closure_reaches_infinity() {
    let planck =
        Problem::closure(|x| x.powi(3) / x.exp_m1() / x.pi().powi(4) * 3, 0, f64::INFINITY);
    assert!(is_right(&planck.unwrap().integrate().unwrap().value, &number("0.2")));
    let odd = Problem::closure(|x| x / (1 + x * x), "-inf", "inf").unwrap();
    assert_eq!(odd.integrate().unwrap_err().kind(), ErrorKind::Singular);
}

#[test]
fn another_letter_is_the_variable_and_a_note_says_so() {
    let output = hermite("integrate t^2 0 3 --digits 2");
    assert_eq!(output.out, "9.0\n");
    assert!(output.err.contains("its variable is t"));
}

#[test]
fn a_refusal_uses_that_letter() {
    assert_has(&hermite("integrate 1/t 0 1").err, &["diverges at t = 0"]);
    assert_has(&hermite("roots sin(1/s) 0 1").err, &["near s = 0"]);
    assert_has(&hermite("approx sign(y) -1 1 --at 0").err, &["jumps at y = 0"]);
}

/// Beside a pole, Γ is wanted at points with thousands of bits.
#[test]
fn the_poles_of_gamma_are_followed_closely() {
    // By mpmath, after a change of variable that removes both singularities.
    let integral = Problem::formula("abs(gamma(x))^0.99", -1, 0).unwrap().digits(10).integrate();
    assert!(is_right(&integral.unwrap().value, &number("199.51195908743")));
}

fn hermite(arguments: &str) -> Output {
    Folder::with(&[]).hermite(arguments)
}

fn json(arguments: &str) -> Json {
    serde_json::from_str(&hermite(&format!("{arguments} --format JSON")).out).unwrap()
}

#[test]
fn the_commands_print_json_and_take_minus_signs() {
    let integral = json("integrate -x -1 -2 --digits 3");
    assert_eq!(integral["value"], "-1.50");
    assert!(integral["error_estimate"].is_string() && integral["evaluations"].is_u64());
    assert_eq!(strings(&json("roots -x^2+4 -3 3 --digits 2")["roots"]), ["-2.0", "2.0"]);
    assert_eq!(strings(&json("roots -x^2+4 -3 3 --extrema")["roots"]), ["0"]);
    let approximation = json("approx sqrt(x+1) -1 3 --at -1,max(0,1/2)-1/2,3 --digits 4");
    assert_eq!(strings(&approximation["values"]), ["0", "1.000", "2.000"]);
    assert!(approximation["degree"].is_u64());
}

#[test]
fn a_failure_has_its_status_and_leaves_the_output_empty() {
    for (arguments, status, says) in [
        ("integrate 1/x 0 1 --format json", 1, "diverges at x = 0"),
        ("integrate log(x) -1 1", 1, "not real from x = -1 to x = 0"),
        ("integrate x 1 1", 2, "empty"),
        ("integrate x 0 x", 2, "unknown name"),
        ("integrate x 0 inf", 1, "diverges at x = inf"),
        ("integrate x inf oo", 2, "empty"),
        ("integrate x 0 2*inf", 2, "only be an end"),
        ("roots x -inf 1", 2, "finite ends"),
        ("approx x 0 ∞ --at 1", 2, "finite ends"),
        ("integrate s*t 0 1", 2, "unknown name"),
        ("approx x 0 1+sqrt(cos(1e-100)-1) --digits 200", 2, "not a real number"),
        ("sweep x --n 8 --scale 3+sqrt(cos(1e-100)-1)", 2, "not a real number"),
        ("integrate x+9^9^9^9 0 1", 2, "in size"),
        ("integrate x 0 1 --digits 0", 2, "from 1 to"),
        ("roots x 0 1 --digits 1000000000", 2, "from 1 to"),
        ("roots x 1 0", 2, "greater"),
        ("approx x 0 1 --at 1+1e-70", 2, "outside"),
        ("approx x 0 1 --plot picture.bmp", 2, "svg"),
    ] {
        let Output { status: found, out, err } = hermite(arguments);
        assert!(found == status && out.is_empty() && err.contains(says), "{arguments}: {err}");
    }
}

#[test]
fn the_plot_has_its_three_panels() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.hermite("approx x*log(x) 0 1 --plot p.svg").status, 0);
    assert_has(&folder.read("p.svg"), &["The function", "Its error", "The coefficients"]);
}
