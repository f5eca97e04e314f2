//! The tables that the tests of the judge share, and what holds for any table.

mod comparisons;
mod doubts;
mod invariants;
mod rates;
mod theorems;

use hermite_judge::{Judge, Law, Magnitude, Member, Row, Ruling, Signed, Table, Verdict, identify};
use proptest::prelude::*;

use super::Judgement;
use Verdict::{Confirmed, Holds, Inconclusive, Refuted};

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
fn assert_verdict(ruling: Ruling, expected: Verdict) {
    assert_eq!(ruling.verdict, expected, "{}", worded(&ruling));
}

fn worded(ruling: &Ruling) -> Judgement {
    Judgement::of(ruling.clone())
}

/// Errors as a program printed them, at n = 10, 20, 40, …
fn doubling(errors: &str) -> Table {
    Table::new((0..).zip(errors.split(' ')).map(|(k, it)| printed_row(10.0 * 2f64.powi(k), it)))
        .unwrap()
}

/// A row that is known to half a unit of its last digit.
fn printed_row(n: f64, error: &str) -> Row {
    let (mantissa, exponent) = error.split_once('e').unwrap_or((error, "0"));
    let half_unit = mantissa.replace(|c| c != '.', "0")
        + if mantissa.contains('.') { "5e" } else { ".5e" }
        + exponent;
    Row::from((n, error.parse::<Magnitude>().unwrap()))
        .within(half_unit.parse::<Magnitude>().unwrap())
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

properties! {
    draws: 300, seed: 5;

    fn any_table_gets_a_verdict_in_finite_numbers(a in any_table(), b in any_table(), law in 0..5usize) {
        let (judge, law) = (Judge::default(), &Law::NAMED[law]);
        let rulings = [
            judge.rate(&a, law, 1.0),
            judge.law(&a, law),
            judge.power(&a, law, 1.0, 0.0),
            judge.limit(&a, 1.0),
            judge.faster(&a, &b),
            judge.same_rate(&a, &b, law),
            judge.optimal(&[(1.0, &a), (2.0, &b)], law, 1.0),
            judge.bounded_ratio(&a, &b),
            judge.q_order(&a, 1.0),
            judge.q_order(&b, 2.0),
            judge.cheaper(&a, &b),
            judge.uniform(&[(1.0, &a), (0.1, &b), (0.01, &a)].map(|(parameter, errors)| Member { parameter, errors, bound: &b })),
        ];
        let fit = identify(&a).map_or_else(|cause| cause.to_string(), |fit| fit.to_string());
        for text in rulings.iter().map(|it| worded(it).to_string()).chain([fit]) {
            prop_assert!(!text.contains("NaN") && !text.contains("inf") && text.len() < 400, "{text}");
        }
    }
}
