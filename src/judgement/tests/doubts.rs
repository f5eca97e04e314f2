//! Tables that could mislead: few rows, few digits, slow starts and rounding floors.

use super::*;

#[test]
fn three_rows_give_an_order_and_no_other_rate() {
    let (judge, three) = (Judge::default(), doubling("2.31e-3 2.91e-4 3.64e-5"));
    for (order, verdict) in [(3.0, Confirmed), (2.0, Holds), (4.0, Refuted)] {
        assert_verdict(judge.rate(&three, &Law::Algebraic, order), verdict);
    }
    assert_verdict(judge.rate(&three, &Law::Geometric, 0.1), Inconclusive);
    assert_verdict(judge.rate(&doubling("4e-2 1e-2"), &Law::Algebraic, 2.0), Inconclusive);
}

#[test]
fn orders_that_sink_a_little_still_meet_a_much_lower_claim() {
    let table = doubling("1.10e-2 2.53e-3 6.10e-4");
    assert_verdict(Judge::default().rate(&table, &Law::Algebraic, 1.0), Holds);
}

#[test]
fn coarse_first_rows_say_nothing_against_the_last_orders() {
    let judge = Judge::default();
    for first in ["2.35", "4.50e-2", "1.00e-2", "1.00e6"] {
        let table = doubling(&format!("{first} 4.41e-2 1.49e-2 3.83e-3 9.64e-4"));
        assert_verdict(judge.rate(&table, &Law::Algebraic, 2.0), Confirmed);
        assert_verdict(judge.rate(&table, &Law::Algebraic, 3.0), Refuted);
    }
}

/// Upwind differences on a boundary layer, whose orders run 0.13, 0.77, 0.77 on their way to 1.
#[test]
fn two_orders_that_agree_after_a_leap_have_not_settled() {
    let table = doubling("0.198 0.181 0.106 0.0621");
    assert_verdict(Judge::default().rate(&table, &Law::Algebraic, 1.0), Inconclusive);
}

#[test]
fn last_rows_with_one_printed_digit_count_for_little() {
    let judge = |errors| Judge::default().rate(&doubling(errors), &Law::Algebraic, 2.0);
    assert_verdict(judge("0.1143 0.0286 0.0071 0.0018 0.0004 0.0001 0.0000"), Confirmed);
    // The same digits cannot hide a stall that is twelve times their rounding.
    assert_verdict(judge("4.1e-2 1.0e-2 2.6e-3 6.0e-4 6.0e-4 6.0e-4 6.0e-4"), Refuted);
}

#[test]
fn a_rate_that_still_climbs_is_inconclusive_and_asks_for_larger_n() {
    let judge = Judge::default();
    for (c, theta) in [(1.5, 1.0 / 3.0), (4.0, 0.25)] {
        let table = table(|n| c * n.powf(theta) - 2.0 * n.sqrt());
        let ruling = judge.rate(&table, &Law::SqrtN, 2.0);
        assert!(
            worded(&ruling).reason.ends_with("add rows beyond n = 1024"),
            "{}",
            worded(&ruling)
        );
        assert_verdict(ruling, Inconclusive);
        assert_verdict(judge.rate(&table, &Law::SqrtN, 1.0), Holds);
    }
}

#[test]
fn a_slow_start_refutes_no_bound_below_its_rate() {
    let judge = Judge::default();
    let late = table(|n| 6.0 * n.cbrt() - 2.2 * n.sqrt());
    assert_verdict(judge.bounded_ratio(&late, &table(|n| -2.0 * n.sqrt())), Inconclusive);
    assert_verdict(judge.power(&late, &Law::SqrtN, 2.0, 0.0), Inconclusive);
    assert_verdict(judge.same_rate(&late, &table(|n| -2.2 * n.sqrt()), &Law::SqrtN), Inconclusive);
    // With no slow start, a ratio that outgrows every power is refuted.
    let plain = root_exponential(1.7, 0.25);
    assert_verdict(judge.power(&plain, &Law::SqrtN, 2.0, 0.0), Refuted);
    for bound in
        [table(|n| -2.0 * n.sqrt()), table(|n| -0.3 * n), table(|n| -1.7 * n.sqrt() - 5.0 * n.ln())]
    {
        assert_verdict(judge.bounded_ratio(&plain, &bound), Refuted);
    }
}

#[test]
fn a_high_power_of_n_refutes_neither_the_rate_nor_the_law() {
    let judge = Judge::default();
    for p in [-12.0, -6.0, 6.0, 12.0] {
        let table = root_exponential(1.0, p);
        for ruling in [judge.rate(&table, &Law::SqrtN, 1.0), judge.law(&table, &Law::SqrtN)] {
            assert!(matches!(ruling.verdict, Confirmed | Inconclusive), "{p}: {}", worded(&ruling));
        }
    }
}

#[test]
fn a_rate_that_halves_at_a_kink_refutes_no_curve_that_the_table_stays_under() {
    let judge = Judge::default();
    for kink in [40.0, 55.0, 70.0, 78.0] {
        let table = table_at((1..=40).map(|k| f64::from(2 * k)), |n| -(n + n.min(kink)) / 4.0);
        assert_ne!(judge.rate(&table, &Law::Geometric, 0.25).verdict, Refuted, "{kink}");
        assert_ne!(judge.law(&table, &Law::Geometric).verdict, Refuted, "{kink}");
    }
}

#[test]
fn a_table_that_is_still_falling_has_no_floor() {
    for level in [-26.0, -30.0, -34.0] {
        let table = table(|n| (-2.0 * n.sqrt()).max(level + 32.0 - n.sqrt()).min(level + 28.0));
        let ruling = Judge::default().rate(&table, &Law::SqrtN, 1.0);
        assert!(ruling.fit.as_ref().unwrap().floor.is_none(), "{}", worded(&ruling));
    }
}

#[test]
fn every_kind_of_claim_leaves_a_floor_out_and_says_so() {
    let (judge, ns) = (Judge::default(), || (1..60).map(f64::from));
    let exact = |nu: f64| table_at(ns(), move |n| -nu * n);
    let doubles = table_at(ns(), |n| (-n).max(-36.0 + (7.0 * n).sin()));
    for ruling in [
        judge.rate(&doubles, &Law::Geometric, 1.0),
        judge.law(&doubles, &Law::Geometric),
        judge.power(&doubles, &Law::Geometric, 1.0, 0.0),
        judge.at_most(&doubles, &exact(1.0)),
        judge.bounded_ratio(&doubles, &exact(1.0)),
        judge.faster(&doubles, &exact(0.9)),
        judge.faster(&exact(1.1), &doubles),
        judge.same_rate(&doubles, &exact(1.0), &Law::Geometric),
        judge.limit(&doubles, 0.0),
    ] {
        assert!(worded(&ruling).reason.contains("rounding floor"), "{}", worded(&ruling));
        assert_verdict(ruling, Confirmed);
    }
    assert_verdict(judge.at_most(&doubles, &exact(1.01)), Refuted);
}

#[test]
fn one_last_row_that_may_be_rounding_refutes_nothing() {
    let bound = doubling("1.0e-2 1.0e-6 1.0e-12 1.0e-24");
    let at_most = |last| {
        Judge::default().at_most(&doubling(&format!("1.0e-3 1.0e-7 1.0e-13 {last}")), &bound)
    };
    assert_ne!(at_most("2.2e-16").verdict, Refuted);
    assert_verdict(at_most("2.2e-20"), Refuted);
}

#[test]
fn an_inequality_allows_for_the_digits_that_were_printed() {
    let (judge, bound) = (Judge::default(), doubling("0.1666667 0.0416667 0.0104167"));
    assert_verdict(judge.at_most(&doubling("0.167 0.0417 0.0104"), &bound), Confirmed);
    assert_verdict(judge.at_most(&doubling("0.17 0.042 0.010"), &bound), Inconclusive);
    assert_verdict(judge.at_most(&doubling("0.168 0.0417 0.0104"), &bound), Refuted);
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
        let ruling = Judge::default().rate(&table, &Law::SqrtN, 3.0);
        assert!(!ruling.verdict.supports_claim(), "{}", worded(&ruling));
    }
}
