//! `hermite init`.

use std::fs;
use std::path::PathBuf;

use hermite_numerics::run_error::RunError;
use serde_json::json;

use super::outcome::{Format, Outcome, notes, print};
use crate::text::{make_folder, write_whole};

/// These work only together: the Makefile would run any `study.py`, and that replaces its table.
const STUDY: [(&str, &str); 4] = [
    ("study.py", include_str!("starter/study.py")),
    ("errors.csv", include_str!("starter/errors.csv")),
    ("cases/study.yaml", include_str!("starter/study.yaml")),
    ("golden/study.snap", include_str!("starter/study.snap")),
];

const WORKFLOW: &str = ".github/workflows/hermite.yml";

/// A folder may have its own of these.
const TOOLING: [(&str, &str); 4] = [
    ("Makefile", include_str!("starter/Makefile")),
    (WORKFLOW, include_str!("starter/workflow.yml")),
    (".gitignore", "*.snap.new\n"),
    // The line that `cksum errors.csv` prints, by which the Makefile knows that the script wrote it.
    (".study.cksum", "2663722533 238 errors.csv\n"),
];

/// Start a project: a script, its table, a case, golden tables, a Makefile and a CI workflow
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite init my-paper")]
pub(super) struct Args {
    /// The folder, which is made if need be; no file in it is overwritten
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let path = |name: &str| {
        args.folder
            .join(name)
            .components()
            .skip_while(|it| it.as_os_str() == ".")
            .collect::<PathBuf>()
    };
    // A link that leads nowhere is there too.
    let is_there = |name: &str| path(name).symlink_metadata().is_ok();
    let is_foreign = |(name, text): &&(&str, &str)| {
        is_there(name) && !fs::read(path(name)).is_ok_and(|it| it == text.as_bytes())
    };
    if let Some((name, _)) = STUDY.iter().find(is_foreign) {
        let path = path(name);
        return Err(RunError::BadInput(format!(
            "{} is there already, so nothing was written; name another folder",
            path.display()
        )));
    }
    let (kept, new): (Vec<_>, Vec<_>) =
        STUDY.iter().chain(&TOOLING).partition(|(name, _)| is_there(name));
    for (name, _) in &new {
        path(name).parent().map_or(Ok(()), make_folder).map_err(RunError::bad_input)?;
    }
    for (name, text) in &new {
        write_whole(&path(name), text.as_bytes()).map_err(RunError::bad_input)?;
    }
    let [kept, files] = [kept, new].map(|it: Vec<(&str, &str)>| -> Vec<String> {
        it.iter().map(|(name, _)| path(name).display().to_string()).collect()
    });
    notes(
        &kept
            .iter()
            .map(|file| format!("{file} is there already, and is left as it is"))
            .collect::<Vec<_>>(),
    );
    match args.format {
        Format::Text => {
            files.iter().try_for_each(print)?;
            print(
                "In that folder, `hermite verify --golden golden` checks the project, and `make` first reruns its script.",
            )?;
            if files.contains(&path(WORKFLOW).display().to_string()) {
                print(format_args!(
                    "For CI, set HERMITE_GIT in {WORKFLOW} to the address from which you have hermite, or HERMITE_WHEEL to a wheel."
                ))?;
            }
        }
        Format::Json => print(format_args!("{:#}", json!({ "files": files, "kept": kept })))?,
    }
    Ok(Outcome::Done)
}
