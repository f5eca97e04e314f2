//! Equations on several pieces: cuts where g or K is rough, and marches over long intervals.

use super::{assert_solved, solve};
use crate::sampling::Extent;
use crate::solve::{is_right, number};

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
        // A broad peak with algebraic tails. The value is from a Nyström method.
        ("fredholm", "1e-6/(1e-4+(x-0.7)^2+(t-0.3)^2)^2", "1", "0.7", "2.57081684034963"),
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
        // 5/4 + π²/(3·10⁶), by Sommerfeld's expansion. A denominator that grows exponentially has no layer.
        ("fredholm", "1/(1+exp(1e3*(t-0.5)))", "x", "1", "1.25000328986813"),
        // These two are g + 3x/2 ∫ t g dt. The second g cancels to nothing on the left.
        ("fredholm", "x*t", "1/cosh(1e4*(x-0.3))", "0.3", "1.00004241150082"),
        ("fredholm", "x*t", "log(1+exp(1e4*(x-0.3)))", "1", "9817.50007402203"),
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

/// Beside each line, u gets its low power from the integral over other pieces.
#[test]
fn a_low_power_on_a_line_of_fixed_x_is_followed() {
    // The first is a differential equation for ∫ u, and the second has rank one. mpmath gave their integrals.
    for (kind, k, truth) in [
        ("volterra", "cbrt(x-0.7)", "1.66950453782018"),
        ("fredholm", "cbrt(x-0.7)*max(0,0.3-t)", "1.02902465455423"),
    ] {
        assert_solved(kind, [k, "1", "0", "1"], &[["1", truth]]);
    }
}

#[test]
fn the_algebraic_tails_of_a_peak_get_their_cuts() {
    let u = solve("volterra", ["1e-12/(1e-8+(x-0.7)^2+(t-0.3)^2)^2", "1", "0", "1"], 8).unwrap();
    // 1 + π/2.
    assert_eq!(u.at(0.7).unwrap().to_string(), "2.5707963");
}

/// A tiny constant is often added to keep a formula finite.
#[test]
fn a_layer_that_no_digit_shows_gets_no_chain_of_cuts() {
    // u = g + 3x/2 ∫ t g dt; 1 + 5√x/6; and 1/(1 + 1/4).
    for (k, g, truth) in [
        ("x*t", "x*log(x+1e-100)", "-0.166666666666667"),
        ("sqrt(x+1e-30)*t", "1", "1.83333333333333"),
        ("log(t+1e-20)/4", "1", "0.8"),
    ] {
        let u = solve("fredholm", [k, g, "0", "1"], 10).unwrap();
        assert!(u.pieces() <= 2 && is_right(&u.at(1).unwrap(), &number(truth)), "{k}, {g}");
    }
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

/// Its past has a rank of about 80. The value is from a Nyström method in double precision.
#[test]
#[ignore = "slow"]
fn a_kernel_of_high_rank_is_marched() {
    let u = solve("volterra", ["-1/(2+cos(40*(x+t)))/(1+(40*x*t)^2)", "1", "0", "1"], 6).unwrap();
    assert_eq!(u.at(1).unwrap().to_string(), "0.97043");
}

/// u = 1 + εeˣ, where an error as small as ε = 10⁻²⁵ in g shows in the tenth digit.
#[test]
#[ignore = "slow"]
fn an_error_is_followed_from_piece_to_piece() {
    assert_solved("volterra", ["1", "1-x+1e-25", "0", "50"], &[["50", "1.00051847055286"]]);
}

/// In each, K is all but orthogonal to any smooth function of t, and so to the generic solution.
fn an_error_that_a_kernel_picks_out_is_followed(extent: Extent) {
    let (later, packet) = ("(1+sign(x-1))*(1-sign(t-1))", "1e6*sin(pi*t)^8*cos(120*t)");
    let (legendre, faint) = ("(6*t^2-6*t+1+9*(20*t^3-30*t^2+12*t-1))", "1+1e-12*cos(120*x)");
    let equations = [
        // u = g, which is a Legendre polynomial.
        (
            "volterra",
            format!("1e20*{later}*{legendre}"),
            "1+70*x^4-140*x^3+90*x^2-20*x",
            "2",
            "321",
        ),
        // Both kernels have rank one, and mpmath gave their integrals.
        ("volterra", format!("{later}*{packet}"), faint, "2", "1.00018776409051"),
        ("fredholm", format!("x*{packet}"), faint, "1", "1.00004694316677"),
    ];
    for (kind, k, g, b, truth) in extent.one_in(3, equations) {
        assert_solved(kind, [&k, g, "0", b], &[[b, truth]]);
    }
}
sampled!(an_error_that_a_kernel_picks_out_is_followed);
