//! Each kind of claim, true and false, on tables given by formulas.

use Verdict::{Confirmed, Holds, Inconclusive, Refuted};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// ln E at 25 degrees from 16 to 1024, evenly spaced in √n.
fn table(ln_error: impl Fn(f64) -> f64) -> Table {
    table_at((0..25).map(|i| (4.0 + 28.0 * f64::from(i) / 24.0).powi(2).round()), ln_error)
}

fn table_at(ns: impl IntoIterator<Item = f64>, ln_error: impl Fn(f64) -> f64) -> Table {
    Table::new(ns.into_iter().map(|n| (n, Magnitude::from_ln(ln_error(n))))).unwrap()
}

fn root_exponential(nu: f64, p: f64) -> Table {
    table(|n| p * n.ln() - nu * n.sqrt() + 0.5 / n.sqrt())
}

#[track_caller]
fn assert_verdict(judgement: Judgement, expected: Verdict) {
    assert_eq!(judgement.verdict, expected, "{judgement}");
}

#[test]
fn a_rate_is_told_from_one_ten_percent_off() {
    let judge = Judge::default();
    let wavy = table(|n| n.cos().abs().ln() - 2.0 * n.sqrt());
    let even_only = table(|n| (1.0 - n % 2.0).ln() - 2.0 * n.sqrt());
    let two_branches = table(|n| (-2.0 * n.sqrt()).max(10.0 - 3.0 * n.sqrt()));
    for table in [root_exponential(2.0, 1.5), wavy, even_only, two_branches] {
        for (nu, verdict) in [(2.0, Confirmed), (1.8, Holds), (2.2, Refuted)] {
            assert_verdict(judge.rate(&table, &Law::SqrtN, nu), verdict);
        }
    }
}

#[test]
fn a_constant_that_depends_on_a_remainder_leaves_the_interval_narrow() {
    let ns = (0..25).map(|i| (4.0 + 16.0 * f64::from(i) / 24.0).powi(2).round());
    let table = table_at(ns, |n| [0.0, 0.0, 0.3, 0.7][n as usize % 4] - n.sqrt() + 1.0 / n);
    let fit = Judge::default().rate(&table, &Law::SqrtN, 1.0).fit.unwrap();
    assert!(fit.nu.contains(1.0) && fit.nu.width() < 0.04 && fit.oscillates(), "{fit}");
    assert!((fit.at(400.0).ln() - (0.7 - 20.0)).abs() < 0.02, "{:?}", fit.at(400.0));
}

#[test]
fn a_slower_law_is_refuted_whatever_the_rate() {
    let (judge, table) = (Judge::default(), root_exponential(0.7, 0.25));
    for law in [Law::NTwoThirds, Law::NOverLogN, Law::Geometric] {
        for nu in (0..40).map(|step| 0.001 * 1.2f64.powi(step)) {
            assert_verdict(judge.rate(&table, &law, nu), Refuted);
        }
    }
}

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
    assert_verdict(judge.rate(&table, &Law::NTwoThirds, 0.398), Refuted);
}

#[test]
fn a_faster_law_is_not_confirmed_even_with_the_rate_that_fits() {
    let (judge, table) = (Judge::default(), table(|n| -0.7 * n.powf(2.0 / 3.0)));
    let nu = judge.rate(&table, &Law::SqrtN, 1.0).fit.unwrap().nu.value;
    assert_ne!(judge.rate(&table, &Law::SqrtN, nu).verdict, Confirmed);
    assert_verdict(judge.rate(&table, &Law::SqrtN, 0.5 * nu), Holds);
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
    assert_verdict(judge.law(&table_at([8.0, 16.0, 32.0, 64.0], |n| -n), &law), Inconclusive);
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
fn an_exact_method_meets_any_bound_but_three_rows_show_nothing() {
    let judge = Judge::default();
    assert_verdict(judge.rate(&table(|_| f64::NEG_INFINITY), &Law::SqrtN, 5.0), Holds);
    let three = table_at([2.0, 4.0, 8.0], |n| -n.ln());
    assert_verdict(judge.rate(&three, &Law::Algebraic, 1.0), Inconclusive);
}

#[test]
fn a_method_that_is_exact_up_to_rounding_is_not_refuted() {
    let table = table_at((1..12).map(f64::from), |n| -36.0 + n.sin());
    assert_verdict(Judge::default().rate(&table, &Law::Algebraic, 4.0), Inconclusive);
}

#[test]
fn a_slower_branch_is_no_floor() {
    for fall in [10.0, 22.0, 60.0] {
        let table = table(|n| (-3.0 * n.sqrt()).max(-fall - 2.0 * n.ln()));
        let judgement = Judge::default().rate(&table, &Law::SqrtN, 3.0);
        assert!(!judgement.verdict.supports_claim(), "{judgement}");
    }
}

#[test]
fn a_power_is_judged_with_the_rate_fixed() {
    let (judge, table) = (Judge::default(), root_exponential(1.4, -0.25));
    for (p, verdict) in [(-0.25, Confirmed), (0.0, Holds), (-0.5, Refuted)] {
        assert_verdict(judge.power(&table, &Law::SqrtN, 1.4, p), verdict);
    }
}

#[test]
fn every_row_must_have_the_value() {
    let judge = Judge::default();
    let near_two = Table::new([(1.0, 2.0), (2.0, 2.05)]).unwrap();
    assert_verdict(judge.value(&near_two, 2.0, None), Confirmed);
    assert_verdict(judge.value(&near_two, 2.0, Some(0.01)), Refuted);
    assert_verdict(judge.value(&near_two, -2.0, None), Refuted);
    let tiny = table(|_| -1000.0);
    assert_verdict(judge.value(&tiny, 0.0, Some(1e-300)), Confirmed);
    assert_verdict(judge.value(&tiny, 0.0, None), Refuted);
    assert_verdict(judge.value(&table(|_| f64::NEG_INFINITY), 0.0, None), Confirmed);
}

#[test]
fn one_row_breaks_an_inequality() {
    let (judge, bound) = (Judge::default(), table(|n| -n));
    assert_verdict(judge.at_most(&table(|n| 1e-8 - n), &bound), Confirmed);
    assert_verdict(
        judge.at_most(&table(|n| if n == 16.0 { 1e-5 - n } else { -2.0 * n }), &bound),
        Refuted,
    );
    assert_verdict(judge.at_most(&bound, &table(|_| f64::NEG_INFINITY)), Refuted);
    assert_verdict(judge.at_most(&table_at([3.0], |n| -n), &bound), Inconclusive);
}

#[test]
fn a_ratio_levels_off_falls_or_grows() {
    let (judge, bound) = (Judge::default(), table(|n| 5.0 - n.sqrt()));
    for (p, verdict) in [(0.0, Confirmed), (-0.25, Holds), (0.25, Refuted)] {
        assert_verdict(judge.bounded_ratio(&root_exponential(1.0, p), &bound), verdict);
    }
}

#[test]
fn the_faster_table_wins_on_other_degrees_and_through_dips() {
    let judge = Judge::default();
    let slow = table(|n| (3.0 * n).cos().abs().ln() - 1.5 * n.sqrt());
    let fast = table_at([10.0, 30.0, 90.0, 270.0, 500.0, 810.0], |n| 4.0 - 1.8 * n.sqrt());
    assert_verdict(judge.faster(&fast, &slow), Confirmed);
    assert_verdict(judge.faster(&slow, &fast), Refuted);
    assert_verdict(judge.faster(&table(|n| -1.8 * n.sqrt()), &fast), Refuted);
}

#[test]
fn a_slow_approach_that_both_tables_share_cancels() {
    let (judge, law) = (Judge::default(), Law::NOverLogN);
    let model = |n: f64| -2.0 * n / (20.0 * n).ln();
    for (factor, verdict) in [(1.01, Confirmed), (1.1, Holds), (0.9, Refuted)] {
        let measured = table(|n| factor * model(n) - 0.5 * n.ln());
        assert_verdict(judge.same_rate(&measured, &table(model), &law), verdict);
    }
}

#[test]
fn the_best_member_needs_slower_ones_on_both_sides() {
    let scales = [0.25, 0.5, 1.0, 2.0];
    let tables = scales.map(|scale| root_exponential(f64::min(4.0 * scale, 1.0 / scale), 0.0));
    let family: Vec<(f64, &Table)> = scales.into_iter().zip(&tables).collect();
    let optimal = |family, best| Judge::default().optimal(family, &Law::SqrtN, best);
    assert_verdict(optimal(&family, 0.5), Confirmed);
    assert_verdict(optimal(&family, 1.0), Refuted);
    assert_verdict(optimal(&family, 0.7), Inconclusive);
    assert_verdict(optimal(&family[1..], 0.5), Inconclusive);
}

fn any_table() -> impl Strategy<Value = Table> {
    let n = prop_oneof![
        (0..40).prop_map(f64::from),
        (-300.0..300.0).prop_map(|power| 10f64.powf(power)),
        (0..20).prop_map(|step| 1e15 + f64::from(step)),
    ];
    let ln_error = prop_oneof![-40.0..0.0, -2e7..2e7, Just(-36.0), Just(f64::NEG_INFINITY)];
    let rows = prop::collection::vec((n, ln_error.prop_map(Magnitude::from_ln)), 1..16);
    rows.prop_filter_map("an n twice", |rows| Table::new(rows).ok())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_table_gets_a_verdict_in_finite_numbers(a in any_table(), b in any_table(), law in 0..5usize) {
        let (judge, law) = (Judge::default(), &Law::NAMED[law]);
        let judgements = [
            judge.rate(&a, law, 1.0),
            judge.law(&a, law),
            judge.power(&a, law, 1.0, 0.0),
            judge.faster(&a, &b),
            judge.same_rate(&a, &b, law),
            judge.optimal(&[(1.0, &a), (2.0, &b)], law, 1.0),
        ];
        let fit = identify(&a).map_or_else(|cause| cause.to_string(), |fit| fit.to_string());
        for text in judgements.iter().map(Judgement::to_string).chain([fit]) {
            prop_assert!(!text.contains("NaN") && !text.contains("inf") && text.len() < 400, "{text}");
        }
    }
}
