//! The report: every verdict, and then each case with its figure.

use std::fmt::Write;
use std::path::Path;

use super::markdown::{address, segment, table, text};
use super::summary::{self, ClaimLine, HEAD};
use crate::case::{Findings, snapshot};
use crate::judge::Verdict;

/// The first line, by which a report is told from a page that somebody wrote.
pub(super) const MARK: &str =
    "<!-- Written by `hermite figures`. Edit the cases, not this page. -->";

const KEY: &str = "\
A verdict is numerical evidence over the stated range of n, never a proof.

| verdict | meaning |
|---|---|
| confirmed | The observation is the claimed one, within a tolerance of 3% unless another is shown. |
| holds | The error falls faster than claimed over these rows, so the bound is met with room to spare. |
| refuted | The observation is against the claim, beyond its uncertainty and any usual slow start. |
| inconclusive | There are too few points, too much noise, or the table is not yet asymptotic. |

Brackets give the uncertainty of an observation. A rate allows a constant and a moderate power of n.
A claim marked heuristic is the case's own prediction, which its source does not make.
";

/// The report as it reads in `folder`, from which its links start.
pub(super) fn report(all: &[Findings], folder: &Path) -> String {
    let mut page = format!("{MARK}\n\n# Verdicts\n\n{}.\n\n{KEY}", summary::tally(all));
    let (against, rest): (Vec<_>, Vec<_>) =
        summary::lines(all).into_iter().partition(ClaimLine::disagrees);
    let others = if against.is_empty() { "Claims" } else { "Other claims" };
    for (heading, lines) in [("Disagreements", against), (others, rest)] {
        if !lines.is_empty() {
            let _ = write!(page, "\n## {heading}\n\n{}", table(HEAD, lines.iter().map(row)));
        }
    }
    page.push_str("\n## Cases\n");
    for findings in all {
        page.push_str(&section(findings, folder));
    }
    page
}

fn row(line: &ClaimLine) -> [String; 6] {
    let mut cells = line.cells().map(|cell| text(&cell));
    cells[0] = format!("[{}](#{})", cells[0], segment(&line.case.id));
    if line.disagrees() {
        cells[5] = format!("**{}**", cells[5]);
    }
    cells
}

fn section(findings: &Findings, folder: &Path) -> String {
    let case = findings.case;
    let (id, heading) = (segment(&case.id), text(&case.heading()));
    let mut blocks = vec![format!("<a id=\"{id}\"></a>"), format!("### {heading}")];
    if let Some(plot) = &case.figure {
        blocks.push(format!("![{heading}]({id}.svg)"));
        if !plot.caption.is_empty() {
            blocks.push(format!("**{}.** {}", text(&case.source), text(&plot.caption)));
        }
    }
    blocks.push(remarks(findings).join("\n"));

    let link = |name: &str, file: &Path| Some(format!("[{name}]({})", address(folder, file)?));
    let name = text(&case.id);
    let name = case.origin.file().and_then(|file| link(&name, file)).unwrap_or(name);
    match snapshot::path_for(case).and_then(|file| link("tables", &file)) {
        Some(tables) => blocks.push(format!("Case {name} and its {tables}.")),
        None => {
            // Indented, so that no name can end the block.
            let tables = format!("\n{}", snapshot::write(findings)).replace('\n', "\n    ");
            blocks.push(format!("Case {name}."));
            blocks.push(format!("<details><summary>Tables</summary>\n{tables}\n\n</details>"));
        }
    }
    blocks.iter().filter(|block| !block.is_empty()).map(|block| format!("\n{block}\n")).collect()
}

/// A list item for each verdict, and for each note on a series.
fn remarks(findings: &Findings) -> Vec<String> {
    let mut remarks = Vec::new();
    for (claim, judgement) in findings.claims() {
        let mut remark = format!("- **{}**: {}", judgement.verdict, text(&claim.says));
        if judgement.verdict != Verdict::Confirmed {
            let _ = write!(remark, " ({})", text(&judgement.reason));
        }
        if let Some(because) = &claim.because {
            let tolerance =
                claim.tolerance.map(|it| format!("Tolerance {}: ", summary::percent(it)));
            let _ = write!(remark, ". {}{}", tolerance.unwrap_or_default(), text(because));
        }
        remarks.push(remark);
    }
    remarks.extend(findings.notes.iter().map(|note| format!("- Note on {}", text(note))));
    remarks
}
