//! `hermite sweep` against an independent MPFR implementation, closed forms and itself.

use std::collections::BTreeMap;
use std::process::{Command, Output};

const REFERENCE: &str = include_str!("../data/errors.csv");

fn run(threads: Option<&str>, f: &str, options: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermite"));
    command
        .args(["sweep", f])
        .args(options.split(' '))
        .envs(threads.map(|count| ("RAYON_NUM_THREADS", count)));
    command.output().unwrap()
}

fn sweep(f: &str, options: &str) -> Vec<f64> {
    let output = run(None, f, &format!("{options} --format csv"));
    assert!(output.status.success(), "{f} {options}: {}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let rows = text.strip_prefix("n,error\n").unwrap().lines();
    rows.map(|row| row.split_once(',').unwrap().1.parse().unwrap()).collect()
}

#[track_caller]
fn assert_close(measured: &[f64], expected: &[f64], tolerance: f64, what: &str) {
    let is_close = |(a, b): (&f64, &f64)| (a / b - 1.0).abs() <= tolerance;
    assert!(
        measured.len() == expected.len() && measured.iter().zip(expected).all(is_close),
        "{what}: {measured:?} is not {expected:?}"
    );
}

#[track_caller]
fn assert_refused(f: &str, options: &str, status: i32, cause: &str) {
    let output = run(None, f, options);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(status) && message.contains(cause),
        "{f} {options}: {message}"
    );
    assert!(output.stdout.is_empty());
}

/// Checks the reference rows of the items that `is_chosen`, and returns how many there were.
fn check_reference(is_chosen: impl Fn(&str) -> bool) -> usize {
    let mut series: BTreeMap<_, (Vec<&str>, Vec<f64>)> = BTreeMap::new();
    for line in REFERENCE.lines().skip(1) {
        let fields: Vec<&str> = line.split(',').collect();
        let [item, f, transform, method, parameter, n, left, right, error] = fields[..] else {
            panic!("{line}")
        };
        if !is_chosen(item) {
            continue;
        }
        let parameter = match method {
            "sinc" if left == right => format!("--step {parameter}"),
            // Only the ratio of the exponents matters, and M/N rounds down to it.
            "sinc" => format!(
                "--step {parameter} --exponents 1 {}",
                left.parse::<u32>().unwrap() / right.parse::<u32>().unwrap()
            ),
            _ => format!("--scale {parameter}"),
        };
        let rows = series
            .entry((f, format!("--transform {transform} --method {method} {parameter}")))
            .or_default();
        rows.0.push(n);
        rows.1.push(error.parse().unwrap());
    }
    for ((f, options), (degrees, errors)) in &series {
        let options = format!("{options} --n {}", degrees.join(","));
        assert_close(&sweep(f, &options), errors, 1e-4, &format!("{f} {options}"));
    }
    series.values().map(|(degrees, _)| degrees.len()).sum()
}

#[test]
fn the_reference_rows_of_the_figures_match() {
    assert_eq!(check_reference(|item| item.starts_with("fig")), 141);
}

#[test]
fn the_reference_rows_of_the_theorems_match() {
    assert_eq!(check_reference(|item| !item.starts_with("fig")), 19);
}

#[test]
fn the_interval_does_not_matter() {
    for transform in ["se", "de", "ef"] {
        let options = format!("--transform {transform} --n 16,100");
        let unit = sweep("sqrt(x*(1-x))", &options);
        for (f, interval) in [
            ("sqrt(1-x^2)/2", "-1 1"),
            ("sqrt(7*x-x^2-10)/3", "2 5"),
            ("sqrt(pi*x-x^2)/pi", "0 pi"),
            ("sqrt((x-10^40)*(10^40+10^-40-x))*10^40", "10^40 10^40+10^-40"),
        ] {
            assert_close(&sweep(f, &format!("{options} --interval {interval}")), &unit, 1e-6, f);
        }
    }
}

#[test]
fn the_line_through_the_ends_is_subtracted_and_reported() {
    for method in ["projection", "interpolation", "sinc --step 1/sqrt(n)"] {
        let options = format!("--transform de --method {method} --n 20,60");
        assert_close(
            &sweep("x*log(x)+5-3*x", &options),
            &sweep("x*log(x)", &options),
            1e-6,
            method,
        );
        assert!(
            String::from_utf8_lossy(&run(None, "x*log(x)+5-3*x", &options).stderr)
                .contains("5 and 2")
        );
    }
}

#[test]
fn the_l2_error_of_a_gaussian_has_a_closed_form() {
    // e^(−x²) has a₂ₖ² = (2√π/3) C(2k, k)/36ᵏ.
    let squares = (0..200).scan(2.0 * std::f64::consts::PI.sqrt() / 3.0, |square, k| {
        Some(std::mem::replace(square, *square * f64::from(2 * k + 1) / f64::from(18 * (k + 1))))
    });
    let tail = |n: usize| squares.clone().skip(n / 2 + 1).sum::<f64>().sqrt();
    assert_close(
        &sweep("exp(-x^2)", "--transform none --norm l2 --n 0,9,200"),
        &[0, 9, 200].map(tail),
        1e-6,
        "L²",
    );
}

#[test]
fn plain_rules_on_the_line_have_closed_forms() {
    use std::f64::consts::PI;
    // Two Gauss–Hermite nodes give √π/4 for 3√π/4.
    let gauss = sweep("t^4*exp(-t^2)", "--transform none --method gauss-quadrature --n 1");
    assert_close(&gauss, &[PI.sqrt() / 2.0], 1e-6, "Gauss-Hermite");
    // By Poisson's summation formula.
    let sinc = sweep("exp(-x^2)", "--transform none --method sinc-quadrature --step 1 --n 20");
    assert_close(&sinc, &[2.0 * PI.sqrt() * (-PI * PI).exp()], 1e-6, "the trapezoidal rule");
    // The interpolant on ±1/√2 is e^(−1/4) e^(−x²/2).
    let paper = sweep("exp(-x^2)", "--transform none --method quadrature --n 1");
    assert_close(
        &paper,
        &[(2.0 * PI).sqrt() * (-0.25f64).exp() - PI.sqrt()],
        1e-6,
        "the paper's rule",
    );
}

#[test]
fn chebyshev_errors_have_closed_forms() {
    // The chord of √x is furthest from it at 1/4; x³ leaves x(x − 1/2)(x − 1).
    assert_close(&sweep("sqrt(x)", "--method chebyshev --n 1"), &[0.25], 1e-6, "chord");
    assert_close(&sweep("x^3", "--method chebyshev --n 2"), &[3f64.sqrt() / 36.0], 1e-6, "cubic");
}

#[test]
fn errors_pass_the_range_of_a_double() {
    let scaled = run(
        None,
        "10^-700*sqrt(x*(1-x))",
        "--transform se --scale sqrt(1/(2*pi)) --n 16 --format json",
    );
    let json: serde_json::Value = serde_json::from_slice(&scaled.stdout).unwrap();
    assert_eq!(json["rows"], serde_json::json!([{ "n": 16, "error": "2.848525e-704" }]));
}

#[test]
fn an_exact_result_is_zero_and_not_noise() {
    assert_eq!(sweep("1+2*x", "--transform se --n 4,8"), [0.0, 0.0]);
    assert_eq!(sweep("x*exp(-x^2/6)", "--transform none --scale 1/sqrt(3) --n 1"), [0.0]);
    assert_eq!(sweep("x-1/2", "--transform de --method quadrature --n 8"), [0.0]);
}

#[test]
fn the_automatic_scale_beats_its_neighbours() {
    let error = |scale: &str| {
        sweep(
            "sqrt(x*(1-x))",
            &format!("--transform de --exponents 1/2 1/2 --n 200 --scale {scale}"),
        )[0]
    };
    assert!(error("auto") < error("sqrt(n)/log(n)").min(error("1.6*sqrt(n)/log(n)")));
}

#[test]
fn neither_threads_nor_the_kernel_change_the_output() {
    for method in ["projection", "interpolation", "roots", "quadrature", "sinc --step 2/sqrt(n)"] {
        let options = format!("--transform se --method {method} --n 20,40");
        let f = "sqrt(x)*log(x)*(x-1/3)";
        let expected = run(Some("1"), f, &options);
        assert!(expected.status.success());
        assert_eq!(run(Some("5"), f, &options), expected);
        assert_eq!(run(None, f, &format!("{options} --kernel reference")), expected);
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let se = "--transform se --n 16";
    assert_refused("sqrt(x-1/2)", se, 2, "not real");
    assert_refused("1/sqrt(x)", se, 2, "does not decay");
    assert_refused("sin(1/x)", se, 2, "does not decay");
    assert_refused("cos(x)", "--transform none --n 16", 2, "does not decay");
    assert_refused("x", &format!("{se} --interval 1 1"), 2, "empty");
    assert_refused("x", &format!("{se} --interval 2 -1"), 2, "empty");
    assert_refused("x", &format!("{se} --scale -1"), 2, "positive");
    assert_refused("x", &format!("{se} --scale auto"), 2, "exponents");
    assert_refused("x", &format!("{se} --method sinc"), 2, "exponents");
    assert_refused("x", &format!("{se} --step 1"), 2, "takes no `step`");
    assert_refused("x", "--transform de --scale sqrt(n)/log(n) --n 1,2", 2, "at n = 1");
    assert_refused("x", "--transform de --scale log(n) --n 1,2", 2, "at n = 1");
    assert_refused("x", "--transform se --n 1000000000", 2, "limit");
    assert_refused("x", "--transform se --scale sqrt(n) --n 1..10000:1", 2, "limit");
    assert_refused("x", "--transform dee --n 4", 2, "did you mean `de`");
    assert_refused("x*(1-x)", &format!("{se} --scale 1e-8"), 1, "between the points");
    assert_refused("exp(-10^12*x^2)", "--transform none --n 16", 1, "between the points");
    assert_refused("x*(1-x)/(x-1/3)", se, 1, "inside the interval");
}
