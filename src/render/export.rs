//! The results of a run for a LaTeX document: a macro for the claims, and a table for each case.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use hermite_judge::{Signed, brief};

use super::account::{self, ClaimLine};
use super::output::is_marked;
use super::tabular::tabulars;
use super::typeset::latex;
use super::{Output, SaveError};
use crate::case::{Findings, quotable};
use crate::judgement::words;

/// How each file starts, by which it is told from one that somebody wrote.
const MARK: &str = "% Written by `hermite export`.";

const NUMBERS: &str = "numbers";

/// It expands to the text, so it works in a caption, a heading or a formula.
const MACRO: &str = r"\def\hermiteclaim#1#2{%
  \ifcsname hermite/#1/#2\endcsname
    \csname hermite/#1/#2\endcsname
  \else
    \hermiteunknown{#1}{#2}%
  \fi}%
\protected\def\hermiteunknown#1#2{%
  \PackageError{hermite}{There is no `#2' for a claim `#1'}{numbers.tex lists what there is.}??}%
\def\hermitedefine#1#2#3{\expandafter\gdef\csname hermite/#1/#2\endcsname{#3}}%
";

pub(crate) fn export(all: &[Findings], folder: &Path) -> Result<Output, SaveError> {
    let path = |stem: &str| folder.join(format!("{stem}.tex"));
    let mut taken = vec![NUMBERS.to_owned()];
    let mut files = vec![(path(NUMBERS), numbers(all))];
    for findings in all.iter().filter(|findings| !findings.case.columns.is_empty()) {
        let id = &findings.case.id;
        if taken.contains(&quotable(id).to_lowercase()) {
            let cause = format!("in LaTeX the name of the case `{id}` is taken; rename its file");
            return Err(SaveError::Making { path: path(id), cause });
        }
        taken.push(quotable(id).to_lowercase());
        let comment = format!(r"{MARK} \input it where \usepackage{{booktabs}} is loaded.");
        files.push((path(id), latex::file(&comment, &tabulars(findings))));
    }
    let files = files.into_iter().map(|(path, text)| (path, text.into_bytes())).collect();
    let mut output = Output { files, ..Output::new(folder, |_, found| !is_marked(found, MARK)) };
    let is_ours =
        |path: &PathBuf| fs::read(path).is_ok_and(|found| found.starts_with(MARK.as_bytes()));
    let note = |path: PathBuf| {
        format!("{} is of no case in this run, so {NUMBERS}.tex lacks its claims", path.display())
    };
    output.notes = output.strays().into_iter().filter(is_ours).map(note).collect();
    Ok(output)
}

fn numbers(all: &[Findings]) -> String {
    let mut body = MACRO.to_owned();
    for line in account::lines(all) {
        let _ = writeln!(body, "%\n% {}", line.claim());
        for (field, text) in fields(&line) {
            // Some packages make `_` an active character.
            let field = field.replace('_', "-");
            let _ = writeln!(
                body,
                "\\hermitedefine{{{}}}{{{field}}}{{{text}}}%",
                line.case.name_of(line.claim)
            );
        }
    }
    latex::file(&format!(r"{MARK} \input it, and write \hermiteclaim{{NAME}}{{FIELD}}."), &body)
}

/// What may be quoted of a claim. A claim with no estimate has no `rate`, so quoting one is an error.
fn fields(ClaimLine { claim, judgement, .. }: &ClaimLine) -> Vec<(&'static str, String)> {
    let mut fields = vec![
        ("verdict", judgement.verdict.to_string()),
        (
            "predicted",
            claim.nu().map_or_else(
                || phrase(&judgement.predicted_text()),
                |nu| latex::number(&brief(nu)),
            ),
        ),
        ("observed", phrase(&judgement.observed_text())),
        ("claim", latex::text(&claim.says)),
    ];
    if let Some((_, estimate)) = judgement.estimate() {
        let [rate, low, high] = estimate.shown().map(|it| latex::number(&it));
        fields.extend([
            ("rate", rate),
            ("interval", format!(r"\ensuremath{{[{low},{high}]}}")),
            ("low", low),
            ("high", high),
        ]);
    }
    let detail = |(name, value): (_, Signed)| {
        // Four digits would turn the member 0.49999 into its limit.
        let member = || {
            words::six_digits(value.size.ln().exp() * if value.is_negative { -1.0 } else { 1.0 })
        };
        (
            name,
            latex::number(&if name == "constant_parameter" {
                member()
            } else {
                words::number(value)
            }),
        )
    };
    fields.extend(judgement.details().into_iter().map(detail));
    if let Some((first, last)) = judgement.range {
        fields.extend(
            [("first", first), ("last", last)].map(|(field, n)| (field, latex::number(&brief(n)))),
        );
    }
    fields
}

/// The judge's words, with their numbers set as numbers.
fn phrase(words: &str) -> String {
    let word = |word: &str| {
        let number = word.trim_matches(['[', ']', ',']);
        match word.split_once(number).filter(|_| number.parse::<f64>().is_ok()) {
            Some((before, after)) => {
                latex::text(before) + &latex::number(number) + &latex::text(after)
            }
            None => latex::text(word),
        }
    };
    format!(r"\mbox{{{}}}", words.split(' ').map(word).collect::<Vec<_>>().join(" "))
}
