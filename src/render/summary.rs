//! The table of verdicts that the report and the terminal share.

use std::fmt::Write;

use crate::case::{Case, Claim, Findings};
use crate::judge::{Judgement, Verdict};

pub(super) const HEAD: [&str; 6] = ["statement", "claim", "predicted", "observed", "n", "verdict"];
/// On a terminal, a longer cell goes on to the next line.
const WIDEST_CELL: usize = 42;

/// One claim.
pub(super) struct ClaimLine<'a> {
    pub(super) case: &'a Case,
    claim: &'a Claim,
    judgement: &'a Judgement,
}

impl ClaimLine<'_> {
    fn is_expected(&self) -> bool {
        self.claim.expect.accepts(self.judgement.verdict)
    }

    /// Whether the numbers go against the source or against the case.
    pub(super) fn disagrees(&self) -> bool {
        self.judgement.verdict == Verdict::Refuted || !self.is_expected()
    }

    pub(super) fn cells(&self) -> [String; 6] {
        let Self { case, claim, judgement } = self;
        let mut predicted = judgement.predicted.clone();
        predicted.extend(claim.tolerance.map(|it| format!(" ± {}", percent(it))));
        let mut verdict = judgement.verdict.to_string();
        verdict.extend((!self.is_expected()).then(|| format!(", expected {}", claim.expect)));
        let says = format!("{}{}", claim.says, if claim.heuristic { " (heuristic)" } else { "" });
        let (observed, range) = (judgement.observed.clone(), judgement.range_text());
        [case.source.clone(), says, predicted, observed, range, verdict]
    }
}

pub(super) fn percent(share: f64) -> String {
    crate::judge::brief(100.0 * share) + "%"
}

/// Every claim, disagreements first.
pub(super) fn lines<'a>(all: &'a [Findings]) -> Vec<ClaimLine<'a>> {
    let of_case = |findings: &'a Findings| {
        findings.claims().map(|(claim, judgement)| ClaimLine {
            case: findings.case,
            claim,
            judgement,
        })
    };
    let mut lines: Vec<ClaimLine> = all.iter().flat_map(of_case).collect();
    lines.sort_by_key(|line| !line.disagrees());
    lines
}

/// The count of each verdict, as a sentence.
pub(crate) fn tally(all: &[Findings]) -> String {
    let lines = lines(all);
    let count = |verdict| lines.iter().filter(|line| line.judgement.verdict == verdict).count();
    let counts = Verdict::ALL.map(|verdict| format!("{} {verdict}", count(verdict))).join(", ");
    let outcome = match lines.iter().filter(|line| !line.is_expected()).count() {
        0 => "all as expected".to_owned(),
        surprises => format!("{surprises} not as expected"),
    };
    format!(
        "{} in {}, {outcome}: {counts}",
        counted(lines.len(), "claim"),
        counted(all.len(), "case")
    )
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The table in aligned columns.
pub(crate) fn terminal(all: &[Findings], in_colour: bool) -> String {
    const BOLD: &str = "1";
    let mut rows = vec![(BOLD, HEAD.map(wrap))];
    for line in lines(all) {
        let paint = match line.judgement.verdict {
            _ if !line.is_expected() => "1;31",
            verdict if verdict.supports_claim() => "32",
            _ => "33",
        };
        rows.push((paint, line.cells().map(|cell| wrap(&cell))));
    }
    let widths: [usize; 6] = std::array::from_fn(|column| {
        let pieces = rows.iter().flat_map(|(_, cells)| &cells[column]);
        pieces.map(|piece| columns(piece)).max().unwrap_or(0)
    });
    let mut table = String::new();
    for (paint, cells) in &rows {
        for depth in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let mut text = String::new();
            for (column, (cell, width)) in cells.iter().zip(widths).enumerate() {
                let piece = cell.get(depth).map_or("", String::as_str);
                let is_painted = in_colour && (*paint == BOLD || column == HEAD.len() - 1);
                let (on, off) = if is_painted {
                    (format!("\x1b[{paint}m"), "\x1b[0m")
                } else {
                    (String::new(), "")
                };
                let _ = write!(text, "{on}{piece}{off}{:1$}", "", width - columns(piece) + 2);
            }
            let _ = writeln!(table, "{}", text.trim_end());
        }
    }
    table
}

fn wrap(cell: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for word in cell.split(' ') {
        match pieces.last_mut() {
            Some(piece) if columns(piece) + columns(word) < WIDEST_CELL => {
                piece.extend([" ", word]);
            }
            _ => pieces.push(word.to_owned()),
        }
    }
    pieces
}

/// The width on a terminal, where a combining accent takes no room.
fn columns(text: &str) -> usize {
    text.chars().filter(|character| !('\u{300}'..='\u{36f}').contains(character)).count()
}
