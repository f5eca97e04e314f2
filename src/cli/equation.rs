//! `hermite volterra` and `hermite fredholm`.

use std::f64::consts::LN_10;
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use hermite_judge::Magnitude;
use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::{Equation, Error, Progress, Solved};
use serde_json::json;

use super::outcome::{Format, Outcome, print, sorted};
use super::problem::Answer;
use super::{approx, files, progress};
use crate::figure::{Axis, Curve, Figure, Panel, Style};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The kernel, a formula in x and t
    #[arg(allow_hyphen_values = true)]
    k: String,
    /// The right-hand side, a formula in x
    #[arg(allow_hyphen_values = true)]
    g: String,
    /// Where the interval starts, a formula such as -1 or pi/4
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Where it ends
    #[arg(allow_hyphen_values = true)]
    b: String,
    /// Print the solution's values at these points [default: A and B]
    #[arg(long, value_name = "X,...", allow_hyphen_values = true)]
    at: Vec<String>,
    /// Draw the solution and its residual, as SVG, PNG, PDF or PGF
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    force: files::Force,
    #[command(flatten)]
    answer: Answer,
}

/// [`Equation::volterra`] or [`Equation::fredholm`].
type Constructor = fn(&str, &str, String, String) -> Result<Equation, Error>;

pub(super) fn run(new: Constructor, args: Args) -> Result<Outcome, RunError> {
    let (Answer { digits, format, kernel }, ends) = (args.answer, [args.a, args.b]);
    let [a, b] = ends.clone();
    let equation = new(&args.k, &args.g, a, b)?.digits(digits).arithmetic(kernel.kernel);
    let mut points = approx::points(if args.at.is_empty() { &ends } else { &args.at }, |x| {
        equation.check_point(x)
    })?;
    files::check_plot(args.plot.as_deref(), args.force)?;

    let solved = solve(&equation)?;

    let (u, condition) = (&solved.u, Magnitude::from_ln(solved.ln_condition).scientific(2));
    // Where u is unbounded, an end may have no value.
    points.retain(|x| !args.at.is_empty() || u.at(x).is_ok());
    let values =
        points.iter().map(|x| Ok(u.at(x)?.to_string())).collect::<Result<Vec<_>, RunError>>()?;
    let (degree, error, largest) = (u.degree(), u.error_estimate(), u.largest_size().to_string());
    match format {
        Format::Text => {
            let extent = approx::extent(u);
            let size = if solved.is_unbounded { "digits count from" } else { "largest |u|" };
            print(format_args!(
                "degree {degree}{extent}; error {error}; {size} {largest}; condition {condition}"
            ))?;
            points.iter().zip(values).try_for_each(|(x, y)| print(format_args!("u({x}) = {y}")))?;
        }
        Format::Json => print(sorted(json!({
            "degree": degree,
            "pieces": u.pieces(),
            "points": points,
            "values": values,
            "integral": u.integral().to_string(),
            "error_estimate": error,
            "largest": largest,
            "condition": condition,
        })))?,
    }
    args.plot.map_or(Ok(()), |path| files::plot(&figure(&args.k, &solved), &path, args.force))?;
    Ok(Outcome::Done)
}

fn solve(equation: &Equation) -> Result<Solved, Error> {
    let seen = Progress::default();
    let status = || match [&seen.degree, &seen.piece, &seen.rows].map(|it| it.load(Relaxed)) {
        [0, ..] => "surveying the kernel".into(),
        [degree, piece, rows] => {
            format!("degree {degree} on piece {}, after {rows} rows", piece + 1)
        }
    };
    progress::shown(status, || equation.solve_aloud(&seen))
}

fn figure(k: &str, solved: &Solved) -> Figure {
    let picture = solved.u.picture(None);
    let panel = |title: &str, (x, y), lines: Vec<_>| {
        let curve = |points| Curve { label: String::new(), points, style: Style::Line, colour: 0 };
        Panel { title: title.into(), x, y, curves: lines.into_iter().map(curve).collect() }
    };
    // In x, most of the nodes would lie on the two ends.
    let axes = (Axis::linear("s, where x = φ(s)"), Axis::log10("absolute residual"));
    let of_piece = |it: &Vec<(f64, f64)>| it.iter().map(|&(s, ln)| (s, ln / LN_10)).collect();
    let residuals = solved.ln_residuals.iter().map(of_piece).collect();
    let panels = vec![
        panel("The solution", approx::axes(&picture, "u"), vec![picture.function]),
        panel("Its residual between the nodes", axes, residuals),
    ];
    Figure { title: format!("The solution of an integral equation with the kernel {k}"), panels }
}
