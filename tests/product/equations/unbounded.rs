//! Solutions without a bound, because g has none, or K has none on a line of fixed x.

use serde_json::json;

use super::{assert_solved, solve};
use crate::project::{Folder, assert_has};
use crate::sampling::Extent;
use crate::solve::{is_right, number};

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

fn a_solution_that_outgrows_g_is_weighted(extent: Extent) {
    let equations = [
        // For K = a(x), u is 1 + a/(1 − ∫ a) in Fredholm's equation.
        ("fredholm", "0.1/sqrt(abs(x-0.3))", "1", "0.3+1e-9", "4374.08113160541"),
        ("fredholm", "log(abs(x-0.3))/4", "1", "0.31", "0.179240498776362"),
        ("fredholm", "x^(-1/pi)/10", "1", "1/100", "1.50759237005709"),
        ("fredholm", "0.1/sqrt(x*(1-x))", "1", "1/2", "1.29161289188325"),
        // In Volterra's it is 1 + a(x) ∫ exp(A(x) − A(t)) dt, where A′ = a.
        ("volterra", "1/sqrt(abs(x-0.3))", "1", "1", "6.68190254890471"),
        // It has rank two, and u = 2.4 + 0.3/√x.
        ("fredholm", "0.1/sqrt(x)+t", "1", "1/4", "3"),
        // Each indicator cancels, or spans many decades. mpmath gave the integrals of these kernels of rank one.
        ("fredholm", "t/sqrt(exp(x)-1)", "1", "1", "1.88746764092988"),
        ("fredholm", "exp(-60*t)*15/sqrt(sinh(60*x))", "1", "1/60", "1.40009659379536"),
        // Its power is all but a simple one.
        ("fredholm", "x^(-0.40000000001)*t", "1", "1", "2.33333333334722"),
        // Here it is ∫ K g dt that has no bound. u = Γ(1/4) Σ π^(k/2) x^(k/2 − 3/4)/Γ(k/2 + 1/4).
        ("volterra", "1/sqrt(x-t)", "x^(-3/4)", "1", "396.435416300696"),
    ];
    for (kind, k, g, x, truth) in extent.one_in(3, equations) {
        assert_solved(kind, [k, g, "0", "1"], &[[x, truth]]);
    }
}
sampled!(a_solution_that_outgrows_g_is_weighted);

#[test]
fn a_weighted_solution_has_its_integral_its_slope_and_its_roots() {
    // u = 1 − 2/(5√x).
    let u = solve("fredholm", ["-2/sqrt(x)", "1", "0", "1"], 10).unwrap();
    for (value, truth) in [
        (u.integral(), "0.2"),
        (u.derivative_at("1/4").unwrap(), "1.6"),
        (u.roots().unwrap().remove(0), "0.16"),
    ] {
        assert!(value.digits() >= 7 && is_right(&value, &number(truth)), "{value} for {truth}");
    }
}

#[test]
fn a_faint_singular_line_is_not_taken_for_none() {
    // u = x + 1/4 + 10⁻⁴⁰/(4√x), to first order.
    let u = solve("fredholm", ["1+1e-40/sqrt(x)", "x", "0", "1/2"], 10).unwrap();
    assert_eq!(u.at("1/2").unwrap().to_string(), "0.7500000000");
    for x in ["0", "1e-100"] {
        assert_has(&u.at(x).unwrap_err().to_string(), &["may be unbounded at x = 0"]);
    }
    // Nor is one that only some t show.
    let u = solve("fredholm", ["1e-14*log(abs(x-0.3))*max(0,t-0.6)", "1", "0", "1"], 5).unwrap();
    assert_has(&u.at(0.3).unwrap_err().to_string(), &["may be unbounded at x = 0.3"]);
}
