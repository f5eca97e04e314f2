//! `integrate` beside mpmath's `quad` and, where `gp` is installed, PARI's `intnum`, at 50 digits, on
//! the reported problems that have a value.
//!
//! All are warm: their nodes are cached and start-up is not counted. They take turns, and each
//! keeps its best time. Reading the formula counts against us, and not against the others.

use std::error::Error;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use hermite_verify::solve::{Integral, Problem, Rule};
use serde_json::{Value as Json, json};

const DIGITS: usize = 50;

/// A result with this many right digits counts as right.
const RIGHT: u64 = 48;

const ROUNDS: usize = 5;

fn integrate(row: &Json, rule: Rule) -> Result<(Integral, f64), Box<dyn Error>> {
    let [f, a, b] = ["f", "a", "b"].map(|key| row[key].as_str().unwrap_or_default());
    let start = Instant::now();
    let integral = Problem::formula(f, a, b)?.digits(DIGITS).integrate_with(rule)?;
    Ok((integral, start.elapsed().as_secs_f64()))
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn main() -> Result<(), Box<dyn Error>> {
    // The others have one thread.
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let mut rows: Vec<Json> = serde_json::from_str(include_str!("../tests/data/problems.json"))?;
    rows.retain(|row| row["task"] == "integrate" && row["expect"] == "value");
    beside("mpmath", &rows)?;
    if Command::new("gp").arg("--version-short").output().is_ok() {
        beside("PARI", &rows)?;
    } else {
        println!("`gp` is not installed, so PARI is left out.");
    }
    rows.retain(|row| row["value"] != "0");
    rules(&rows)
}

fn beside(peer: &str, rows: &[Json]) -> Result<(), Box<dyn Error>> {
    let mut python = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/integrate.py"))
        .arg(peer)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut questions = python.stdin.take().ok_or("no pipe to Python")?;
    let mut answers = BufReader::new(python.stdout.take().ok_or("no pipe from Python")?).lines();

    println!("| problem | digits | {peer}'s | ms | {peer}'s | ratio |\n|---|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for row in rows {
        let (mut ours, mut theirs, mut answer) = (f64::INFINITY, f64::INFINITY, Json::Null);
        for _ in 0..ROUNDS {
            let (integral, seconds) = integrate(row, Rule::TanhSinh)?;
            let question =
                json!({"row": row, "digits": DIGITS, "ours": integral.value.to_string()});
            writeln!(questions, "{question}")?;
            answer = serde_json::from_str(&answers.next().ok_or("Python did not answer")??)?;
            ours = ours.min(seconds);
            theirs = theirs.min(answer["seconds"].as_f64().ok_or("Python gave no time")?);
        }
        let digits = ["ours", "theirs"].map(|key| answer[key].as_u64().unwrap_or(0));
        let ratio = digits.iter().all(|&right| right >= RIGHT).then_some(theirs / ours);
        ratios.extend(ratio);
        println!(
            "| {} | {} | {} | {:.2} | {:.1} | {} |",
            row["id"].as_str().unwrap_or_default(),
            digits[0],
            digits[1],
            1e3 * ours,
            1e3 * theirs,
            ratio.map_or(String::new(), |ratio| format!("{ratio:.1}")),
        );
    }
    let (mean, count) = (geometric_mean(&ratios), ratios.len());
    println!("\n{mean:.2} times {peer}'s speed on the {count} problems that both get right\n");
    drop(questions);
    python.wait()?;
    Ok(())
}

fn rules(rows: &[Json]) -> Result<(), Box<dyn Error>> {
    println!("| rule | evaluations over tanh-sinh's | time over tanh-sinh's |\n|---|--:|--:|");
    for rule in [Rule::GaussHermite, Rule::Hermite] {
        let (mut counts, mut times) = (Vec::new(), Vec::new());
        for row in rows {
            let (usual, usual_time) = integrate(row, Rule::TanhSinh)?;
            let (other, other_time) = integrate(row, rule)?;
            counts.push(other.evaluations as f64 / usual.evaluations as f64);
            times.push(other_time / usual_time);
        }
        println!("| {rule:?} | {:.1} | {:.0} |", geometric_mean(&counts), geometric_mean(&times));
    }
    Ok(())
}
