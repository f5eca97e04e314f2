//! What holds of every verdict on a rate.

use hermite_judge::Observed;

use super::*;

/// Errors with a law, a rate, a slow start and noise, as a program would print them.
#[derive(Clone, Debug)]
struct Run {
    law: Law,
    nu: f64,
    rows: Vec<(f64, f64)>,
    digits: usize,
}

impl Run {
    fn table(&self, factor: f64) -> Table {
        let text = |ln: f64| Magnitude::from_ln(ln + factor.ln()).scientific(self.digits);
        Table::new(self.rows.iter().map(|&(n, ln)| printed_row(n, &text(ln)))).unwrap()
    }

    fn judge(&self, share: f64) -> Ruling {
        Judge::default().rate(&self.table(1.0), &self.law, share * self.nu)
    }
}

/// The errors fall by 4 to 16 in ln E, which leaves them above all rounding.
fn any_run() -> impl Strategy<Value = Run> {
    let noise =
        (prop_oneof![Just(0.0), 0.0..0.02, 0.0..0.3], prop::collection::vec(-1.0..1.0, 4..17));
    let parts = (0..5usize, 4.0..16.0, -0.6..2.0, noise, 2..17usize);
    parts.prop_map(
        |(law, fall, start, (size, noise), digits): (_, f64, f64, (f64, Vec<f64>), _)| {
            let law = Law::NAMED[law].clone();
            let ratio = if noise.len() > 8 { 1.3 } else { 2f64 };
            let ns: Vec<f64> =
                (0..noise.len() as i32).map(|k| (8.0 * ratio.powi(k)).round()).collect();
            let nu = fall / (law.g(ns[ns.len() - 1]) - law.g(8.0));
            let ln_error = |n: f64| (start * 8.0 / n).ln_1p() - nu * (law.g(n) - law.g(8.0));
            let rows =
                ns.iter().zip(noise).map(|(&n, noise)| (n, ln_error(n) + size * noise)).collect();
            Run { law, nu, rows, digits }
        },
    )
}

properties! {
    draws: 300, seed: 11;

    fn verdicts_are_ordered_in_the_rate(run in any_run()) {
        let verdicts = [0.5, 0.8, 0.9, 1.0, 1.15, 2.0].map(|share| run.judge(share).verdict);
        let rank = |it| [Holds, Confirmed, Inconclusive, Refuted].iter().position(|own| *own == it);
        prop_assert!(verdicts.map(rank).is_sorted(), "{verdicts:?}");
        prop_assert!(verdicts.iter().filter(|it| **it == Confirmed).count() <= 1, "{verdicts:?}");
    }

    fn scaling_the_errors_changes_no_verdict(run in any_run(), share in 0.7..1.3) {
        let scaled = |row: &Row| Row::from((row.n, row.error.times(1.001))).within(row.radius.times(1.001));
        let table = Table::new(run.table(1.0).rows().iter().map(scaled)).unwrap();
        let verdict = Judge::default().rate(&table, &run.law, share * run.nu).verdict;
        prop_assert_eq!(verdict, run.judge(share).verdict);
    }

    /// From some row on, each error is `growth` times the one before.
    fn a_table_that_stalls_grows_or_blows_up_never_passes(
        mut run in any_run(),
        rows in 2..8usize,
        growth in prop_oneof![Just(0.0), 0.0..1.0, 1.0..200.0],
        share in prop_oneof![Just(1.0), 0.3..1.0],
    ) {
        let rows = if growth > 1.0 { rows - 1 } else { rows };
        for index in run.rows.len().saturating_sub(rows).max(1)..run.rows.len() {
            run.rows[index].1 = run.rows[index - 1].1 + growth;
        }
        let ruling = run.judge(share);
        prop_assert!(!ruling.verdict.supports_claim(), "{}", worded(&ruling));
    }

    fn a_reason_agrees_with_its_numbers_and_says_what_would_decide(run in any_run(), share in 0.6..1.5) {
        let (ruling, claim) = (run.judge(share), share * run.nu);
        let judgement = worded(&ruling);
        let says = |words: &str| judgement.reason.contains(words);
        if let Observed::Rate(nu) = ruling.observed {
            prop_assert!(!says("better than") || nu.low > claim, "{judgement}");
            prop_assert!(!says("worse than") || nu.high < claim, "{judgement}");
            prop_assert!(!says("within the") || (nu.value / claim - 1.0).abs() <= 0.03, "{judgement}");
        }
        let advises = says("add rows") || says("print more") || says("an order needs");
        prop_assert_eq!(advises, ruling.verdict == Inconclusive, "{}", judgement);
    }
}
