//! The judge on the real tables with which its constants were set.

use std::collections::BTreeSet;

use hermite_verify::judge::{Judge, Verdict};
use rayon::prelude::*;

use crate::TOO_HIGH;
use crate::entry::Entry;
use crate::sampling::Extent;
use crate::shares::Shares;

fn corpus() -> Vec<Entry> {
    let files = [
        include_str!("corpus/sweeps.json"),
        include_str!("corpus/classical.json"),
        include_str!("corpus/textbook.json"),
        include_str!("methods/tuning.json"),
        include_str!("methods/tuning-sampled.json"),
        include_str!("../data/verdicts/slow-starts.json"),
    ];
    files.into_iter().flat_map(Entry::all).collect()
}

fn no_true_claim_is_refuted(extent: Extent) {
    extent.one_in(20, corpus()).par_bridge().for_each(|entry| {
        for last in [256.0, f64::INFINITY].into_iter().filter(|&it| entry.rows[0].n <= it) {
            let (judge, table) = (Judge::default(), entry.up_to(last));
            for ruling in [judge.rate(&table, &entry.law, entry.nu), judge.law(&table, &entry.law)]
            {
                assert_ne!(ruling.verdict, Verdict::Refuted, "{}, to {last}: {ruling}", entry.id);
            }
        }
    });
}
sampled!(no_true_claim_is_refuted);

#[test]
#[ignore = "slow"]
fn plain_tables_get_a_decision_and_few_false_claims_pass() {
    let corpus = corpus();
    let shares = |kind: &str| {
        let tables: Vec<&Entry> =
            corpus.iter().filter(|it| kind == "all" || it.kind == kind).collect();
        Shares::of(&tables, Judge::default(), TOO_HIGH)
    };
    let kinds: BTreeSet<&str> = corpus.iter().map(|it| it.kind.as_str()).collect();
    let lines: Vec<String> = kinds.into_iter().map(|kind| shares(kind).line(kind)).collect();
    let (plain, all) = (shares("plain"), shares("all"));
    println!("{}\n{}\n{}", Shares::HEADER, lines.join("\n"), all.line("all"));

    assert!(plain.confirmed >= 85.0 && plain.too_high_refuted >= 85.0, "{plain:?}");
    assert!(all.too_high_passes < 1.0 && all.covered >= 95.0, "{all:?}");
}

fn classical_tables_get_a_verdict_that_they_allow(extent: Extent) {
    for entry in extent.one_in(7, Entry::all(include_str!("../data/verdicts/tables.json"))) {
        let judgement = entry.judge(Judge::default(), 1.0);
        let allowed = entry.json["allowed"].as_array().unwrap();
        assert!(
            allowed.contains(&judgement.verdict.to_string().into()),
            "{}: {judgement}",
            entry.id
        );
        // A kink may lie anywhere in a table.
        for last in entry.rows.iter().step_by(3).map(|row| row.n) {
            let judgement = Judge::default().rate(&entry.up_to(last), &entry.law, entry.nu);
            assert_ne!(judgement.verdict, Verdict::Refuted, "{}, to {last}: {judgement}", entry.id);
        }
    }
}
sampled!(classical_tables_get_a_verdict_that_they_allow);
