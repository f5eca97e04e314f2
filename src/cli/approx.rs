//! `hermite approx`.

use std::path::PathBuf;

use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::{Approximation, Error, Picture, Problem};
use serde_json::json;

use super::files;
use super::outcome::{Format, Outcome, print, sorted};
use super::problem::{ProblemArgs, solved};
use crate::figure::{Axis, Curve, Figure, Marker, Panel, Style};

/// With more pieces than this, the plot does not name them.
const MOST_LABELS: usize = 6;

/// Approximate a bounded function by scaled DE-Hermite sums
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite approx 'x*log(x)' 0 1 --at 1e-10,1/e")]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Print the approximation's values at these points
    #[arg(long, value_name = "X,...", allow_hyphen_values = true)]
    at: Vec<String>,
    /// Draw the function, the error and the coefficients, as SVG, PNG, PDF or PGF
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    force: files::Force,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let problem = args.problem.problem()?;
    let points = points(&args.at, |x| problem.check_point(x))?;
    files::check_plot(args.plot.as_deref(), args.force)?;

    let p = solved(&problem, Problem::approximate)?;
    let values = points.iter().map(|x| Ok(p.checked_at(&problem, x)?.to_string()));
    let values = values.collect::<Result<Vec<String>, RunError>>()?;
    if let Some(path) = &args.plot {
        let figure = figure(&args.problem.f, p.picture(Some(&problem)));
        files::plot(&figure, path, args.force)?;
    }

    let (degree, pieces, error) = (p.degree(), p.pieces(), p.error_estimate());
    let largest = p.largest_size().to_string();
    match args.problem.answer.format {
        Format::Text => {
            let extent = extent(&p);
            print(format_args!("degree {degree}{extent}; error {error}; largest |f| {largest}"))?;
            points.iter().zip(values).try_for_each(|(x, y)| print(format_args!("f({x}) = {y}")))?;
        }
        Format::Json => print(sorted(json!({
            "degree": degree,
            "values": values,
            "pieces": pieces,
            "error_estimate": error,
            "largest": largest,
        })))?,
    }
    Ok(Outcome::Done)
}

/// What follows the degree of an approximation.
pub(super) fn extent(p: &Approximation) -> String {
    if p.pieces() == 1 { String::new() } else { format!(" at most, on {} pieces", p.pieces()) }
}

/// The points in the values of `--at`, all of which pass the `check`.
pub(super) fn points(
    lists: &[String],
    check: impl Fn(&str) -> Result<(), Error>,
) -> Result<Vec<&str>, RunError> {
    let points: Vec<&str> = lists.iter().flat_map(|list| items(list)).collect();
    points.iter().try_for_each(|x| check(x))?;
    Ok(points)
}

/// Splits at the commas that are outside brackets.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim)
}

/// The axes on which the function of this `name` is drawn.
pub(super) fn axes(picture: &Picture, name: &str) -> (Axis, Axis) {
    let x = Axis::linear(if picture.is_relative { "(x − a)/(b − a)" } else { "x" });
    match picture.decade {
        0 => (x, Axis::linear(format!("{name}(x)"))),
        decade => (x, Axis::linear(format!("{name}(x)/10^{{{decade}}}"))),
    }
}

fn figure(f: &str, picture: Picture) -> Figure {
    let (x, y) = axes(&picture, "f");
    let curve = |points, style| vec![Curve { label: String::new(), points, style, colour: 0 }];
    let is_labelled = (2..=MOST_LABELS).contains(&picture.coefficients.len());
    let decays = picture.coefficients.into_iter().enumerate().map(|(index, points)| Curve {
        label: if is_labelled { format!("piece {}", index + 1) } else { String::new() },
        points,
        style: Style::Markers(Marker::nth(index)),
        colour: index,
    });
    let panel = |title: &str, x, y, curves| Panel { title: title.into(), x, y, curves };
    let panels = vec![
        panel("The function", x.clone(), y, curve(picture.function, Style::Line)),
        panel("Its error", x, Axis::log10("absolute error"), curve(picture.error, Style::Line)),
        panel("The coefficients", Axis::linear("k"), Axis::log10("|a_{k}|"), decays.collect()),
    ];
    Figure { title: format!("The DE-Hermite approximation of {f}"), panels }
}
