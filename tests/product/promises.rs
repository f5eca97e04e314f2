//! What was stored with, or written against, a release still works.
//!
//! `data/release-N` holds that release's files, its output and a program that uses its API. They are
//! never to be written again.

#[path = "../data/release-1/program.rs"]
mod release_1;
#[path = "../data/release-2/program.rs"]
mod release_2;

use hermite_verify::harness::Paper;
use serde_json::Value;

use crate::project::{Folder, Output, assert_has};

const RELEASES: [&str; 2] = ["tests/data/release-1", "tests/data/release-2"];

#[test]
fn its_cases_pass_and_agree_with_its_tables() {
    for release in RELEASES.map(Folder::copy_of) {
        let paper = Paper::open(release.0.path(), "fast").unwrap();
        for (index, id) in paper.ids().iter().enumerate() {
            let (run, snapshot) =
                (paper.run(index).unwrap(), release.read(&format!("golden/{id}.snap")));
            assert_eq!(snapshot.rsplit("---\n").next().unwrap().trim(), run.tables, "{id}");
            assert_eq!([run.surprises, run.drift].concat(), [""; 0], "{id}");
        }
    }
}

#[test]
fn its_snapshots_open_whole() {
    for (release, id) in RELEASES.map(Folder::copy_of).iter().zip(["rem-2.2", "steps"]) {
        let snapshot = release.read(&format!("golden/{id}.snap"));
        // Only a review that reads to the last row can find that it has changed.
        let (rest, last) = snapshot.trim_end().rsplit_once(' ').unwrap();
        release.write(&format!("golden/{id}.snap.new"), format!("{rest} 1e0\n"));
        assert_has(&release.hermite("review").out, &[last, "1.0000e+00"]);
    }
}

/// Whether `now` has each field of `then`, with a value of the same type. Numbers must agree to 1%,
/// but for the counts of work and what belongs to an interval, which a better method may move.
fn keeps(key: &str, then: &Value, now: &Value) -> bool {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            then.iter().all(|(key, then)| now.get(key).is_some_and(|now| keeps(key, then, now)))
        }
        (Value::Array(then), Value::Array(now)) => {
            then.len() <= now.len() && then.iter().zip(now).all(|(then, now)| keeps(key, then, now))
        }
        (Value::Number(then), Value::Number(now)) => {
            let [then, now] = [then, now].map(|it| it.as_f64().unwrap());
            let is_of_an_interval =
                key == "range" || key.ends_with("_low") || key.ends_with("_high");
            let may_move = is_of_an_interval || ["evaluations", "degree"].contains(&key);
            // A power of n has no scale of its own.
            may_move || (now - then).abs() <= 0.01 * if key == "p" { 1.0 } else { then.abs() }
        }
        (Value::String(then), Value::String(now)) => {
            let has_an_interval = key == "observed" && then.contains('[');
            // It has the digits that the error estimate leaves, so a closer estimate adds some.
            let has_more_digits = key == "integral" && now.starts_with(then);
            then == now
                || has_an_interval
                || has_more_digits
                || ["reason", "notes", "error_estimate"].contains(&key)
        }
        _ => then == now,
    }
}

#[test]
fn its_commands_give_its_json_fields() {
    for release in RELEASES.map(Folder::copy_of) {
        let runs: Vec<Value> = serde_json::from_str(&release.read("outputs.json")).unwrap();
        for run in runs {
            let arguments = run["arguments"].as_str().unwrap();
            let Output { status, out, err } =
                release.hermite(&format!("{arguments} --format json"));
            assert_eq!(
                i64::from(status),
                run["status"].as_i64().unwrap_or(0),
                "{arguments}: {err}"
            );
            let now: Value = serde_json::from_str(&out).unwrap();
            assert!(keeps("", &run["output"], &now), "{arguments}:\n{}\n{now}", run["output"]);
        }
    }
}

#[test]
fn a_paper_can_quote_every_number_that_it_exported() {
    let release = Folder::copy_of(RELEASES[1]);
    release.json("export cases/rules.yaml");
    let then = release.read("numbers.tex");
    let defined = then.lines().filter(|line| line.starts_with(r"\hermitedefine"));
    let names: Vec<String> = defined.map(|it| it.split_inclusive('}').take(2).collect()).collect();
    assert!(names.len() > 30);
    assert_has(
        &release.read("tables/numbers.tex"),
        &names.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}
