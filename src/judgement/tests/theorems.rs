//! Uniform bounds, the orders of iterations and costs, on tables whose truth is a formula.

use hermite_judge::{Iteration, Observed};

use super::*;

/// The claim E ≤ C/N, where E N = `ratio(ε, N)`.
fn uniform(members: &[f64], ratio: fn(f64, f64) -> f64) -> Ruling {
    let ns = || (4..=11).map(|k| 2f64.powi(k));
    let bound = table_at(ns(), |n| -n.ln()).exact();
    let tables: Vec<Table> =
        members.iter().map(|&eps| table_at(ns(), |n| (ratio(eps, n) / n).ln())).collect();
    let member = |(&parameter, errors)| Member { parameter, errors, bound: &bound };
    Judge::default().uniform(&members.iter().zip(&tables).map(member).collect::<Vec<_>>())
}

const DECADES: [f64; 7] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6];

#[test]
fn growth_in_any_direction_refutes_a_uniform_bound() {
    let ratios: [fn(f64, f64) -> f64; 6] = [
        |_, n| n.sqrt(),
        |eps, _| eps.powf(-0.25),
        |eps, _| 1.0 - eps.ln(),
        |eps, n| n.ln().min(0.25 / eps),
        // Bounded for each ε and for each N, but not along εN = 1.
        |eps, n| 1.0 + n * (eps * n) / (1.0 + eps * n).powi(3),
        // The limit ε → 0 grows, far below the first member.
        |eps, n| 100.0 * eps + 0.01 * n.sqrt(),
    ];
    for ratio in ratios {
        assert_verdict(uniform(&DECADES, ratio), Refuted);
    }
    assert_verdict(uniform(&[0.3, 0.49, 0.499, 0.4999], |nu, _| 1.0 / (1.0 - 2.0 * nu)), Refuted);
}

#[test]
fn a_ratio_may_rise_on_its_way_to_the_constant() {
    let ratios: [fn(f64, f64) -> f64; 4] = [
        |eps, n| eps * n / (1.0 + eps * n),
        |eps, n| 1.0 / (1.0 + eps * n),
        |eps, n| (3.0 / (n * n) - eps).abs() / (1.0 / (n * n) + eps) + 0.01,
        // It rises towards ε = 1, which is a mere end of the range.
        |eps, _| eps,
    ];
    for ratio in ratios {
        assert_verdict(uniform(&DECADES, ratio), Confirmed);
    }
    assert_verdict(uniform(&DECADES, |eps, n| (1.0 + eps) / n), Holds);
    // These members are too large to show that it levels off.
    assert_verdict(
        uniform(&[1.0, 0.25, 0.0625, 0.0156], |eps, n| 1.0 / (1.0 + eps * n)),
        Inconclusive,
    );
}

#[test]
fn a_growth_that_leaves_the_table_still_refutes() {
    // The error of an unresolved layer is small again at the nodes.
    let ridge = |eps: f64, n: f64| 3.0 + n * (eps * n).powi(3) / (1.0 + eps * n).powi(4);
    assert_verdict(uniform(&DECADES, ridge), Refuted);
    assert_verdict(uniform(&[1e4, 1e2, 1.0, 1e-2], |eps, _| eps.recip()), Refuted);
}

#[test]
fn a_sum_is_judged_by_its_slopes_where_one_term_takes_over() {
    let judged = |error: fn(f64, f64) -> f64| {
        let table = |tau: f64, f: &dyn Fn(f64, f64) -> f64| {
            table_at([8.0, 16.0, 32.0, 64.0], |n| f(n.recip(), tau).ln())
        };
        let tables = [0.01, 0.005, 0.0025, 0.00125]
            .map(|tau| (tau, table(tau, &error), table(tau, &|h, tau| h * h + tau * tau).exact()));
        let members =
            tables.each_ref().map(|(tau, errors, bound)| Member { parameter: *tau, errors, bound });
        Judge::default().uniform(&members)
    };
    assert_verdict(judged(|h, tau| h * h + 20.0 * tau * tau), Confirmed);
    assert_verdict(judged(|h, tau| h + tau * tau), Refuted);
    assert_verdict(judged(|h, tau| h * h + tau), Refuted);
    assert_verdict(judged(|h, tau| h * h + tau * tau + 1e-2), Refuted);
}

#[test]
fn a_logarithm_is_not_bounded() {
    let (judge, one) = (Judge::default(), table(|_| 0.0));
    assert_verdict(judge.bounded_ratio(&table(|n| n.ln().ln()), &one), Refuted);
    assert_verdict(judge.bounded_ratio(&table(|n| (30.0 + n.ln()).ln()), &one), Inconclusive);
    assert_verdict(judge.bounded_ratio(&table(|n| (1.0 - 3.0 / n.sqrt()).ln()), &one), Confirmed);
}

fn history(errors: impl IntoIterator<Item = f64>) -> Table {
    Table::new((0..).map(f64::from).zip(errors)).unwrap()
}

/// Newton's method for √2, in doubles.
fn newton(start: f64, rows: usize) -> Table {
    let iterates = std::iter::successors(Some(start), |x| Some((x + 2.0 / x) / 2.0));
    history(iterates.take(rows).map(|x| x - 2f64.sqrt()))
}

#[test]
fn an_order_shows_between_the_way_to_the_basin_and_the_floor() {
    let judge = Judge::default();
    for start in [1.0, 3.0, 1e6] {
        for (nu, verdict) in [(1.0, Holds), (1.618, Holds), (2.0, Confirmed), (2.3, Refuted)] {
            assert_verdict(judge.q_order(&newton(start, 30), nu), verdict);
        }
    }
    let cube = |x: f64| x.powi(3) - 2.0;
    let secant = |&(a, b): &(f64, f64)| Some((b, b - cube(b) * (b - a) / (cube(b) - cube(a))));
    let iterates = std::iter::successors(Some((1.0, 2.0)), secant).take(10);
    let secant = history(iterates.map(|(x, _)| x - 2f64.cbrt()));
    assert_verdict(judge.q_order(&secant, 1.618), Confirmed);
    assert_verdict(judge.q_order(&secant, 1.839), Refuted);
    // Far beyond the range of doubles.
    let squares = table_at((0..14).map(f64::from), |k| -0.7 * 2f64.powf(k) - 0.5);
    assert_verdict(judge.q_order(&squares, 2.0), Confirmed);
}

#[test]
fn a_linear_iteration_has_a_factor_below_one() {
    let judge = Judge::default();
    let fixed_point = 0.739_085_133_215_160_7_f64;
    let cosines = std::iter::successors(Some(1f64), |x| Some(x.cos())).take(110);
    let cosines = history(cosines.map(|x| x - fixed_point));
    assert!(
        (Iteration::of(&cosines).unwrap().factor.unwrap().value - fixed_point.sin()).abs() < 2e-3
    );
    assert_verdict(judge.q_order(&cosines, 1.0), Confirmed);
    assert_verdict(judge.q_order(&cosines, 1.15), Refuted);
    let sines = history(std::iter::successors(Some(1f64), |x| Some(x.sin())).take(40));
    assert_verdict(judge.q_order(&sines, 1.0), Inconclusive);
    assert_verdict(judge.q_order(&sines, 1.2), Refuted);
    assert_verdict(judge.q_order(&history((1..60).map(|k| f64::from(k).powi(-2))), 1.0), Refuted);
    // Many modes, of which the slowest has led for most of the history.
    let modes = |k: f64| (1..30).map(|j| 0.96f64.powf(k * f64::from(j * j))).sum::<f64>();
    assert_verdict(judge.q_order(&history((0..100).map(f64::from).map(modes)), 1.0), Confirmed);
    let superlinear = history([1.0, 1e-1, 1e-3, 1e-6, 1e-10]);
    assert!(!judge.q_order(&superlinear, 1.3).verdict.supports_claim());
}

#[test]
fn a_history_that_shows_too_little_says_so() {
    let gaps = table_at([0.0, 2.0, 4.0, 6.0], |k| -0.4 * 2f64.powf(k));
    for (table, cause) in [
        (newton(1e3, 11), "within the basin"),
        (history([0.5, 1e-2, 1e-7, 0.0]), "within the basin"),
        (history([0.9, 0.26, 0.03, 6e-4, 2.4e-7, 1.2e-7, 1.2e-7]), "slow down near"),
        (gaps, "a row for every iteration"),
    ] {
        let found = worded(&Judge::default().q_order(&table, 2.0));
        assert!(found.verdict == Inconclusive && found.reason.contains(cause), "{found}");
    }
    let blows_up = history([1.0, 0.3, 0.05, 1e-3, 1e-6, 1e-2, 1e3]);
    assert_verdict(Judge::default().q_order(&blows_up, 1.0), Refuted);
}

#[test]
fn costs_are_compared_at_equal_error() {
    let judge = Judge::default();
    let method = |from: i32, constant: f64, order: f64| {
        table_at((from..from + 7).map(|k| 2f64.powi(k)), |n| constant.ln() - order * n.ln())
    };
    let (second, fourth) = (method(3, 1.0, 2.0), method(4, 1e4, 4.0));
    let better = judge.cheaper(&method(2, 0.25, 2.0), &second);
    assert!(
        matches!(better.observed, Observed::Costs { ratio, .. } if (ratio.value - 0.5).abs() < 1e-9)
    );
    assert_verdict(better, Confirmed);
    assert_verdict(judge.cheaper(&second, &second), Refuted);
    // n⁻² = 1e4 n⁻⁴ at n = 100.
    for ruling in [judge.cheaper(&fourth, &second), judge.cheaper(&second, &fourth)] {
        let Observed::Costs { crossing: Some(at), .. } = ruling.observed else {
            panic!("{ruling:?}")
        };
        assert!((at.log10() + 4.0).abs() < 1e-9, "{at}");
        assert_verdict(ruling, Refuted);
    }
    // A reference solution that is good to 1e-6 stalls both, which shows nothing of their costs.
    let stalled = |constant: f64| {
        table_at((2..16).map(|k| 2f64.powi(k)), |n| (constant / (n * n) + 1e-6).ln())
    };
    assert_verdict(judge.cheaper(&stalled(0.1), &stalled(1.0)), Confirmed);
}
