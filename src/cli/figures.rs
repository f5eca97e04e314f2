//! `hermite figures`.

use std::path::PathBuf;

use serde_json::json;

use super::outcome::{Format, Outcome, print};
use super::verify::{CaseChoice, cases_json, closing, outcome};
use crate::case::{BuiltIn, Preface};
use crate::failure::Failure;
use crate::render::Gallery;

/// Draw the figures of case files, and write the report
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite figures cases/fig-8.yaml --out nodes --png")]
pub(super) struct Args {
    #[command(flatten)]
    selection: CaseChoice,
    /// The folder for the figures and for README.md, the report
    #[arg(long, value_name = "DIR", default_value = "figures")]
    out: PathBuf,
    /// Draw each figure as a PNG too
    #[arg(long)]
    png: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, built_in: BuiltIn) -> Result<Outcome, Failure> {
    let cases = args.selection.load(built_in)?;
    let preface = Preface::find_or_default(&args.selection.paths, built_in);
    let gallery =
        Gallery { folder: &args.out, png: args.png, preface: preface.map_err(Failure::bad_input)? };
    gallery.prepare().map_err(Failure::bad_input)?;
    let (all, failure) = args.selection.judge(&cases)?;
    // A report that silently lacked a case would replace one that has it.
    failure.map_or(Ok(()), Err)?;
    let paths = gallery.write(&all).map_err(Failure::bad_input)?;
    let files: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    match args.format {
        Format::Text => print(files.join("\n") + "\n" + &closing(&all))?,
        Format::Json => {
            print(format_args!("{:#}", json!({ "files": files, "cases": cases_json(&all) })))?
        }
    }
    Ok(outcome(&all))
}
