//! How often the judge is wrong, on synthetic tables whose truth is known.
//!
//! `cargo test --test calibration -- --nocapture` prints the figures of docs/verdicts.md.

mod synthetic;

use hermite_verify::judge::{Judge, Law, Table, Verdict, identify};
use rayon::prelude::*;

use synthetic::{Flaw, LAWS, Synthetic, synthetic};

const TABLES: usize = 2100;

/// What the judge made of one table.
struct Trial {
    flaw: Flaw,
    is_long: bool,
    is_clean: bool,
    /// The verdict on the true claim.
    verdict: Verdict,
    /// Whether the interval holds the true ν, if there is an interval.
    covers: Option<bool>,
    /// The verdict on a claim 10% too high.
    too_high: Verdict,
    is_confirmed_under_faster_law: bool,
    is_identified: bool,
}

fn trial(seed: usize) -> Trial {
    let Synthetic { table, law, nu, flaw, clean_rows } = synthetic(seed);
    let (faster, law) = (LAWS.get(law + 1), &LAWS[law].0);
    let judgement = Judge::default().rate(&table, law, nu);
    Trial {
        flaw,
        is_long: table.rows().len() >= 12,
        is_clean: clean_rows >= 12,
        verdict: judgement.verdict,
        covers: judgement.fit.map(|fit| (fit.nu.low..=fit.nu.high).contains(&nu)),
        too_high: Judge::default().rate(&table, law, 1.1 * nu).verdict,
        is_confirmed_under_faster_law: faster.is_some_and(|(law, _)| can_be_confirmed(&table, law)),
        is_identified: identify(&table).is_ok_and(|fit| fit.law.to_string() == law.to_string()),
    }
}

/// Whether `law` is confirmed with the ν that suits the table best.
fn can_be_confirmed(table: &Table, law: &Law) -> bool {
    let judge = Judge::default();
    let nu = judge.rate(table, law, 0.0).fit.map_or(0.0, |fit| fit.nu.value);
    nu > 0.0 && judge.rate(table, law, nu).verdict == Verdict::Confirmed
}

/// The percentage of the trials `among` which `holds` is true.
fn percent(
    trials: &[Trial],
    among: impl Fn(&Trial) -> bool,
    holds: impl Fn(&Trial) -> bool,
) -> f64 {
    let group: Vec<&Trial> = trials.iter().filter(|trial| among(trial)).collect();
    100.0 * group.iter().filter(|trial| holds(trial)).count() as f64 / group.len() as f64
}

fn print_row(name: &str, trials: &[Trial], among: impl Fn(&Trial) -> bool + Copy) {
    let verdict = |verdict| percent(trials, among, |trial| trial.verdict == verdict);
    let figures = [
        percent(
            trials,
            |trial| among(trial) && trial.covers.is_some(),
            |trial| trial.covers == Some(true),
        ),
        verdict(Verdict::Confirmed),
        verdict(Verdict::Holds),
        verdict(Verdict::Refuted),
        verdict(Verdict::Inconclusive),
        percent(trials, among, |trial| trial.is_identified),
    ];
    let count = trials.iter().filter(|trial| among(trial)).count();
    println!("| {name} | {count} | {} |", figures.map(|figure| format!("{figure:.1}")).join(" | "));
}

#[test]
fn the_judge_is_seldom_wrong_and_mostly_decides() {
    let trials: Vec<Trial> = (0..TABLES).into_par_iter().map(trial).collect();
    println!(
        "| tables | count | ν in interval | confirmed | holds | refuted | inconclusive | law found |"
    );
    for flaw in Flaw::ALL {
        print_row(&format!("{flaw:?}"), &trials, |trial| trial.is_long && trial.flaw == flaw);
    }
    print_row("4 to 11 rows", &trials, |trial| !trial.is_long);
    print_row("12 or more clean rows", &trials, |trial| trial.is_clean);
    print_row("all", &trials, |_| true);

    let of_all = |holds: fn(&Trial) -> bool| percent(&trials, |_| true, holds);
    let covered =
        percent(&trials, |trial| trial.covers.is_some(), |trial| trial.covers == Some(true));
    let refuted = of_all(|trial| trial.verdict == Verdict::Refuted);
    let undecided =
        percent(&trials, |trial| trial.is_clean, |trial| trial.verdict == Verdict::Inconclusive);
    let too_high = of_all(|trial| trial.too_high.supports_claim());
    let caught =
        percent(&trials, |trial| trial.is_clean, |trial| trial.too_high == Verdict::Refuted);
    let faster = of_all(|trial| trial.is_confirmed_under_faster_law);
    println!("true claims refuted: {refuted:.2}%");
    println!("ν 10% too high: supported {too_high:.2}%, refuted on clean tables {caught:.1}%");
    println!("confirmed under the next faster law: {faster:.2}%");

    assert!(covered >= 95.0, "the interval holds the true ν in only {covered:.1}%");
    assert!(refuted < 0.5, "{refuted:.2}% of true claims are refuted");
    assert!(undecided <= 15.0, "{undecided:.1}% of clean tables are inconclusive");
    assert!(too_high < 0.5, "{too_high:.2}% of claims that are 10% too high are supported");
    assert!(caught >= 85.0, "only {caught:.1}% of claims that are 10% too high are refuted");
    assert!(faster < 1.0, "{faster:.2}% of tables are confirmed under a faster law");
}
