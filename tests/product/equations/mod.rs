//! Integral equations, against an independent implementation and against known solutions.

mod guard;
mod pieces;
mod powers;
mod random;
mod sweeps;
mod unbounded;

use hermite_numerics::solve::Progress;
use hermite_verify::solve::{Approximation, Equation, Error, ErrorKind, Kernel};
use serde_json::{Value as Json, json};

use crate::project::{Folder, assert_has};
use crate::sampling::Extent;
use crate::solve::{is_right, number, strings};

fn solve(kind: &str, [k, g, a, b]: [&str; 4], digits: usize) -> Result<Approximation, Error> {
    let new = if kind == "volterra" { Equation::volterra } else { Equation::fredholm };
    new(k, g, a, b)?.digits(digits).solve()
}

/// Solves at ten digits, and asserts that each value has at least nine, all right.
fn assert_solved(kind: &str, terms: [&str; 4], values: &[[&str; 2]]) {
    let u = solve(kind, terms, 10).unwrap_or_else(|error| panic!("{terms:?}: {error}"));
    for [x, truth] in values {
        let value = u.at(x).unwrap();
        assert!(
            value.digits() >= 9 && is_right(&value, &number(truth)),
            "{terms:?} at {x}: {value}"
        );
    }
}

fn the_reference_equations_are_solved_or_refused(extent: Extent) {
    let rows: Vec<Json> = serde_json::from_str(include_str!("../../data/equations.json")).unwrap();
    for row in extent.one_in(5, rows.into_iter().rev()) {
        let terms = ["kernel", "rhs", "a", "b"].map(|key| row[key].as_str().unwrap());
        let digits = row["digits"].as_u64().unwrap() as usize;
        match solve(row["type"].as_str().unwrap(), terms, digits) {
            Ok(u) if row["expect"] == "value" => {
                let values: Vec<_> = strings(&row["at"]).iter().map(|x| u.at(x).unwrap()).collect();
                assert!(values.iter().any(|value| value.digits() + 1 >= digits), "{row}");
                for (value, truth) in values.iter().zip(strings(&row["value"])) {
                    assert!(is_right(value, &number(truth)), "{}: {value} for {truth}", row["id"]);
                }
            }
            Err(error) if row["expect"] == "refusal" => {
                assert_eq!(error.kind(), ErrorKind::Singular)
            }
            other => panic!("{row}: {:?}", other.map(|u| u.degree())),
        }
    }
}
sampled!(the_reference_equations_are_solved_or_refused);

/// Growth, resonance, thin layers, strong and misplaced singularities, and odd intervals.
fn hard_equations_with_closed_forms_are_solved(extent: Extent) {
    let green = "min(x,t)*(1-max(x,t))*3.14159^2";
    let love = ["-0.01/(pi*(1e-4+(x-t)^2))", "1+(atan(100-100*x)+atan(100+100*x))/pi", "-1", "1"];
    let equations = [
        // e⁴⁰, e⁻¹ and cos 20.
        ("volterra", ["40", "1", "0", "1"], "1", "2.35385266837020e17"),
        ("volterra", ["-300", "1", "0", "1"], "1/300", "0.367879441171442"),
        ("volterra", ["t-x", "1", "0", "20"], "20", "0.408082061813392"),
        // 1/(1 − π/4), though the integral does not vanish with its interval.
        ("volterra", ["0.5/sqrt(x^2-t^2)", "1", "0", "1"], "0", "4.65979236632549"),
        // e erfc 1.
        (
            "volterra",
            ["-1/sqrt(pi*(x-t))", "1", "1e9*pi", "1e9*pi+1"],
            "1e9*pi+1",
            "0.427583576155807",
        ),
        // sin(kx)/sin k.
        ("fredholm", [green, "x", "0", "1"], "1/2", "376847.997587406"),
        ("fredholm", ["1-1e-20", "1", "0", "1"], "0", "1e20"),
        // A memory that fades within 3·10⁻⁶.
        ("volterra", ["3e5*exp(-3e5*(x-t))/2", "1", "0", "1"], "1", "2"),
        ("fredholm", love, "0.99", "1"),
        // g + ∫ g, where a cut at the poles' real part saves two thirds of the degree.
        ("fredholm", ["1/4", "1/(1+100*x^2)", "-1", "1"], "0", "1.14711276743037"),
        // e⁻¹, in a layer whose residual is a million times its last terms.
        ("volterra", ["-1e6", "1", "0", "1"], "1e-6", "0.367879441171442"),
        ("fredholm", ["(1-t)^(-0.9)/20", "1", "0", "1"], "1", "2"),
        // 1/(1 + 2 ln 2), with a singularity in two corners too.
        ("fredholm", ["log(abs(sin((x-t)/2)))/pi", "1", "0", "2*pi"], "1", "0.419059784196405"),
        // 1 + cos 10x, where a degree that resolves g sees nothing of the resonance.
        ("fredholm", ["(1-1e-12)*cos(10*(x-t))/pi", "1+1e-12*cos(10*x)", "0", "2*pi"], "0", "2"),
        ("fredholm", ["cos(20*(x-t))/10", "1", "0", "2*pi"], "1", "1"),
        // A layer along t = x that thins without end towards a corner.
        ("fredholm", ["exp(-t/x)/x/4", "1-(1-exp(-1/x))/4", "0", "1"], "1/2", "1"),
        ("fredholm", ["0", "sin(x)/x", "-1", "1"], "0", "1"),
        ("fredholm", ["x*t", "0", "0", "1"], "1", "0"),
    ];
    for (kind, terms, x, truth) in extent.one_in(6, equations) {
        let value = solve(kind, terms, 10)
            .and_then(|u| u.at(x))
            .unwrap_or_else(|error| panic!("{terms:?}: {error}"));
        assert!(
            is_right(&value, &number(truth)) && value.digits() >= 9 || truth == value.to_string(),
            "{terms:?}: {value}"
        );
    }
}
sampled!(hard_equations_with_closed_forms_are_solved);

fn what_has_no_answer_or_hides_from_the_nodes_is_refused(extent: Extent) {
    let green = "min(x,t)*(1-max(x,t))*pi^2";
    let equations = [
        ("fredholm", green, "x", "eigenvalue"),
        // It has solutions, but many.
        ("fredholm", green, "sin(2*pi*x)", "eigenvalue"),
        ("fredholm", "2*cos(14*pi*(x-t))", "1", "eigenvalue"),
        ("fredholm", "3*x*t", "0", "eigenvalue"),
        ("volterra", "1.5/x", "1", "many solutions"),
        ("volterra", "1e-12/(t-0.95)^2", "1", "not integrable"),
        ("volterra", "1", "1+1e-12/x", "diverges at x = 0"),
        ("volterra", "1", "exp(-1e9-x*1e9)", "too small"),
        ("volterra", "1e4*exp(-1e10*(x-t-0.95)^2)", "1", "narrow peak"),
        ("fredholm", "1/(x-t)", "1", "not integrable"),
        ("fredholm", "1/t", "1", "not integrable"),
        ("fredholm", "log(x-t)", "1", "needs `abs`"),
        ("fredholm", "1/x", "1", "unbounded at x = 0"),
        ("volterra", "1", "1/(x-0.3)", "g has a pole inside the interval, at x = 0.3"),
        // u grows like x^−0.6, so K u is not integrable.
        ("fredholm", "(x*t)^(-0.6)/10", "1", "unbounded at x = 0"),
        ("fredholm", "0.5/sqrt(x)", "1", "eigenvalue"),
        ("volterra", "abs(x-t-0.3)", "1", "a kink"),
        ("volterra", "1", "sin(1e6*x)", "work allowed runs out"),
        // Its pace falls ever faster.
        ("volterra", "1e9*x^20", "1", "work allowed"),
        ("fredholm", "0.5", "sin(1e4*x)", "varies too fast"),
    ];
    for (kind, k, g, cause) in extent.one_in(7, equations) {
        let error = solve(kind, [k, g, "0", "1"], 5).map(|u| u.degree()).unwrap_err();
        assert_has(&error.to_string(), &[cause]);
        assert_ne!(error.kind(), ErrorKind::BadInput);
    }
}
sampled!(what_has_no_answer_or_hides_from_the_nodes_is_refused);

#[test]
fn an_equation_that_is_too_stiff_or_not_linear_says_so() {
    let stiff = solve("volterra", ["-1e12/sqrt(x-t)", "2e12*sqrt(x)+1", "0", "1"], 5);
    assert_has(&stiff.map(|u| u.degree()).unwrap_err().to_string(), &["too stiff"]);
    let sensitive = solve("volterra", ["1", "1-x", "0", "400"], 10);
    assert_has(&sensitive.map(|u| u.degree()).unwrap_err().to_string(), &["too ill-conditioned"]);
    for k in ["u", "x*u(t)^2", "2u"] {
        let error = Equation::volterra(k, "1", 0, 1).unwrap_err();
        assert!(
            error.kind() == ErrorKind::BadInput && error.to_string().contains("must be linear")
        );
    }
}

#[test]
fn the_progress_can_be_read() {
    let progress = Progress::default();
    let solved =
        Equation::volterra("1", "abs(x-1/2)", 0, 1).unwrap().digits(5).solve_aloud(&progress);
    let (u, Progress { piece, degree, rows }) = (solved.unwrap().u, progress);
    assert_eq!(piece.into_inner() + 1, u.pieces());
    assert!((1..=u.degree()).contains(&degree.into_inner()) && rows.into_inner() > u.degree());
}

#[test]
fn the_command_gives_values_a_plot_and_the_right_status() {
    let folder = Folder::with(&[]);
    let output = folder.json("volterra 1 1 0 1 --digits 12 --at 1,1/2 --plot u.svg");
    assert_eq!(output["values"], json!(["2.71828182846", "1.64872127070"]));
    assert!(
        output["integral"].as_str().unwrap().starts_with("1.7182818284")
            && output["degree"].is_u64()
    );
    assert_has(&folder.read("u.svg"), &["The solution", "residual"]);
    for (arguments, status) in [
        ("fredholm 1 1 0 1 --digits 5", 1),
        ("fredholm 1 1 0 inf", 2),
        ("fredholm 1 t 0 1", 2),
        ("volterra 1 1 1 0", 2),
        ("volterra 1 1 0 1 --at 2", 2),
        ("volterra 1 1 0 1 --digits 101", 2),
        ("sweep x --method volterra --transform de --n 8", 2),
    ] {
        let output = folder.hermite(arguments);
        assert!(output.status == status && output.out.is_empty(), "{arguments}: {}", output.err);
    }
}

#[test]
fn both_arithmetics_give_the_same_digits() {
    let equation = Equation::fredholm("log(abs(x-t))", "1", 0, 1).unwrap().digits(5);
    let value =
        |kernel| equation.clone().arithmetic(kernel).solve().unwrap().at(0.25).unwrap().to_string();
    assert_eq!(value(Kernel::Fast), value(Kernel::Reference));
}
