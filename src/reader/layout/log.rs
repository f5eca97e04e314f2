//! Logs, whose lines say `name = value`, with one run on a line or on several.

use std::collections::HashMap;

use super::lines::{Content, words};
use crate::reader::error::ReadError;
use crate::reader::grid::{Grid, MAX_COLUMNS};
use crate::reader::markup::{plain, title};
use crate::reader::number::{Datum, is_grid};
use crate::reader::role::Role;

/// The most words in a name.
const MAX_WORDS: usize = 5;

/// The most values in a log.
const MAX_PAIRS: usize = 1_000_000;

/// Whether a line gives values to two different names, which no row of a table does.
pub(super) fn is_log(text: &str) -> bool {
    text.matches(['=', ':']).nth(1).is_some()
        && pairs(text).windows(2).any(|it| !it[0].0.ends_with(&it[1].0))
}

/// A grid for each titled part that has three runs, if several have; or else one for the whole.
pub(super) fn grids(lines: &[Content]) -> Result<Vec<Grid>, ReadError> {
    let of_line = |line: &Content| {
        let number = line.number;
        pairs(line.text).into_iter().map(move |(name, value)| (number, name, value))
    };
    let pairs: Vec<(usize, String, String)> =
        lines.iter().flat_map(of_line).take(MAX_PAIRS + 1).collect();
    if pairs.len() > MAX_PAIRS {
        return Err(ReadError::whole(format!(
            "it has more than the limit of {MAX_PAIRS} named values"
        )));
    }
    let at = |line: usize| pairs.partition_point(|pair| pair.0 < line);
    let is_title = |line: &Content| line.follows_blank && at(line.number) == at(line.number + 1);
    let titled = |part: &[Content]| {
        let (first, last) = (part[0], part[part.len() - 1]);
        let grid =
            runs(&pairs[at(first.number)..at(last.number + 1)]).filter(|it| it.rows.len() >= 3)?;
        let has_title = at(first.number) == at(first.number + 1);
        Some(Grid { title: if has_title { title(first.text) } else { String::new() }, ..grid })
    };
    let parts: Vec<Grid> = lines.chunk_by(|_, next| !is_title(next)).filter_map(titled).collect();
    let has_abscissa = |grid: &Grid| grid.names.iter().any(|name| Role::of(name).is_abscissa());
    Ok(if parts.iter().filter(|it| has_abscissa(it)).count() > 1 {
        parts
    } else {
        Vec::from_iter(runs(&pairs))
    })
}

/// A row for each run, which ends where a name comes again.
fn runs(pairs: &[(usize, String, String)]) -> Option<Grid> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    pairs.iter().for_each(|(_, name, _)| *counts.entry(name).or_default() += 1);
    // Settings come less often than the errors, and the steps of an inner solver more often.
    let repeated = || counts.iter().filter(|&(_, &count)| count >= 2);
    let of_role = |test: fn(Role) -> bool| {
        repeated().filter(|(name, _)| test(Role::of(name))).map(|(_, &count)| count).min()
    };
    let runs = of_role(|role| role == Role::Error)
        .or_else(|| of_role(Role::is_error))
        .or_else(|| repeated().map(|(_, &count)| count).max())?;
    // A run that broke off has no error.
    let is_of_a_run = |name: &str| {
        (runs / 2 + 1..=runs + 1).contains(&counts[name])
            || counts[name] + 1 == runs && Role::of(name) == Role::Order
    };

    let mut records: Vec<(usize, Vec<(&String, &String)>)> = Vec::new();
    for (line, name, value) in pairs.iter().filter(|(_, name, _)| is_of_a_run(name)) {
        let pair = (name, value);
        match records.last_mut() {
            Some((_, record)) if record.len() >= MAX_COLUMNS => {}
            Some((_, record)) if record.iter().all(|(known, _)| *known != name) => {
                record.push(pair)
            }
            _ => records.push((*line, vec![pair])),
        }
    }
    let lines = pairs.chunk_by(|a, b| a.0 == b.0).filter(|line| line.len() > 1);
    let skipped = lines
        .filter(|line| !line.iter().any(|(_, name, _)| is_of_a_run(name)))
        .map(|line| line[0].0);
    let grid = Grid { skipped: skipped.collect(), ..Grid::of_records(records) };
    (grid.names.len() >= 2 && grid.rows.len() >= 2).then_some(grid)
}

/// The names and values of one line. A bare `17 x 17` is a grid.
fn pairs(text: &str) -> Vec<(String, String)> {
    let mut spaced = String::new();
    for (at, c) in text.char_indices() {
        // A comma between digits belongs to a number.
        let ends_pair =
            c == ';' || c == ',' && !text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        match c {
            '=' | ':' => spaced.extend([' ', c, ' ']),
            _ if ends_pair => spaced.push_str(" , "),
            _ => spaced.push(c),
        }
    }
    let mut words = words(&spaced).into_iter().map(|(_, word)| word).peekable();
    let (mut pairs, mut name): (_, Vec<&str>) = (Vec::new(), Vec::new());
    while let Some(word) = words.next().filter(|_| pairs.len() < MAX_COLUMNS) {
        match word {
            "=" | ":" => {
                let value = words.next_if(|next| value(next).is_some()).and_then(value);
                // What comes before a number, as in `run 3 error = …`, is not the name.
                let own = name.iter().rev().take(MAX_WORDS).take_while(|it| {
                    it.parse::<f64>().is_err() || it.len() == 1 && name.len() == 2
                });
                let own = plain(&name[name.len() - own.count()..].join(" "))
                    .trim_start_matches(['(', '[', '-', '>', '\'', '"', ' '])
                    .to_owned();
                pairs
                    .extend(value.filter(|_| !own.is_empty()).map(|value| (own, value.to_owned())));
                name.clear();
            }
            "," => name.clear(),
            // A tag, as `[solver]`, unless it is a unit.
            _ if word.ends_with(']')
                && words.peek().is_some_and(|next| !["=", ":"].contains(next)) =>
            {
                name.clear()
            }
            _ if is_grid(word) => pairs.push(("grid".into(), word.into())),
            _ => name.push(word),
        }
    }
    pairs
}

/// A word without the punctuation after it, if it is a number or stands for one.
fn value(word: &str) -> Option<&str> {
    let word = word.trim_end_matches([',', '.', ')', ']', '}']);
    (Datum::of(word) != Datum::Text && !word.is_empty() || word.parse::<f64>().is_ok())
        .then_some(word)
}
