//! Claims about the rate or the law of one table, true and false.

use super::*;
use crate::sampling::Extent;

#[test]
fn a_rate_is_told_from_one_ten_percent_off() {
    let judge = Judge::default();
    let even_only = table(|n| (1.0 - n % 2.0).ln() - 2.0 * n.sqrt());
    let two_branches = table(|n| (-2.0 * n.sqrt()).max(10.0 - 3.0 * n.sqrt()));
    for table in [root_exponential(2.0, 1.5), even_only, two_branches] {
        for (nu, verdict) in [(2.0, Confirmed), (1.8, Holds), (2.2, Refuted)] {
            assert_verdict(judge.rate(&table, &Law::SqrtN, nu), verdict);
        }
    }
}

#[test]
fn the_peaks_of_an_oscillation_tell_a_rate_from_one_an_eighth_off() {
    let wavy = table(|n| n.cos().abs().ln() - 2.0 * n.sqrt());
    for (nu, verdict) in [(1.75, Holds), (2.0, Confirmed), (2.25, Refuted)] {
        assert_verdict(Judge::default().rate(&wavy, &Law::SqrtN, nu), verdict);
    }
}

#[test]
fn a_constant_that_depends_on_a_remainder_leaves_the_interval_narrow() {
    let ns = (0..25).map(|i| (4.0 + 16.0 * f64::from(i) / 24.0).powi(2).round());
    let table = table_at(ns, |n| [0.0, 0.0, 0.3, 0.7][n as usize % 4] - n.sqrt() + 1.0 / n);
    let fit = Judge::default().rate(&table, &Law::SqrtN, 1.0).fit.unwrap();
    let (low, high) = (fit.nu.low, fit.nu.high);
    assert!((low..=high).contains(&1.0) && high - low < 0.04 && fit.oscillates(), "{fit}");
    assert!((fit.at(400.0).ln() - (0.7 - 20.0)).abs() < 0.02, "{:?}", fit.at(400.0));
}

fn a_slower_law_is_refuted_whatever_the_rate(extent: Extent) {
    let (judge, table) = (Judge::default(), root_exponential(0.7, 0.25));
    for law in [Law::NTwoThirds, Law::NOverLogN, Law::Geometric] {
        for nu in extent.one_in(8, 0..40).map(|step| 0.001 * 1.2f64.powi(step)) {
            assert_verdict(judge.rate(&table, &law, nu), Refuted);
        }
    }
}
sampled!(a_slower_law_is_refuted_whatever_the_rate);

/// The DE projection error of √(x(1−x))/(x+2), whose pole gives ν = 1.719. Over the last rows its
/// ripple happens to suit n^(2/3).
#[test]
fn a_ripple_does_not_pass_for_a_faster_law() {
    let errors = [
        8.1357e-04, 2.6416e-04, 9.4871e-05, 2.6829e-05, 8.6192e-06, 2.4024e-06, 7.5172e-07,
        2.6226e-07, 8.1996e-08, 2.4965e-08, 8.0391e-09, 2.7410e-09, 8.4476e-10, 2.7437e-10,
        8.2105e-11, 2.6147e-11, 8.8596e-12, 2.8058e-12, 8.6689e-13, 2.7790e-13, 9.2466e-14,
        2.8810e-14, 9.2852e-15, 2.8271e-15, 8.9697e-16,
    ];
    let ns = (0..25).map(|i| (4.0 + 16.0 * f64::from(i) / 24.0).powi(2).round());
    let (judge, table) = (Judge::default(), Table::new(ns.zip(errors)).unwrap());
    assert_verdict(judge.rate(&table, &Law::SqrtN, 1.719), Confirmed);
    let faster = judge.rate(&table, &Law::NTwoThirds, 0.398);
    assert!(!faster.verdict.supports_claim(), "{}", worded(&faster));
}

#[test]
fn a_faster_law_is_not_confirmed_even_with_the_rate_that_fits() {
    let (judge, table) = (Judge::default(), table(|n| -0.7 * n.powf(2.0 / 3.0)));
    let nu = judge.rate(&table, &Law::SqrtN, 1.0).fit.unwrap().nu.value;
    assert_ne!(judge.rate(&table, &Law::SqrtN, nu).verdict, Confirmed);
    // The local rate at the last row is 2.96.
    assert_verdict(judge.rate(&table, &Law::SqrtN, 2.8), Holds);
}

#[test]
fn some_positive_rate_can_fail() {
    let (judge, law) = (Judge::default(), Law::NOverLogN);
    assert_verdict(judge.law(&table(|n| -1.8 * n / n.ln() - n.ln()), &law), Confirmed);
    assert_verdict(judge.law(&table(|n| -0.3 * n), &law), Holds);
    assert_verdict(judge.law(&table(|n| -1.1 * n.powf(0.7)), &law), Refuted);
    for order in [-1.0, 0.0, 2.0, 7.0] {
        assert_verdict(judge.law(&table(|n| -order * n.ln()), &law), Refuted);
    }
    assert_verdict(
        judge.law(&table_at([8.0, 16.0, 32.0, 64.0], |n| -n / n.ln()), &law),
        Inconclusive,
    );
}

#[test]
fn a_custom_law_is_fitted_where_it_increases() {
    let (judge, ns) = (Judge::default(), (0..30).map(f64::from));
    let g = |n: f64| n / (n / 2.0).ln();
    let sinc = table_at(ns.clone(), |n| -3.0 * g(n.max(6.0)));
    assert_verdict(judge.rate(&sinc, &Law::custom("g", g), 3.0), Confirmed);
    assert_verdict(judge.rate(&sinc, &Law::custom("falling", f64::recip), 3.0), Inconclusive);
    let cubic = table_at(ns.skip(1), |n| -3.0 * n.ln());
    assert_verdict(judge.rate(&cubic, &Law::custom("log2", f64::log2), 3.0 * 2f64.ln()), Confirmed);
}

#[test]
fn growth_is_a_negative_rate() {
    let judge = Judge::default();
    for (power, verdict) in [(1.0 / 6.0, Confirmed), (0.1, Holds), (0.25, Refuted)] {
        assert_verdict(
            judge.rate(&table(|n| power * n.ln()), &Law::Algebraic, -1.0 / 6.0),
            verdict,
        );
    }
}

#[test]
fn an_exact_method_meets_any_bound() {
    assert_verdict(Judge::default().rate(&table(|_| f64::NEG_INFINITY), &Law::SqrtN, 5.0), Holds);
}
