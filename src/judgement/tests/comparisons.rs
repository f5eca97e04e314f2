//! Claims that set a table against a number, a known rate or other tables.

use super::*;

#[test]
fn a_limit_is_found_from_rows_that_are_still_far_from_it() {
    let judge = Judge::default();
    let ns = || (1..=40).map(|k| f64::from(2 * k));
    type Series = fn(f64) -> f64;
    let series: [(f64, Series); 3] = [
        (std::f64::consts::E, |n| (1.0 + n.recip()).powf(n)),
        // As far from its limit at n = 80 as Stahl's E exp(π√n) is.
        (8.0, |n| 8.0 / (1.0 + 1.25 / n.sqrt())),
        (5.0, |n| 5.0 + 0.5f64.powf(n)),
    ];
    for (limit, y) in series {
        let table = table_at(ns(), |n| y(n).ln());
        for (factor, verdict) in [(1.0, Confirmed), (0.87, Refuted), (1.15, Refuted)] {
            assert_verdict(judge.limit(&table, factor * limit), verdict);
        }
    }
    for y in [f64::sqrt, f64::recip, f64::ln, |n: f64| 3.0 + n.sin()] {
        let ruling = judge.limit(&table_at(ns(), |n| y(n).ln()), 3.0);
        assert!(!ruling.verdict.supports_claim(), "{}", worded(&ruling));
    }
    assert_verdict(judge.limit(&table_at(ns(), |n| -n.ln()), 0.0), Confirmed);
    assert_verdict(judge.limit(&table_at(ns(), |n| (-n).exp()), 0.0), Refuted);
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
    assert_verdict(judge.value(&near_two, Signed::from(2.0), None), Confirmed);
    assert_verdict(judge.value(&near_two, Signed::from(2.0), Some(0.01.into())), Refuted);
    assert_verdict(judge.value(&near_two, Signed::from(-2.0), None), Refuted);
    let three = Table::new([(1.0, "3".parse::<Magnitude>().unwrap().times(7.0).times(1.0 / 7.0))]);
    assert_verdict(judge.value(&three.unwrap(), 3.0.into(), Some(Magnitude::ZERO)), Confirmed);
    // 2.1 may be 2.05, and 2.10 may not.
    assert_verdict(judge.value(&doubling("2.1"), 2.0.into(), None), Inconclusive);
    assert_verdict(judge.value(&doubling("2.10"), 2.0.into(), None), Refuted);
    let tiny = table(|_| -1000.0);
    assert_verdict(judge.value(&tiny, Signed::from(0.0), Some(1e-300.into())), Confirmed);
    assert_verdict(judge.value(&tiny, Signed::from(0.0), None), Refuted);
    assert_verdict(judge.value(&table(|_| f64::NEG_INFINITY), Signed::from(0.0), None), Confirmed);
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
    for (factor, verdict) in [(1.01, Confirmed), (1.1, Refuted), (0.9, Refuted)] {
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
