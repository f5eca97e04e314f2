//! `hermite rate`: the law and the rate of anyone's error table.

mod plot;
mod report;

use std::io;
use std::path::{Path, PathBuf};

use super::outcome::{Failure, Format, Outcome, note, print};
use crate::formula::{Formula, Scope};
use crate::judge::{self, Fit, Judge, Judgement, Law, NoFit};
use crate::table::{self, Reading};
use crate::{render, text};

/// Find the law and the rate at which a table of errors converges, or judge a claimed rate
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  hermite sweep 'sqrt(x*(1-x))' --transform de --method projection --n 16..256 | hermite rate -"
)]
pub(super) struct Args {
    /// A text file with a column of n, or of a mesh size h, and a column of errors; - for standard input
    file: PathBuf,
    /// The law to fit: algebraic, sqrt-n, n-two-thirds, n-over-log-n or geometric [default: the best]
    #[arg(long)]
    law: Option<Law>,
    /// The claimed rate, as a formula; under the algebraic law it is the order
    #[arg(long, value_name = "EXPR", requires = "law", allow_hyphen_values = true)]
    nu: Option<String>,
    /// The column of errors, by its name or its number from 1
    #[arg(long)]
    column: Option<String>,
    /// Draw the data, the fit and the claim in a .svg or .png file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The form of the result
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
}

/// What there is to say about a table.
struct Finding {
    reading: Reading,
    fit: Result<Fit, NoFit>,
    /// A law that fits clearly better than the one that was given.
    better: Option<Fit>,
    /// The claimed ν, and the verdict on it.
    claim: Option<(f64, Judgement)>,
}

pub(super) fn run(args: Args) -> Result<Outcome, Failure> {
    let nu = args.nu.as_deref().map(claimed_rate).transpose()?;
    if let Some(path) = &args.plot {
        render::ImageFormat::of(path).map_err(Failure::bad_input)?;
    }
    let reading = read(&args.file, args.column.as_deref())?;
    reading.notes.iter().for_each(|message| note(format_args!("note: {message}")));

    let finding = examine(reading, args.law.as_ref(), nu);
    match args.format {
        Format::Text => print(report::text(&finding))?,
        Format::Json => print(report::json(&finding))?,
    }
    if let Some(path) = &args.plot {
        render::save(&plot::figure(&finding), path).map_err(Failure::bad_input)?;
    }
    let is_met = match &finding.claim {
        Some((_, judgement)) => judgement.verdict.supports_claim(),
        None => finding.fit.is_ok(),
    };
    Ok(if is_met { Outcome::Done } else { Outcome::Unmet })
}

fn claimed_rate(text: &str) -> Result<f64, Failure> {
    Formula::parse_with(text, &Scope::new(&[]))
        .and_then(|formula| formula.to_f64(&[]))
        .map_err(|cause| Failure::bad_input(format_args!("--nu: {cause}")))
}

fn read(path: &Path, column: Option<&str>) -> Result<Reading, Failure> {
    let (name, text) = if path == Path::new("-") {
        ("standard input".into(), text::read_from(io::stdin().lock(), table::MAX_BYTES))
    } else {
        (path.to_string_lossy(), text::read(path, table::MAX_BYTES))
    };
    let text = text.map_err(|cause| Failure::bad_input(format_args!("{name}: {cause}")))?;
    table::parse(&text, column).map_err(|cause| Failure::bad_input(format_args!("{name}: {cause}")))
}

fn examine(reading: Reading, law: Option<&Law>, nu: Option<f64>) -> Finding {
    let table = &reading.table;
    let best = judge::identify(table);
    let Some(law) = law else {
        return Finding { reading, fit: best, better: None, claim: None };
    };
    let claim = nu.map(|nu| (nu, Judge::default().rate(table, law, nu)));
    // A verdict comes with the fit that it rests on, unless a table that should fall does not.
    let fit = judge::best_of(table, std::slice::from_ref(law)).or_else(|cause| match &claim {
        Some((nu, Judgement { fit: Some(fit), .. }))
            if *nu <= 0.0 || cause != NoFit::NotConverging =>
        {
            Ok(fit.clone())
        }
        _ => Err(cause),
    });
    let is_given = |other: &Law| other.name() == law.name();
    let better = best.ok().filter(|best| !is_given(&best.law) && !best.alike.iter().any(is_given));
    Finding { reading, fit, better, claim }
}
