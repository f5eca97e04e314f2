//! The half-derivative equation u + ∫ u/√(π(x − t)) dt = 1 on (−1, 1): ten digits beside the Python
//! package voles, and the time and memory for more. Then the time for long intervals.
//!
//! Neither start-up counts, each keeps its best time, and voles is given the kernel's exponent and
//! a graded mesh.

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use hermite_verify::solve::{Approximation, Equation};

/// Distances from the left end, at which voles is to be right.
const POINTS: &str = "[0.001, 0.01, 0.1, 0.5, 1, 1.5, 2]";

/// Half a unit in the tenth digit of the solution's largest size, 1.
const TOLERANCE: &str = "5e-10";

/// The solution, and the least time that it takes in so many `rounds`.
fn solve(digits: usize, rounds: usize) -> Result<(Approximation, f64), Box<dyn Error>> {
    let mut runs = Vec::new();
    for _ in 0..rounds {
        let start = Instant::now();
        let u = Equation::volterra("-1/sqrt(pi*(x-t))", "1", -1, 1)?.digits(digits).solve()?;
        runs.push((u, start.elapsed().as_secs_f64()));
    }
    Ok(runs.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).ok_or("no round")?)
}

/// The most memory that this process has held, where Linux tells it.
fn peak() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(format!("{} MB", line.trim().strip_suffix(" kB")?.parse::<u64>().ok()? / 1000))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| digits | degree | seconds | memory |\n|--:|--:|--:|--:|");
    for digits in [15, 30, 50] {
        let (u, seconds) = solve(digits, 3)?;
        println!("| {digits} | {} | {seconds:.2} | {} |", u.degree(), peak().unwrap_or_default());
    }

    println!("\n| K | g | length | pieces | seconds |\n|---|---|--:|--:|--:|");
    for (k, g) in [("1", "1"), ("t-x", "1"), ("-1/sqrt(x-t)", "sin(x)")] {
        for length in [100, 200, 400, 800] {
            let start = Instant::now();
            let pieces = Equation::volterra(k, g, 0, length)?.digits(10).solve()?.pieces();
            println!("| {k} | {g} | {length} | {pieces} | {:.1} |", start.elapsed().as_secs_f64());
        }
    }

    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/equations.py");
    let python = Command::new("python3").args([script, POINTS, TOLERANCE]).output()?;
    let settings: Vec<(f64, String)> = serde_json::from_slice(&python.stdout)
        .map_err(|_| String::from_utf8_lossy(&python.stderr).into_owned())?;
    let (u, ours) = solve(10, 20)?;
    // e erfc 1.
    assert_eq!(u.at(0)?.to_string(), "0.427583576");
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let alone = one_thread
        .install(|| solve(10, 20).map(|(_, seconds)| seconds).map_err(|it| it.to_string()))?;
    let threads = rayon::current_num_threads();
    println!(
        "\nTen digits take us {:.1} ms on {threads} threads, and {:.1} ms on one.\n",
        1e3 * ours,
        1e3 * alone
    );
    println!("| voles with | ms | over ours | over ours on one thread |\n|---|--:|--:|--:|");
    for (theirs, setting) in settings {
        println!(
            "| {setting} | {:.0} | {:.0} | {:.0} |",
            1e3 * theirs,
            theirs / ours,
            theirs / alone
        );
    }
    Ok(())
}
