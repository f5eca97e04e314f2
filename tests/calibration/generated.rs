//! The judge on synthetic tables.

use hermite_verify::judge::{Judge, Law, Table, Verdict, identify};
use rayon::prelude::*;

use crate::sampling::Extent;
use crate::synthetic::{Flaw, LAWS, Synthetic, synthetic};
use crate::{TOO_HIGH, percent, row};

const TABLES: u32 = 3300;

/// What the judge made of one table.
struct Trial {
    flaw: Flaw,
    is_long: bool,
    is_clean: bool,
    /// The verdict on the true claim.
    verdict: Verdict,
    /// Whether the interval holds the true ν, if there is an interval.
    covers: Option<bool>,
    /// The verdict on a claim that is too high.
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
        too_high: Judge::default().rate(&table, law, TOO_HIGH * nu).verdict,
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

fn line(name: &str, trials: &[Trial], among: impl Fn(&Trial) -> bool + Copy) -> String {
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
    row(name, trials.iter().filter(|trial| among(trial)).count(), &figures)
}

fn the_judge_is_seldom_wrong_and_mostly_decides(extent: Extent) {
    let trials: Vec<Trial> =
        (0..extent.draws(TABLES) as usize).into_par_iter().map(trial).collect();
    let mut lines = vec![
        "| tables | count | ν in interval | confirmed | holds | refuted | inconclusive | law found |".into(),
    ];
    for flaw in Flaw::ALL {
        lines
            .push(line(&format!("{flaw:?}"), &trials, |trial| trial.is_long && trial.flaw == flaw));
    }
    lines.push(line("4 to 11 rows", &trials, |trial| !trial.is_long));
    lines.push(line("12 or more clean rows", &trials, |trial| trial.is_clean));
    lines.push(line("all", &trials, |_| true));

    let is_clean = |trial: &Trial| trial.is_clean;
    let has_interval = |trial: &Trial| trial.covers.is_some();
    let covered = percent(&trials, has_interval, |trial| trial.covers == Some(true));
    let refuted = percent(&trials, |_| true, |trial| trial.verdict == Verdict::Refuted);
    let undecided = percent(&trials, is_clean, |trial| trial.verdict == Verdict::Inconclusive);
    let too_high = percent(&trials, |_| true, |trial| trial.too_high.supports_claim());
    let is_plain = |trial: &Trial| trial.is_clean && matches!(trial.flaw, Flaw::None | Flaw::Floor);
    let is_caught = |trial: &Trial| trial.too_high == Verdict::Refuted;
    let (caught, caught_if_clean) =
        (percent(&trials, is_plain, is_caught), percent(&trials, is_clean, is_caught));
    let faster = percent(&trials, |_| true, |trial| trial.is_confirmed_under_faster_law);
    println!(
        "{}\nν in the interval: {covered:.1}%\ntrue claims refuted: {refuted:.2}%\n\
         ν too high: supported {too_high:.2}%, refuted if plain {caught:.1}%, if clean {caught_if_clean:.1}%\n\
         confirmed under the next faster law: {faster:.2}%",
        lines.join("\n")
    );

    assert!(covered >= 95.0, "the interval holds the true ν in only {covered:.1}%");
    assert!(refuted < 1.0, "{refuted:.2}% of true claims are refuted");
    assert!(undecided <= 15.0, "{undecided:.1}% of clean tables are inconclusive");
    assert!(too_high < 1.0, "{too_high:.2}% of claims that are too high are supported");
    assert!(caught >= 85.0, "only {caught:.1}% of claims that are too high are refuted");
    assert!(faster < 1.0, "{faster:.2}% of tables are confirmed under a faster law");
}
sampled!(the_judge_is_seldom_wrong_and_mostly_decides);
