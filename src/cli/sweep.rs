//! `hermite sweep`.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use serde_json::{Value, json};

use super::options::KernelOption;
use super::outcome::{Failure, Outcome, note, print};
use super::progress;
use crate::formula::{Formula, Scope};
use crate::measure::{Degrees, Experiment, Mapping, Measurement, Method, Norm, Request, Scale};
use crate::render::{self, Axis, Curve, Figure, ImageFormat, Marker, Panel, Style};
use crate::table::{Row, Table};

/// The methods that have an error for a function of the user's.
const METHODS: [&str; 10] = [
    "projection",
    "interpolation",
    "sinc",
    "chebyshev",
    "quadrature",
    "gauss-quadrature",
    "sinc-quadrature",
    "roots",
    "extrema",
    "coefficients",
];

const DIGITS: usize = 7;

/// Tabulate the error of a method on a function, against n
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  hermite sweep 'sqrt(x)*log(x)' --transform de --method projection --n 16,64,256"
)]
pub(super) struct Args {
    /// The function, a formula in x
    #[arg(allow_hyphen_values = true)]
    f: String,
    /// se, de or ef; or none, for a function on the real line
    #[arg(long)]
    transform: Option<Mapping>,
    /// What to measure the error of
    #[arg(long, ignore_case = true, default_value = METHODS[0], value_parser = PossibleValuesParser::new(METHODS))]
    method: String,
    /// The degrees: 16,64,256 or 16..1024 (about 25, even in √n) or 16..1024:8 (every eighth)
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    n: Degrees,
    /// The ends of the interval [default: 0 1]
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true, action = clap::ArgAction::Set)]
    interval: Option<Vec<String>>,
    /// λ, a formula in n; or auto, for the best that --exponents and --rho predict [default: 1]
    #[arg(long, value_name = "EXPR|auto", allow_hyphen_values = true)]
    scale: Option<String>,
    /// The sinc step h, a formula in n [default: the paper's, from --exponents and --rho]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    step: Option<String>,
    /// The powers with which f behaves at the two ends
    #[arg(long, num_args = 2, value_names = ["ALPHA", "BETA"], allow_hyphen_values = true, action = clap::ArgAction::Set)]
    exponents: Option<Vec<String>>,
    /// The half-width of the strip of analyticity [default: the transform's widest]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    rho: Option<String>,
    /// max or l2, for projection and interpolation [default: max]
    #[arg(long)]
    norm: Option<Norm>,
    /// Draw the errors to an .svg or .png file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    #[command(flatten)]
    kernel: KernelOption,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Csv,
}

pub(super) fn run(args: Args) -> Result<Outcome, Failure> {
    if let Some(path) = &args.plot {
        ImageFormat::of(path).map_err(Failure::bad_input)?;
    }
    let experiment =
        Experiment::new(args.request()?).map_err(|error| option_error(error.key, &error))?;
    let bar = progress::bar(experiment.rows());
    let measured = experiment.run(args.kernel.kernel(), &|rows| bar.inc(rows as u64));
    bar.finish_and_clear();
    let Measurement { table, notes } = measured.map_err(|error| {
        if error.is_bad_input() {
            Failure::bad_input(error)
        } else {
            Failure::Refused(error.to_string())
        }
    })?;

    notes.iter().for_each(|said| note(format_args!("note: {said}")));
    print(formatted(&table, &notes, args.format))?;
    if let Some(path) = &args.plot {
        render::save(&args.figure(&table), path).map_err(Failure::bad_input)?;
    }
    Ok(Outcome::Done)
}

impl Args {
    fn request(&self) -> Result<Request, Failure> {
        let parse = |option: &str, text: &str, variables: &[&str]| {
            Formula::parse_with(text, &Scope::new(variables))
                .map_err(|error| option_error(option, error))
        };
        let one = |option, text: &Option<String>, variables| {
            text.as_ref().map(|text| parse(option, text, variables)).transpose()
        };
        let two = |option, texts: &Option<Vec<String>>| match texts.as_deref() {
            Some([first, second]) => {
                Ok(Some([parse(option, first, &[])?, parse(option, second, &[])?]))
            }
            _ => Ok::<_, Failure>(None),
        };
        let method: Method = self.method.parse().map_err(Failure::BadInput)?;
        if self.transform.is_some() && !method.takes("transform") {
            note(format_args!("note: the method `{method}` uses no transform"));
        }
        Ok(Request {
            method,
            f: Some(self.f.parse().map_err(Failure::bad_input)?),
            transform: self.transform.filter(|_| method.takes("transform")),
            interval: two("interval", &self.interval)?,
            scale: match &self.scale {
                Some(text) if text.trim().eq_ignore_ascii_case("auto") => Some(Scale::Auto),
                text => one("scale", text, &["n"])?.map(Scale::Formula),
            },
            step: one("step", &self.step, &["n"])?,
            exponents: two("exponents", &self.exponents)?,
            rho: one("rho", &self.rho, &[])?,
            norm: self.norm,
            n: self.n.clone(),
            ..Request::default()
        })
    }

    fn figure(&self, table: &Table) -> Figure {
        // Each on the axis where its usual law is a straight line.
        let (x, position): (Axis, fn(f64) -> f64) = match self.method.parse() {
            Ok(Method::Chebyshev) => (Axis::log10("n"), f64::log10),
            _ => (Axis::linear("√n"), f64::sqrt),
        };
        let points = table.rows().iter().map(|row| (position(row.n), row.error.log10())).collect();
        let curve = Curve {
            label: self.method.clone(),
            points,
            style: Style::Markers(Marker::Dots),
            colour: 0,
        };
        let title = format!("f(x) = {}", self.f);
        Figure {
            title: title.clone(),
            panels: vec![Panel { title, x, y: Axis::log10("Error"), curves: vec![curve] }],
        }
    }
}

fn option_error(option: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("--{option}: {cause}"))
}

fn formatted(table: &Table, notes: &[String], format: Format) -> String {
    let rows = table.rows().iter().map(|Row { n, error }| (*n as u64, error.scientific(DIGITS)));
    let lines = |header: &str, line: fn((u64, String)) -> String| {
        std::iter::once(header.to_owned())
            .chain(rows.clone().map(line))
            .collect::<Vec<_>>()
            .join("\n")
    };
    match format {
        Format::Text => lines("    n  error", |(n, error)| format!("{n:>5}  {error}")),
        Format::Csv => lines("n,error", |(n, error)| format!("{n},{error}")),
        Format::Json => {
            let rows: Value = rows.map(|(n, error)| json!({ "n": n, "error": error })).collect();
            format!("{:#}", json!({ "rows": rows, "notes": notes }))
        }
    }
}
