//! `hermite accept`.

use hermite_numerics::run_error::RunError;
use serde_json::json;

use super::options::GoldenOption;
use super::outcome::{Format, Outcome, print};
use crate::render::review::NOTHING;

/// Make the pending tables golden; this changes no claim
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite accept")]
pub(super) struct Args {
    /// The ids of the cases to accept [default: all that are pending]
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    #[command(flatten)]
    golden: GoldenOption,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let paths = match args.golden.folder() {
        Some(golden) => golden.accept(&args.ids).map_err(RunError::bad_input)?,
        None if args.ids.is_empty() => Vec::new(),
        None => {
            return Err(RunError::bad_input(
                "there is no golden/ here; name the folder with --golden",
            ));
        }
    };
    let files: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    match args.format {
        Format::Text if files.is_empty() => print(NOTHING)?,
        Format::Text => files.iter().try_for_each(|file| print(format_args!("accepted {file}")))?,
        Format::Json => print(format_args!("{:#}", json!({ "files": files })))?,
    }
    Ok(Outcome::Done)
}
