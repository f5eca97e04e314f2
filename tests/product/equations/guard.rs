//! What the search of a kernel's boxes must find, and what it must let pass.

use super::{assert_solved, solve};
use crate::project::assert_has;
use crate::sampling::Extent;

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
    // Nor is one that crosses a ridge.
    let k = "tan(x+t-1)*cos(x+t-1)/sin(x+t-1)*100*exp(-400*abs(x-t))";
    assert_solved("fredholm", [k, "(2+exp(-400*x)+exp(400*x-400))/4", "0", "1"], &[["1/2", "1"]]);
}

/// Each value is 1 + ∫ K dt: exactly for the delay, and otherwise to first order.
fn a_weak_kink_on_a_curve_is_allowed(extent: Extent) {
    let kernels = [("1e-7*abs(x-2*t)", "1.00000005"), ("max(0,x-t-0.5)^4", "1.00625")];
    for (k, truth) in extent.one_in(2, kernels) {
        assert_solved("volterra", [k, "1", "0", "1"], &[["1", truth]]);
    }
}
sampled!(a_weak_kink_on_a_curve_is_allowed);

/// The step is wide beside its distance from t = x, so its rows need no more bits than the kink allows.
#[test]
fn a_weak_kink_within_a_steep_step_is_allowed() {
    let k = "-2e-6*abs(20*abs(x-t)-0.3)^3/(1+exp(40*(x-t)))";
    assert_solved("fredholm", [k, "exp(-x)", "0", "3"], &[["3", "0.049787067246"]]);
}

#[test]
fn a_thin_ridge_is_refused_where_it_matters() {
    let k = "exp(-((x-t-0.6)/1e-7)^2)*exp(-2000*t)";
    let error = solve("volterra", [k, "1", "0", "1"], 10).map(|u| u.degree()).unwrap_err();
    assert_has(&error.to_string(), &["a narrow peak or ridge at x = 0.60"]);
}

/// Its layer closes in on t = x at the corner. The value is from a Nyström method on a graded mesh.
#[test]
fn a_transition_in_a_singular_term_is_not_taken_for_smooth() {
    let u = solve("fredholm", ["-(exp(-t/x)/x+x*log(t)*log(x))/2", "x*log(x)", "0", "1"], 4);
    assert_eq!(u.unwrap().at(0.5).unwrap().to_string(), "-0.2421");
}

/// Its terms are searched one by one. The solution is cos x.
#[test]
#[ignore = "slow"]
fn a_sum_with_many_sharp_peaks_is_searched() {
    let peaks = "1e-6*sin(x/9)^200";
    let k = format!("{peaks}*exp(-t)-exp(t-x)");
    let g = format!("(3*cos(x)+sin(x)-exp(-x))/2-{peaks}*(1+exp(-x)*(sin(x)-cos(x)))/2");
    assert_solved("volterra", [&k, &g, "0", "300"], &[["90*pi", "1"]]);
}

/// Each is costly to search or to integrate. The values are from a Nyström method in double precision.
fn smooth_kernels_are_solved_within_the_work_allowed(extent: Extent) {
    let equations = [
        (["t^20*exp(-1000*(x-t)^2)", "1", "0", "1"], "1.02072265349704"),
        (["gamma(2+x*t)/5", "cos(30*x)", "0", "1"], "0.13762371269362"),
        (["sin(50*(x-t))/(x-t)/4", "1", "-1", "1"], "2.16896071560492"),
        (["sech(30*(x-2*t))", "x", "0", "1"], "1.02688375894978"),
        // It takes twice the work of a refusal, and gains bits steadily.
        (["0.3*acos(cos(40*(x-t))/2)", "1/(1+x^2)", "0", "1"], "1.19504251300671"),
    ];
    for (terms, truth) in extent.one_in(5, equations) {
        assert_solved("fredholm", terms, &[["1", truth]]);
    }
}
sampled!(smooth_kernels_are_solved_within_the_work_allowed);
