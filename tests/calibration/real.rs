//! The judge on tables of real methods, each with a rate that a theorem gives and that is sharp.

use std::collections::BTreeSet;

use hermite_verify::judge::{Judge, Judgement, Law, Magnitude, Table, Verdict};
use rayon::prelude::*;
use serde_json::Value;

use crate::sampling::Extent;
use crate::{TOO_HIGH, percent, row};

const CORPUS: [&str; 3] = [
    include_str!("corpus/sweeps.json"),
    include_str!("corpus/classical.json"),
    include_str!("../data/verdicts/slow-starts.json"),
];

/// The error is the larger of two branches, and a pole of high order makes the slower one tiny. In
/// the rows that get `holds` it has not surfaced, and the error does fall faster than claimed.
const UNSEEN_BRANCH: [&str; 2] = [
    "'(x*(1-x))^(1/3)*1/(1+9*(2*x-1)^2)^5' --transform se --scale 1",
    "'x^(1/2)*(1-x)^(4/3)*1/(1+4*(2*x-1)^2)^4' --transform se --n 16..1024",
];

struct Entry {
    id: String,
    kind: String,
    law: Law,
    nu: f64,
    rows: Vec<(f64, Magnitude)>,
}

impl Entry {
    fn new(json: &Value) -> Self {
        let text = |key: &str| json[key].as_str().unwrap_or_default();
        let row =
            |row: &Value| (row[0].as_f64().unwrap(), row[1].as_str().unwrap().parse().unwrap());
        let (f, transform, scale) = (text("f"), text("transform"), text("scale"));
        Self {
            id: match text("id") {
                "" => format!("'{f}' --transform {transform} --scale {scale}"),
                id => id.into(),
            },
            kind: match text("kind") {
                "pole" => "plain".into(),
                "pole of order five" => "high power".into(),
                kind => kind.into(),
            },
            law: text("law").parse().unwrap(),
            nu: json["nu"].as_f64().unwrap(),
            rows: json["rows"].as_array().unwrap().iter().map(row).collect(),
        }
    }

    fn up_to(&self, last: f64) -> Table {
        Table::new(self.rows.iter().copied().filter(|(n, _)| *n <= last)).unwrap()
    }

    /// The judgement on `factor` times the true rate, from the whole table.
    fn judge(&self, factor: f64) -> Judgement {
        Judge::default().rate(&self.up_to(f64::INFINITY), &self.law, factor * self.nu)
    }
}

fn list(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

fn corpus() -> Vec<Entry> {
    CORPUS.into_iter().flat_map(list).map(|json| Entry::new(&json)).collect()
}

fn no_true_claim_is_refuted_and_no_sharp_one_is_called_loose(extent: Extent) {
    extent.one_in(10, corpus()).par_bridge().for_each(|entry| {
        for last in [256.0, f64::INFINITY] {
            let (id, table) = (entry.id.as_str(), entry.up_to(last));
            let rate = Judge::default().rate(&table, &entry.law, entry.nu);
            let law = Judge::default().law(&table, &entry.law);
            assert_ne!(rate.verdict, Verdict::Refuted, "{id}, to {last}: {rate}");
            assert_ne!(law.verdict, Verdict::Refuted, "{id}, to {last}: {law}");
            let is_loose = rate.verdict == Verdict::Holds && !UNSEEN_BRANCH.contains(&id);
            assert!(!is_loose, "{id}, to {last}: {rate}");
        }
    });
}
sampled!(no_true_claim_is_refuted_and_no_sharp_one_is_called_loose);

#[test]
fn plain_tables_get_a_decision() {
    let corpus = corpus();
    let trials: Vec<(&str, Verdict, Verdict)> = (corpus.par_iter())
        .map(|entry| (entry.kind.as_str(), entry.judge(1.0).verdict, entry.judge(TOO_HIGH).verdict))
        .collect();
    let figures = |kind: &str| {
        let among = |trial: &(&str, _, _)| kind == "all" || trial.0 == kind;
        let on_truth = |verdict| percent(&trials, among, |trial| trial.1 == verdict);
        [
            on_truth(Verdict::Confirmed),
            on_truth(Verdict::Holds),
            on_truth(Verdict::Refuted),
            on_truth(Verdict::Inconclusive),
            percent(&trials, among, |trial| trial.2 == Verdict::Refuted),
            percent(&trials, among, |trial| trial.2.supports_claim()),
        ]
    };
    let mut lines = vec![
        "| kind | tables | confirmed | holds | refuted | inconclusive | too high: refuted | too high: supported |".into(),
    ];
    for kind in trials.iter().map(|trial| trial.0).collect::<BTreeSet<_>>() {
        lines.push(row(
            kind,
            trials.iter().filter(|trial| trial.0 == kind).count(),
            &figures(kind),
        ));
    }
    lines.push(row("all", trials.len(), &figures("all")));
    println!("{}", lines.join("\n"));

    let [confirmed, .., caught, _] = figures("plain");
    assert!(confirmed >= 85.0, "only {confirmed:.1}% of true claims are confirmed");
    assert!(caught >= 85.0, "only {caught:.1}% of claims that are too high are refuted");
}

fn classical_tables_get_a_verdict_that_they_allow(extent: Extent) {
    for json in extent.one_in(7, list(include_str!("../data/verdicts/tables.json"))) {
        let entry = Entry::new(&json);
        let judgement = entry.judge(1.0);
        let verdict = Value::from(judgement.verdict.to_string());
        assert!(
            json["allowed"].as_array().unwrap().contains(&verdict),
            "{}: {judgement}",
            entry.id
        );
        // A kink may lie anywhere in a table.
        for &(last, _) in entry.rows.iter().step_by(3) {
            let judgement = Judge::default().rate(&entry.up_to(last), &entry.law, entry.nu);
            assert_ne!(judgement.verdict, Verdict::Refuted, "{}, to {last}: {judgement}", entry.id);
        }
    }
}
sampled!(classical_tables_get_a_verdict_that_they_allow);
