//! How often the judge is wrong, on tables whose truth is known: real ones, and synthetic ones.
//!
//! `cargo test --test calibration -- --include-ignored --skip sample --nocapture` prints
//! the figures of docs/verdicts.md.

#[macro_use]
#[path = "../support/sampling.rs"]
mod sampling;

mod entry;
mod generated;
mod held_out;
mod shares;
mod synthetic;
mod tuning;

/// The percentage of the trials `among` which `holds` is true.
fn percent<T>(trials: &[T], among: impl Fn(&T) -> bool, holds: impl Fn(&T) -> bool) -> f64 {
    let group: Vec<&T> = trials.iter().filter(|trial| among(trial)).collect();
    100.0 * group.iter().filter(|trial| holds(trial)).count() as f64 / group.len() as f64
}

/// A line of a Markdown table.
fn row(name: &str, count: usize, percentages: &[f64]) -> String {
    let figures: Vec<String> = percentages.iter().map(|figure| format!("{figure:.1}")).collect();
    format!("| {name} | {count} | {} |", figures.join(" | "))
}

/// The factor by which a false claim exceeds the true rate.
const TOO_HIGH: f64 = 1.15;
