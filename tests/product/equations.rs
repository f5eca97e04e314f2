//! Integral equations, against an independent implementation and against known solutions.

use astro_float::{BigFloat, Consts};
use hermite_verify::solve::{Approximation, Equation, Error, ErrorKind, Kernel};
use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::project::{Folder, assert_has};
use crate::sampling::Extent;
use crate::solve::{NEAREST, is_right, number, strings};

pub fn solve(kind: &str, [k, g, a, b]: [&str; 4], digits: usize) -> Result<Approximation, Error> {
    let new = if kind == "volterra" { Equation::volterra } else { Equation::fredholm };
    new(k, g, a, b)?.digits(digits).solve()
}

fn the_errors_of_an_independent_implementation_are_matched(extent: Extent) {
    let (folder, table) = (Folder::with(&[]), include_str!("../data/equation-errors.csv"));
    for line in extent.one_in(5, table.lines().skip(1)).map(|line| line.replace(' ', "")) {
        let [kind, k, g, u, transform, scale, n, error] = line.split(',').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let options =
            format!("--method {kind} --equation {k} {g} --transform {transform} --scale {scale}");
        let output = folder.json(&format!("sweep {u} {options} --n {n}"));
        let ours: f64 = output["rows"][0]["error"].as_str().unwrap().parse().unwrap();
        assert!((ours / error.parse::<f64>().unwrap() - 1.0).abs() < 1e-3, "{line}: {ours}");
    }
}
sampled!(the_errors_of_an_independent_implementation_are_matched);

/// The lines are in the trial space, so adding one changes no error. Here its integrals are hard.
#[test]
fn every_row_of_a_sweep_has_its_integrals_converged() {
    let errors = |line: &str| {
        let g = format!("{line}*(1+(atan(100-100*x)+atan(100*x))/pi)+1e-6*x^2");
        let options =
            format!("--method fredholm --equation -0.01/(pi*(1e-4+(x-t)^2)) {g} --transform de");
        let output = Folder::with(&[]).json(&format!("sweep {line}+1e-6*x^2 {options} --n 4,8"));
        output["rows"][0]["error"].as_str().unwrap().parse::<f64>().unwrap()
    };
    assert!((errors("1") / errors("0") - 1.0).abs() < 1e-4);
}

fn the_reference_equations_are_solved_or_refused(extent: Extent) {
    let rows: Vec<Json> = serde_json::from_str(include_str!("../data/equations.json")).unwrap();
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
        ("volterra", "1/sqrt(x-t)", "1/sqrt(abs(x-0.3))", "K g is unbounded at x = 0.3"),
        ("volterra", "abs(x-t-0.3)", "1", "a kink"),
        ("volterra", "1", "sin(1e6*x)", "work allowed runs out"),
        ("fredholm", "0.5", "sin(1e4*x)", "varies too fast"),
    ];
    for (kind, k, g, cause) in extent.one_in(7, equations) {
        let error = solve(kind, [k, g, "0", "1"], 5).map(|u| u.degree()).unwrap_err();
        assert_has(&error.to_string(), &[cause]);
        assert_ne!(error.kind(), ErrorKind::BadInput);
    }
}
sampled!(what_has_no_answer_or_hides_from_the_nodes_is_refused);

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

fn the_interval_is_cut_where_g_or_the_kernel_is_rough(extent: Extent) {
    let equations = [
        // 2√e − e/2 − 1.
        ("volterra", "1", "abs(x-0.5)", "1", "0.938301627170734"),
        // e^(x − 0.3) after the jump.
        ("volterra", "1", "(1+sign(x-0.3))/2", "1", "2.01375270747048"),
        // u = g + ∫ g, and the integral is (2/3)(0.3^1.5 + 0.7^1.5).
        ("fredholm", "1/2", "sqrt(abs(x-0.3))", "0.3", "0.499985857216935"),
        // 1/(1 − (√0.3 + √0.7)/5).
        ("fredholm", "abs(t-0.3)^(-1/2)/10", "1", "0", "1.38288967685796"),
        // 1 + sign(x − 0.6)/1.2.
        ("fredholm", "sign(x-0.6)", "1", "1", "1.83333333333333"),
        ("volterra", "0", "1+exp(-1e12*(x-0.3)^2)", "0.3", "2"),
        // 1 + 1/e.
        ("volterra", "-1", "1+1e30*x*exp(-1e30*x)", "1e-30", "1.36787944117144"),
        // 1/(1 − √π/10), and 1 + √π.
        ("fredholm", "1e5*exp(-1e12*(t-0.3)^2)", "1", "0", "1.21542922018135"),
        ("fredholm", "1e3*exp(-1e6*((x-0.3)^2+(t-0.7)^2))", "1", "0.3", "2.77245385090552"),
        // 1 + 2√π β(1/2)/10, where only the sum over earlier pieces sees the peak.
        (
            "volterra",
            "sech(((x-0.9)/5e-5)^2+((t-0.001)/3e-15)^2)/3e-14",
            "1",
            "0.9",
            "1.23669045890249",
        ),
        // Ten pieces, and u = g + x c/(1 − 1/3), where c = ∫ t g dt.
        ("fredholm", "x*t", "abs(sin(10*pi*x))", "1", "0.477464829275686"),
        // One set of samples would see this ridge by luck. The value is from a Nyström method.
        ("volterra", "1+exp(-((x-0.66)/0.001)^2-(x-t))", "1", "0.66", "2.645019137"),
        // The ridge on t = x is 10⁸ times wider at x = 0.3, where the row's integral is 1/100, to
        // first order in u − 1.
        ("volterra", "1e-5*exp(-(x-t)*(100+1e10*(x-0.3)^2))", "1", "0.3", "1.0000001"),
        // g is zero on most of the interval, and then u = eʸ − 1.
        ("volterra", "100", "100*max(0,x-0.9)", "1", "22025.4657948067"),
    ];
    for (kind, k, g, x, truth) in extent.one_in(5, equations) {
        assert_solved(kind, [k, g, "0", "1"], &[[x, truth]]);
    }
    let step = solve("volterra", ["1", "sign(x-0.3)", "0", "1"], 5).unwrap();
    assert_eq!(step.at(0.3).unwrap_err().to_string(), "u jumps at x = 0.3");
}
sampled!(the_interval_is_cut_where_g_or_the_kernel_is_rough);

fn an_unbounded_right_hand_side_is_subtracted(extent: Extent) {
    let (root, abel) = ("1/sqrt(abs(x-0.3))", "-1/sqrt(pi*(x-t))");
    // The first three are g + ∫ eˣ⁻ᵗ g dt.
    let equations = [
        ("volterra", ["1", "log(abs(x-0.3))", "0", "1"], ["0.31", "-5.41432779294998"]),
        ("volterra", ["1", root, "0", "1"], ["1", "6.36748855859886"]),
        ("volterra", ["1", "log(1-x)", "0", "1"], ["1/2", "-0.873948760836261"]),
        // 1/√x − √π eˣ erfc √x.
        ("volterra", [abel, "1/sqrt(x)", "0", "1"], ["1", "0.242127843858688"]),
        // g + ∫ g, which keeps its digits beside the singularity.
        ("fredholm", ["1/2", root, "0", "1"], ["0.3+1e-14", "10000002.7687652"]),
        // g − ∫ sin(x − t) g dt, where the singularity is far in the past.
        ("volterra", ["t-x", "1/sqrt(abs(x-3))", "0", "100"], ["100", "-0.518692643585775"]),
        // eˣ(1/√x + 2√x), which keeps its digits although g grows.
        ("volterra", ["1", "exp(x)/sqrt(x)", "0", "30"], ["2", "26.1242583706084"]),
        // Its first piece is too long for the quadrature of g.
        ("volterra", ["-1", "cos(x)/sqrt(x)", "0", "100"], ["1", "-0.389915373362042"]),
        // g + ∫ g, at an end where only its limit is known.
        ("fredholm", ["1/2", "x*log(x)+log(1-x)", "0", "1"], ["0", "-1.25"]),
    ];
    for (kind, terms, value) in extent.one_in(3, equations) {
        assert_solved(kind, terms, &[value]);
    }
}
sampled!(an_unbounded_right_hand_side_is_subtracted);

#[test]
fn an_unbounded_solution_has_its_integral_its_slope_and_its_roots() {
    // u = g + ∫ g = log x + 3.
    let u = solve("fredholm", ["1/2", "log(x)+2", "0", "1"], 10).unwrap();
    for (value, truth) in [
        (u.integral(), "2"),
        (u.derivative_at("1/4").unwrap(), "4"),
        (u.roots().unwrap().remove(0), "0.0497870683678639"),
    ] {
        assert!(value.digits() >= 7 && is_right(&value, &number(truth)), "{value} for {truth}");
    }
    assert_eq!(u.at(0).unwrap_err().to_string(), "u is unbounded at x = 0");
    let output = Folder::with(&[]).json("fredholm 1/2 log(x)+2 0 1 --digits 5 --plot u.svg");
    assert_eq!((&output["points"], &output["values"]), (&json!(["1"]), &json!(["3.0000"])));
}

#[test]
fn the_stage_and_its_rows_can_be_read() {
    let progress = hermite_numerics::solve::Progress::default();
    let solved =
        Equation::volterra("1", "abs(x-1/2)", 0, 1).unwrap().digits(5).solve_aloud(&progress);
    let last = progress.stage.into_inner().unwrap().unwrap();
    assert_eq!(
        (last.piece + 1, last.rows),
        (solved.unwrap().u.pieces(), progress.done.into_inner())
    );
}

/// Samples see K = 0 for each of these, and would give u = 1.
#[test]
fn a_kernel_with_a_small_disc_is_refused_with_its_place() {
    for (kind, k, centre, radius) in [
        ("fredholm", "max(0,1-((x-0.3)^2+(t-0.7)^2)/0.01^2)", [0.3, 0.7], 0.01),
        ("volterra", "max(0,1-((x-0.6)^2+(t-0.3)^2)/0.01^2)", [0.6, 0.3], 0.01),
        ("fredholm", "(1+sign(0.01^2-(x-0.3)^2-(t-0.7)^2))/2", [0.3, 0.7], 0.01),
        ("fredholm", "max(0,1-((x-0.3)^2+(t-0.7)^2)/0.05^2)", [0.3, 0.7], 0.05),
        // Its edge is nearly a line of fixed x; and it is faint, near a side, and long in x.
        ("fredholm", "1+sign(1-((x-0.817)/3e-9)^2-((t-0.403)/3e-4)^2)", [0.817, 0.403], 3e-4),
        // The first sample of its box lies inside it.
        ("volterra", "max(0,1-((x-0.58)^2+(t-0.398)^2)/0.003^2)", [0.58, 0.398], 0.003),
        // Its terms cancel, so that many boxes around it must be searched in vain.
        ("fredholm", "max(0,1e-6-(x^2-0.6*x+t^2-1.4*t+0.58))", [0.3, 0.7], 0.001),
        ("volterra", "max(0,1-((x-0.66)/2e-4)^2-((t-0.002)/8e-10)^2)", [0.66, 0.002], 2e-4),
    ] {
        let message =
            solve(kind, [k, "1", "0", "1"], 10).map(|u| u.degree()).unwrap_err().to_string();
        assert_has(&message, &["a kink, a jump or a singularity"]);
        for (name, centre) in ["x = ", "t = "].into_iter().zip(centre) {
            let place = message.split(name).nth(1).unwrap().split([',', ';']).next().unwrap();
            assert!(
                (place.parse::<f64>().unwrap() - centre).abs() < 1.01 * radius,
                "{k}: {message}"
            );
        }
    }
}

/// Each factor is zero on almost every row through the features of the other.
fn features_that_switch_each_other_off_are_refused(extent: Extent) {
    let kernels = [
        "max(0,1-100*abs(x-t-0.4))*max(0,1-100*abs(x+t-1))",
        "(1+sign(x-t-0.399))*(1+sign(0.401-x+t))*(1+sign(x+t-0.999))*(1+sign(1.001-x-t))",
        "exp(-1e8*(x-t-0.4)^2)*max(0,1-100*abs(x+t-1))",
        "exp(-1e6*(x-t)^2)*max(0,1-100*abs(x+t-1.4))",
        "max(0,1-1e4*abs(t-0.3))*max(0,1-1e4*abs(x-t-0.4))",
        "max(0,1-1e4*min((x-0.7)^2+(t-0.3)^2,(x-0.67)^2+(t-0.9)^2))*max(0,0.5-t)",
    ];
    for (k, kind) in extent.one_in(6, kernels).flat_map(|k| [(k, "volterra"), (k, "fredholm")]) {
        let error = solve(kind, [k, "1", "0", "1"], 10).map(|u| u.degree()).unwrap_err();
        assert_has(&error.to_string(), &["such a feature is resolved only"]);
    }
}
sampled!(features_that_switch_each_other_off_are_refused);

#[test]
fn a_removable_singularity_on_a_curve_is_no_obstacle() {
    // The kernel is 1/4, so u = 2.
    assert_solved(
        "fredholm",
        ["tan((x+t)/2)*cos((x+t)/2)/sin((x+t)/2)/4", "1", "-1", "1"],
        &[["0.2", "2"]],
    );
}

fn a_long_interval_keeps_the_relative_digits_of_a_growing_solution(extent: Extent) {
    let (e, e_40) = ("2.71828182845905", "2.35385266837020e17");
    let equations: [([&str; 4], &[[&str; 2]]); 5] = [
        (["40", "1", "0", "1"], &[["1/40", e], ["1", e_40]]),
        (["1", "1", "0", "200"], &[["1", e], ["40", e_40], ["200", "7.22597376812575e86"]]),
        // Here it is g that grows.
        (["-1", "2*exp(x)-1", "0", "100"], &[["1", e], ["40", e_40]]),
        // cos x.
        (["t-x", "1", "0", "200"], &[["200", "0.487187675007006"]]),
        // e^(πx) erfc(−√(πx)), where the kernel is singular.
        (["1/sqrt(x-t)", "1", "0", "40/pi"], &[["0", "1"], ["40/pi", "4.70770533674040e17"]]),
    ];
    for (terms, values) in extent.one_in(5, equations) {
        assert_solved("volterra", terms, values);
    }
}
sampled!(a_long_interval_keeps_the_relative_digits_of_a_growing_solution);

/// u = 1 + εeˣ, where an error as small as ε = 10⁻²⁵ in g shows in the tenth digit.
#[test]
#[ignore = "slow"]
fn an_error_is_followed_from_piece_to_piece() {
    assert_solved("volterra", ["1", "1-x+1e-25", "0", "50"], &[["50", "1.00051847055286"]]);
}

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
