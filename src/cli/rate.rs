//! `hermite rate`: the law and the rate of anyone's error table.

mod finding;
mod json;
mod plot;
mod python;
mod remarks;
mod rows;
mod text;

use std::io;
use std::path::{Path, PathBuf};

use hermite_judge::{Judge, Law};
use hermite_numerics::formula::{Formula, Scope};
use hermite_numerics::run_error::RunError;

use super::files;
use super::outcome::{Format, Outcome, notes, print, sorted};
use crate::judgement::{Convergence, words};
use crate::reader::{self, Dimension, Options, Reading, Refinement, Selection, Spelling, Unit};
use finding::Finding;

/// Find the law and the rate at which a table of errors converges, or judge a claimed rate
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  hermite sweep 'sqrt(x*(1-x))' --transform de --method projection --n 16..256 | hermite rate -"
)]
pub(super) struct Args {
    /// A table, a log or a JSON file with errors against n or a mesh size h; - for standard input
    file: PathBuf,
    /// The law to fit: algebraic, sqrt-n, n-two-thirds, n-over-log-n, geometric, or q-order for an iteration [default: the best]
    #[arg(long, value_parser = Convergence::named)]
    law: Option<Convergence>,
    /// The claimed rate, as a formula; under the algebraic law it is the order, and a negative one bounds growth
    #[arg(long, value_name = "EXPR", requires = "law", allow_hyphen_values = true)]
    nu: Option<String>,
    /// The error has a factor (log n)^Q, or |log h|^Q, beside the law
    #[arg(
        long,
        value_name = "Q",
        requires = "law",
        allow_hyphen_values = true,
        conflicts_with = "richardson"
    )]
    log_power: Option<String>,
    /// How far the rate may be from the claim, as 5% or 0.05 [default: 3%]
    #[arg(long, value_parser = judge_with)]
    tolerance: Option<Judge>,
    /// The column of errors, by its name or its number from 1 [default: sum up each, and judge the first]
    #[arg(long)]
    column: Option<String>,
    /// The column of n or h, by its name or its number from 1
    #[arg(long, value_name = "COLUMN")]
    against: Option<String>,
    /// What the abscissa is: count, mesh-size, points (h = 1/(n-1)) or inner-points (h = 1/(n+1))
    #[arg(long, value_name = "KIND", conflicts_with_all = ["dimension", "refinement"])]
    abscissa: Option<Unit>,
    /// The column of standard errors [default: one called stderr]
    #[arg(long, value_name = "COLUMN")]
    stderr: Option<String>,
    /// The abscissa counts cells or unknowns in D dimensions, so that h = n^(-1/D)
    #[arg(long, value_name = "D", conflicts_with = "refinement")]
    dimension: Option<Dimension>,
    /// Each row, or each level, divides h by R
    #[arg(long, value_name = "R")]
    refinement: Option<Refinement>,
    /// The K-th table of the file, from 1 [default: sum up each, and judge the first]
    #[arg(long, value_name = "K")]
    block: Option<usize>,
    /// Only these rows, as in 54.., ..256, 16..256 or 16,64,256; if every h is at most 1, whole numbers stand for 1/h
    #[arg(long, value_name = "ROWS")]
    n: Option<Selection>,
    /// The column holds results, not errors: find their order, limit and grid convergence index
    #[arg(long)]
    richardson: bool,
    /// Draw the data, the fit and the claim in an .svg, .png, .pdf or .pgf file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    force: files::Force,
    /// The form of the result
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    /// Answer the Python package of the same version
    #[arg(long, hide = true)]
    python: bool,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let nu = args.nu.as_deref().map(|text| number("nu", text)).transpose()?;
    let log_power = args.log_power.as_deref().map_or(Ok(0.0), |text| number("log-power", text))?;
    files::check_plot(args.plot.as_deref(), args.force)?;
    if args.richardson && !matches!(args.law, None | Some(Convergence::Law(Law::Algebraic))) {
        return Err(RunError::bad_input("--richardson finds an order, so the law is algebraic"));
    }
    let is_history = matches!(args.law, Some(Convergence::QOrder));
    if is_history
        && (args.log_power.is_some() || args.dimension.is_some() || args.refinement.is_some())
    {
        let cause = "--law q-order reads each row as an iteration, so it takes none of --log-power, --dimension and --refinement";
        return Err(RunError::bad_input(cause));
    }
    let Args { column, against, stderr, dimension, refinement, block, n: rows, richardson, .. } =
        args;
    let options = Options {
        column,
        against,
        abscissa: args.abscissa,
        stderr,
        dimension,
        refinement,
        block,
        rows,
        labels: Vec::new(),
        richardson,
        is_history,
        spelling: if args.python { Spelling::PythonKeywords } else { Spelling::Flags },
    };
    let reading = read(&args.file, &options)?;
    notes(&reading.notes);

    let finding =
        Finding::of(&reading, args.law.as_ref(), nu, log_power, args.tolerance.unwrap_or_default());
    match args.format {
        _ if args.python => print(python::reply(&finding)?)?,
        Format::Text => print(text::page(&finding))?,
        Format::Json => print(sorted(json::object(&finding)))?,
    }
    if let Some(path) = &args.plot {
        files::plot(&plot::figure(&finding), path, args.force)?;
    }
    Ok(if finding.is_met() { Outcome::Done } else { Outcome::Unmet })
}

fn number(option: &str, text: &str) -> Result<f64, RunError> {
    Formula::parse_with(text, &Scope::new(&[]))
        .and_then(|formula| formula.to_f64(&[]))
        .map_err(|cause| RunError::bad_input(format_args!("--{option}: {cause}")))
}

fn judge_with(tolerance: &str) -> Result<Judge, &'static str> {
    let (number, whole) = tolerance.strip_suffix('%').map_or((tolerance, 1.0), |it| (it, 100.0));
    let share = number.trim().parse::<f64>().ok().map(|it| it / whole);
    share.and_then(Judge::with_tolerance).ok_or(words::TOLERANCES)
}

fn read(path: &Path, options: &Options) -> Result<Reading, RunError> {
    let (name, text) = if path == Path::new("-") {
        ("standard input".into(), crate::text::read_from(io::stdin().lock(), reader::MAX_BYTES))
    } else {
        (path.to_string_lossy(), crate::text::read(path, reader::MAX_BYTES))
    };
    let text = text.map_err(|cause| RunError::bad_input(format_args!("{name}: {cause}")))?;
    reader::parse(&text, options)
        .map_err(|cause| RunError::bad_input(format_args!("{name}: {cause}")))
}
